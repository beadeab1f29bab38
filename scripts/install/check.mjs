// Installs the package as its users do, in empty folders outside the checkout, and uses it there.
// The tarball holds the current build, so build first. The git URL builds the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'rulewright-install-'));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (cause) {
    throw new Error(`${program} ${args.join(' ')} failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

function install(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const companions = [`zod@${dependencies.zod}`, `@types/node@${devDependencies['@types/node']}`];
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', specifier, ...companions);
  cpSync(new URL('fixtures', import.meta.url), folder, { recursive: true });
  return folder;
}

const checks = {
  import: (folder) => run(folder, process.execPath, 'by-import.mjs'),

  require: (folder) => run(folder, process.execPath, 'by-require.cjs'),

  'command line'(folder) {
    const rulewright = (...args) => run(folder, join(folder, 'node_modules/.bin/rulewright'), ...args);
    assert.equal(JSON.parse(rulewright('run', 'fees.rules', '--facts', '{"weight":30}')).value, 9.5);
    assert.equal(rulewright('render', '-e', '{n:N1}', '--facts', '{"n":1200}'), '1,200.0');
    assert.equal(rulewright('eval', '[EVAL]6 * 7[/EVAL]'), '42');
    rulewright('init', 'starter');
    const starters = readdirSync(join(folder, 'starter')).filter((name) => name.endsWith('.rules'));
    run(join(folder, 'starter'), join(folder, 'node_modules/.bin/rulewright'), 'test', ...starters);
  },

  types(folder) {
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) copyFileSync(join(folder, 'typed.ts'), join(folder, file));
    // Without skipLibCheck, a declaration that names something unpublished is an error.
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
    run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'), ...flags, ...files);
  },

  contents(folder) {
    const dist = join(folder, 'node_modules/rulewright/dist');
    for (const name of readdirSync(dist, { recursive: true }).filter((name) => /\.[jt]s$/.test(name))) {
      const text = readFileSync(join(dist, name), 'utf8');
      assert.ok(!/['"]@rulewright\//.test(text), `${name} names a workspace package`);
      assert.ok(!text.includes(root), `${name} holds the path of the checkout`);
      assert.ok(!name.endsWith('.d.ts') || !text.includes('@internal'), `${name} declares something internal`);
    }
  },

  'browser bundle, with eval forbidden'(folder) {
    // For a browser, esbuild refuses any import of a Node built-in.
    buildSync({
      absWorkingDir: folder,
      entryPoints: ['page.mjs'],
      outfile: 'bundle.js',
      bundle: true,
      platform: 'browser',
    });
    const output = run(folder, process.execPath, '--disallow-code-generation-from-strings', 'bundle.js');
    assert.equal(output, '2,500 for R&amp;D | 2,500 for R&amp;D');
  },
};

try {
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const tool = (name, ...args) => run(root, join(root, 'tools/node_modules/.bin', name), ...args);
  tool('publint', 'run', tarball, '--strict');
  // The package is ES modules only. The supported versions of Node can require those, which the checks below prove.
  tool('attw', tarball, '--profile', 'esm-only');
  console.log('ok  tarball: publint and attw');

  const gitUrl = `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${run(root, 'git', 'rev-parse', 'HEAD')}`;
  for (const [source, specifier] of Object.entries({ tarball, git: gitUrl })) {
    const folder = install(source, specifier);
    for (const [name, check] of Object.entries(checks)) {
      check(folder);
      console.log(`ok  ${source}: ${name}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
