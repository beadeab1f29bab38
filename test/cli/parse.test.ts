import { expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

const TEMPLATE = '{user.id} paid {amount:N2} for {item}';
const LINES = 'u7 paid 1,200.50 for a desk, oak\n\nu8 paid 3.00 for =1+1\n';
const JSON_LINES =
  '{"user":{"id":"u7"},"amount":1200.5,"item":"a desk, oak"}\n{"user":{"id":"u8"},"amount":3,"item":"=1+1"}\n';

it.for([
  [[TEMPLATE], JSON_LINES],
  [['line.txt'], JSON_LINES],
  [['[%user.id%] paid [%amount:N2%] for [%item%]', '--delimiters', '[% %]'], JSON_LINES],
  [[TEMPLATE, '--format', 'csv'], `user.id,amount,item\nu7,1200.5,"a desk, oak"\nu8,3,'=1+1\n`],
  [
    [TEMPLATE, '--format', 'table'],
    'record  user.id  amount  item\n1       u7       1200.5  a desk, oak\n3       u8       3       =1+1\n',
  ],
] as const)('parse %j reads lines into records', ([args, stdout]) => {
  const { cli } = scratch({ 'line.txt': `\uFEFF${TEMPLATE} \r\n \r\n`, 'a.log': LINES.replaceAll('\n', '  \r\n') });
  expect(cli(['parse', ...args, 'a.log'])).toMatchObject({
    status: 0,
    stdout,
    stderr: '2 records: 2 parsed, 0 failed.\n',
  });
});

it('reads padded fields, also an empty one at the end of a line', () => {
  const result = scratch().cli(['parse', '{a,-3}{b,-3}{c,-3}', '-'], { input: 'x  y  z  \nx        \n' });
  expect(result.records()).toEqual([
    { a: 'x', b: 'y', c: 'z' },
    { a: 'x', b: '', c: '' },
  ]);
});

it('reports a line that does not fit, and goes on', () => {
  const result = scratch().cli(['parse', TEMPLATE, '-'], { input: `refund\n${LINES}` });
  expect(result).toMatchObject({ status: 1, stdout: JSON_LINES });
  expect(result.stderr).toContain('standard input:1: This line does not fit the template.');
});

it.for([
  ['{a}{b}', "where '{a}' ends"],
  ['absent.txt', 'neither a file nor a template'],
  ['{a}\n{b}', 'several lines'],
])('refuses the template %j before it reads a line', ([template, message]) => {
  const result = scratch().cli(['parse', template, '-']);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
