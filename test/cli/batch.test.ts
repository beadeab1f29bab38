import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

const ESCAPE = '\x1b';
const numbers = (count: number) => Array.from({ length: count }, (_, n) => `{"n":${n}}\n`).join('');

/** The environment in which the command takes its output for a terminal. */
const TERMINAL = {
  TERM: 'xterm',
  NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true',
};

describe('bad records', () => {
  it.for([
    ['a.csv', 'n,m\n1,1\n2\nx,1\n4,1\n', 'a.csv:3', 'a.csv:4'],
    ['a.jsonl', '{"n":1}\n{"n":\n{"n":"x"}\n{"n":4}\n', 'a.jsonl:2', 'a.jsonl:3'],
  ])('of %s are reported with their lines, and the rest go on', ([name, data, unreadable, failing]) => {
    const result = scratch({ 'a.rules': '* : n * 2', [name]: data }).cli(['run', 'a.rules', '--data', name]);
    expect(result.records().map(({ record, value, error }) => [record, error?.code ?? value])).toEqual([
      [1, 2],
      [2, 'input'],
      [3, 'type'],
      [4, 8],
    ]);
    expect(result.stderr).toContain(`record 2: ${unreadable}:`);
    expect(result.stderr).toContain(`record 3 (${failing}): a.rules:1:`);
    expect(result.stderr).toMatch(/\n4 records: 2 matched, 0 unmatched, 2 failed\.\n$/);
    expect(result.status).toBe(1);
  });

  it('are all in the results, and only the first ten on standard error', () => {
    const result = scratch({ 'a.rules': '* : m' }).cli(['run', 'a.rules', '--data', '-'], { input: numbers(30) });
    expect(result.records().filter(({ error }) => error.code === 'missing-fact')).toHaveLength(30);
    expect(result.stderr.match(/^record /gm)).toHaveLength(10);
  });
});

describe('--format csv', () => {
  const header = 'matched,value,fired,events,error';
  it.for([
    ['keeps cells as they were typed', 'zip,n\n007,1.50\n', '* : n', `zip,n,${header}\n007,1.50,true,1.5,line 1,,\n`],
    ['neutralises formulas', 'a,n\n=1+1,-5\n', "* : '@' + a", `a,n,${header}\n'=1+1,-5,true,'@=1+1,line 1,,\n`],
    ['quotes lists and breaks', 'a\n"x\ny"\n', '* : [1, 2]', `a,${header}\n"x\ny",true,"[1,2]",line 1,,\n`],
    ['keeps a failed record', 'a\n1\n', "* : Fail('No.')", expect.stringMatching(/\n1,,,,,.*No\./)],
    [
      'keeps a decimal comma',
      'a;n\nx;1,5\n',
      '* : n * 3',
      `a;n;${header.replaceAll(',', ';')}\nx;"1,5";true;4,5;line 1;;\n`,
    ],
    ['keeps a decimal point', 'a;n\nx;1.5\n', '* : n * 3', expect.stringContaining(';true;4.5;')],
    ['renames a clashing result', 'Value\n1\n', '* : 2', expect.stringMatching(/^Value,matched,result value,/)],
    [
      'takes columns from JSON',
      '[{"a":1},{"b":{"c":2}}]',
      '* : 0',
      `a,b,${header}\n1,,true,0,line 1,,\n,"{""c"":2}",true,0,line 1,,\n`,
    ],
    ['has a header with no record', 'a,b\n', '* : 0', `a,b,${header}\n`],
  ])('%s', ([, input, rules, expected]) => {
    const { cli } = scratch({ 'a.rules': rules });
    expect(cli(['run', 'a.rules', '--data', '-', '--format', 'csv'], { input }).stdout).toEqual(expected);
  });

  it('says so when a later JSON record has a name with no column', () => {
    const { cli } = scratch({ 'a.rules': '* : 0', 'a.jsonl': `${numbers(8000)}{"late":1}\n` });
    expect(cli(['run', 'a.rules', '--data', 'a.jsonl', '--format', 'csv']).stderr).toContain("'late'");
  });
});

describe('on a terminal', () => {
  it('the results are a table, in colour unless NO_COLOR is set', () => {
    const { cli } = scratch({ 'a.rules': "@big n > 0 : 'large'" });
    const run = (env = {}) =>
      cli(['run', 'a.rules', '--data', '-'], { input: numbers(2), env: { ...TERMINAL, ...env } });
    expect(run({ NO_COLOR: '1' }).stdout).toBe(
      'record  matched  value  fired\n1       false\n2       true     large  big\n',
    );
    expect(run().stdout).toContain(`${ESCAPE}[1mrecord`);
  });

  it.for([
    ['run', 'a.rules', '--format=table'],
    ['run', 'a.rules', '--format=csv'],
    ['run', 'a.rules', '--format=jsonl'],
    ['render', '-e', '{a}{a * 2}'],
  ])('no control character of the data gets through %s %s %s', (args) => {
    const { cli } = scratch({ 'a.rules': "a == '' : 0\nb : Fail(a)\n* : a" });
    const a = `${ESCAPE}]0;title\x07\x9b2J\r`;
    const input = JSON.stringify([
      { a, b: false },
      { a, b: true },
    ]);
    const { stdout, stderr } = cli([...args, '--data', '-'], {
      input,
      env: { ...TERMINAL, NO_COLOR: '1', TERM: 'dumb' },
    });
    expect(stdout + stderr).toContain('title');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('a long run has a progress bar, which the closing count replaces', () => {
    const { cli } = scratch({
      'a.rules': '* : Wait()',
      'a.jsonl': numbers(3),
      'wait.mjs': `import { defineCommand } from 'rulewright';
        const run = () => new Promise((done) => setTimeout(done, 150, 1));
        export default { name: 'wait', commands: [defineCommand({ name: 'Wait', run })] };`,
    });
    const { stderr } = cli(['run', 'a.rules', '--data', 'a.jsonl', '--plugin', 'wait.mjs'], { env: TERMINAL });
    expect(stderr).toMatch(/\r\[[#-]{24}] +\d+% {2}\d records?/);
    expect(stderr.split('\r').at(-1)).toBe(`${ESCAPE}[K3 records: 3 matched, 0 unmatched, 0 failed.\n`);
  });
});

describe('in a pipeline', () => {
  it('it ends quietly when the reader leaves', async () => {
    const child = scratch({ 'a.rules': '* : n', 'a.jsonl': numbers(50_000) }).start([
      'run',
      'a.rules',
      '--data',
      'a.jsonl',
    ]);
    const ended = Promise.all([text(child.stderr), once(child, 'close')]);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual(['', [0, null]]);
  });

  it('it answers a record before the next arrives, and says how far it got when stopped', async () => {
    const child = scratch({ 'a.rules': '* : n' }).start(['run', 'a.rules', '--data', '-']);
    const ended = Promise.all([text(child.stderr), once(child, 'close')]);
    child.stdin.write('{"n":5}\n');
    expect(JSON.parse((await once(child.stdout, 'data'))[0])).toMatchObject({ record: 1, value: 5 });
    child.kill('SIGINT');
    expect(await ended).toEqual(['Stopped after 1 record.\n', [null, 'SIGINT']]);
  });

  it('it holds little output for a reader that is slow, however large the results are', async () => {
    const { start } = scratch({
      'a.jsonl': numbers(400),
      'a.rules': '* : Large()',
      'large.mjs': `import { defineCommand } from 'rulewright';
        let calls = 0;
        setTimeout(() => console.error(calls), 500);
        const run = () => (calls++, 'x'.repeat(100_000));
        export default { name: 'large', commands: [defineCommand({ name: 'Large', run })] };`,
    });
    const child = start(['run', 'a.rules', '--data', 'a.jsonl', '--plugin', 'large.mjs']);
    expect(Number((await once(child.stderr, 'data'))[0])).toBeLessThan(30);
    expect((await text(child.stdout)).split('\n')).toHaveLength(401);
  });
});
