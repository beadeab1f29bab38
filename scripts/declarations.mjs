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
const readEmitted = (file) => readFileSync(join(emitted, file), 'utf8');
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
  const text = withoutInternalEntries(readEmitted(file), from).replace(imports, (specifier) => {
    const target = posix.normalize(paths[specifier]?.[0] ?? posix.join(from, specifier)).replace(/\.[jt]s$/, '');
    reached.add(`${target}.d.ts`);
    return `${posix.relative(from, target).replace(/^(?!\.)/, './')}.js`;
  });
  mkdirSync(join(folder, from), { recursive: true });
  writeFileSync(join(folder, file), text);
}

/** Imports each name from its own module, since a package's internal entry would reach nearly all of that package. */
function withoutInternalEntries(text, from) {
  return text.replace(/^import (?:type )?{([^}]+)} from '(@rulewright\/\w+\/internal)';/gm, (_, names, specifier) => {
    const entry = paths[specifier][0].replace(/\.ts$/, '.d.ts');
    const reexports = [...readEmitted(entry).matchAll(/{([^}]+)} from '([^']+)'/g)];
    const namesIn = (list) => list.match(/\b(?!type\b)\w+/g);
    const importOf = (name) => {
      const [, , module] = reexports.find(([, list]) => namesIn(list).includes(name));
      return `import type { ${name} } from '${posix.relative(from, posix.join(posix.dirname(entry), module))}';`;
    };
    return namesIn(names).map(importOf).join('\n');
  });
}
