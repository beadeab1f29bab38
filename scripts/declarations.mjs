// Builds dist/types. The workspace's package names mean nothing once installed, so they become relative paths.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

const folder = 'dist/types';
const { paths } = JSON.parse(readFileSync('tsconfig.base.json', 'utf8')).compilerOptions;
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(folder, { recursive: true, force: true });
const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal', '--outDir', folder];
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.json', ...flags], { stdio: 'inherit' });
rmSync(join(folder, 'packages/cli'), { recursive: true });

for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const file = join(folder, name);
  const text = readFileSync(file, 'utf8').replace(/(['"])(@rulewright\/[\w/]+)\1/g, (_, quote, specifier) => {
    const target = join(folder, paths[specifier][0].replace(/\.ts$/, '.js'));
    return `${quote}./${relative(dirname(file), target).replaceAll('\\', '/')}${quote}`;
  });
  writeFileSync(file, text);
}
