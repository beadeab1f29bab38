import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cliIn } from '../support/cli.js';
import { ROOT } from './markdown.js';
import { runModule } from './processes.js';

it('runs the shop example, as npm start does', async () => {
  const { status, stdout, stderr } = await runModule('examples/shop/main.mjs', ROOT);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.trimEnd().split('\n')).toEqual([
    'Order A-1',
    '  Ada pays 58.87 (59.97 - 6.00 + 4.90 shipping). [accepted]',
    'Order A-2',
    '  mail to sales: Order A-2 comes to 1,249.80.',
    '  Ben pays 1,249.80 (1,249.80 - 0.00 + 0.00 shipping). [large]',
    'Order A-3',
    '  mail to risk: Order A-3 was held.',
    '  On hold. [blocked]',
  ]);
});

it.each([['test'], ['check', '--strict'], ['fmt', '--check']])(
  'passes rulewright %s in the shop example',
  (...args) => {
    const { status, stdout, stderr } = cliIn(join(ROOT, 'examples/shop'), [...args, 'shop.rules']);
    expect(status, stdout + stderr).toBe(0);
  },
);
