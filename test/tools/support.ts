import { defineAction, defineCommand, definePlugin } from 'rulewright';
import { z } from 'zod';

/** A plugin, and the actions of it that really ran. */
export function shop() {
  const ran = [];
  const plugin = definePlugin({
    name: 'shop',
    commands: [
      defineCommand({ name: 'Stock', params: { sku: z.string() }, run: async ({ sku }) => sku.length }),
      defineAction({
        name: 'Notify',
        params: { team: z.string(), text: z.string().default('') },
        run: async ({ team }) => void ran.push(team),
      }),
      defineAction({ name: 'Ticket', run: () => (ran.push('ticket'), { id: 7 }) }),
    ],
  });
  return { plugins: [plugin], ran };
}

export const lines = (...each: string[]) => each.map((line) => `${line}\n`).join('');

/** A plugin for the command line, whose action leaves a file behind if it runs. */
export const PLUGIN = `
import { writeFileSync } from 'node:fs';
import { defineAction, definePlugin } from 'rulewright';
import { z } from 'zod';
const run = async () => writeFileSync('action-ran', '');
export default definePlugin({ name: 'p', commands: [defineAction({ name: 'Notify', params: { team: z.string() }, run })] });
`;
