// Builds dist/types: the declarations that the entries reach, and no others.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';

const folder = 'dist/types';
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { paths } = readJson('tsconfig.base.json').compilerOptions;
const entries = Object.values(readJson('package.json').exports).flatMap(({ types }) => types ?? []);
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

const emitted = mkdtempSync(join(tmpdir(), 'rulewright-types-'));
try {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal', '--outDir', emitted];
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.json', ...flags], { stdio: 'inherit' });
  rmSync(folder, { recursive: true, force: true });
  const reached = new Set(entries.map((entry) => posix.relative(folder, entry)));
  for (const file of reached) publish(file, reached);
} finally {
  rmSync(emitted, { recursive: true, force: true });
}

/** Adds the file's imports to `reached`. The workspace's names mean nothing once installed, so they become paths. */
function publish(file, reached) {
  const from = posix.dirname(file);
  const imports = /(?<=(?:from |import[ (])['"])(?:@rulewright|\.\.?)\/[^'"]+/g;
  const text = readFileSync(join(emitted, file), 'utf8').replace(imports, (specifier) => {
    const target = posix.normalize(paths[specifier]?.[0] ?? posix.join(from, specifier)).replace(/\.[jt]s$/, '');
    reached.add(`${target}.d.ts`);
    return `${posix.relative(from, target).replace(/^(?!\.)/, './')}.js`;
  });
  mkdirSync(join(folder, from), { recursive: true });
  writeFileSync(join(folder, file), text);
}
