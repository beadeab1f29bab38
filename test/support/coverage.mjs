// Runs the tests, and prints line coverage by package. Arguments go to vitest. Run it from the root.
// The command line runs in processes of its own, which vitest cannot see, so those are mapped back from the build.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { convert } from 'ast-v8-to-istanbul';
import istanbul from 'istanbul-lib-coverage';
import { parseAstAsync } from 'vitest/node';

const PROCESSES = resolve('coverage/processes');
const STANDALONE = 'dist/chunks/standalone.cjs';
const readJson = (...path) => JSON.parse(readFileSync(resolve(...path), 'utf8'));
const packageOf = (file) => /packages[/\\](\w+)[/\\]src[/\\]/.exec(file)?.[1];

function runTests() {
  for (const stale of ['coverage', 'dist/chunks']) rmSync(stale, { recursive: true, force: true });
  execFileSync(process.execPath, ['scripts/bundle.mjs', '--source-maps'], { stdio: 'inherit' });
  // The standalone build has no source map, so it hands over to the same code in the build that has one.
  const main = readdirSync('dist/chunks').find((name) => /^main-\w+\.js$/.test(name));
  const standalone = readFileSync(STANDALONE);
  writeFileSync(STANDALONE, `module.exports = require('./${main}');`);
  const { status } = spawnSync(
    resolve('test/node_modules/.bin/vitest'),
    ['run', '--coverage', ...process.argv.slice(2)],
    {
      cwd: 'test',
      stdio: 'inherit',
      env: { ...process.env, PROCESS_COVERAGE: PROCESSES },
    },
  );
  writeFileSync(STANDALONE, standalone);
  return status ?? 1;
}

async function commandLineCoverage() {
  const built = readdirSync('dist', { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => ({ path: resolve('dist', name), sourceMap: readJson('dist', `${name}.map`), runs: [] }))
    .filter(({ sourceMap }) => sourceMap.sources.some((source) => packageOf(source) === 'cli'));
  const byUrl = new Map(built.map((file) => [pathToFileURL(file.path).href, file]));
  // A process that a test kills may leave an empty report.
  for (const name of readdirSync(PROCESSES).filter((name) => statSync(resolve(PROCESSES, name)).size > 0))
    for (const script of readJson(PROCESSES, name).result) byUrl.get(script.url)?.runs.push(script);
  rmSync(PROCESSES, { recursive: true });

  const map = istanbul.createCoverageMap();
  for (const [url, { path, sourceMap, runs }] of byUrl) {
    const code = readFileSync(path, 'utf8');
    const coverage = mergeScriptCovs(runs) ?? { url, functions: [] };
    map.merge(await convert({ ast: parseAstAsync(code), code, sourceMap, coverage }));
  }
  const files = map.files().filter((file) => packageOf(file) === 'cli');
  return files.map((file) => [file, map.fileCoverageFor(file).toSummary()]);
}

process.exitCode = runTests();
const packages = {};
const library = Object.entries(readJson('coverage/library/coverage-summary.json')).filter(([file]) => packageOf(file));
for (const [file, { lines }] of [...library, ...(await commandLineCoverage())]) {
  const sum = (packages[packageOf(file)] ??= { lines: 0, covered: 0 });
  sum.lines += lines.total;
  sum.covered += lines.covered;
  sum.percent = Math.floor((1000 * sum.covered) / sum.lines) / 10;
}
console.table(packages);
