// Runs the tests, and prints line coverage by package. Arguments go to vitest. The reports stay in coverage/.
// The command line runs in processes of its own, which vitest cannot see, so c8 maps those back from the build.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const STANDALONE = 'dist/chunks/standalone.cjs';
const folder = resolve('coverage');
const processes = resolve(folder, 'processes');
const run = (program, ...args) => execFileSync(program, args, { stdio: 'inherit' });
const summaryOf = (name) => Object.entries(JSON.parse(readFileSync(resolve(folder, name, 'coverage-summary.json'))));

for (const stale of [folder, 'dist/chunks']) rmSync(stale, { recursive: true, force: true });
run(process.execPath, 'scripts/bundle.mjs', '--source-maps');
// The standalone build has no source map, so it hands over to the same code in the build that has one.
const main = readdirSync('dist/chunks').find((name) => /^main-\w+\.js$/.test(name));
const standalone = readFileSync(STANDALONE);
writeFileSync(STANDALONE, `module.exports = require('./${main}');`);
const tests = spawnSync(resolve('test/node_modules/.bin/vitest'), ['run', '--coverage', ...process.argv.slice(2)], {
  cwd: 'test',
  stdio: 'inherit',
  env: { ...process.env, PROCESS_COVERAGE: processes },
});
writeFileSync(STANDALONE, standalone);
run(
  'tools/node_modules/.bin/c8',
  ...['report', '--temp-directory', processes, '--reports-dir', resolve(folder, 'cli'), '--merge-async'],
  ...['--reporter', 'json-summary', '--reporter', 'html', '--exclude-after-remap', '--include', 'packages/cli/src'],
);
rmSync(processes, { recursive: true });

const packages = {};
for (const [file, { lines }] of [...summaryOf('library'), ...summaryOf('cli')]) {
  const name = /packages[/\\](\w+)[/\\]src[/\\]/.exec(file)?.[1];
  if (!name) continue;
  const sum = (packages[name] ??= { lines: 0, covered: 0 });
  sum.lines += lines.total;
  sum.covered += lines.covered;
  sum.percent = Math.floor((1000 * sum.covered) / sum.lines) / 10;
}
console.table(packages);
process.exitCode = tests.status ?? 1;
