import { readFile } from 'node:fs/promises';
import { createEngine, RulewrightError } from 'rulewright';
import shopPlugin from './plugin.mjs';

const read = (name) => readFile(new URL(name, import.meta.url), 'utf8');

try {
  const engine = createEngine({ plugins: [shopPlugin] });
  const rules = engine.load(await read('shop.rules'), { file: 'shop.rules' });

  for (const order of JSON.parse(await read('orders.json'))) {
    console.log(`Order ${order.id}`);
    const { value, fired } = await rules.runAsync('checkout', order);
    console.log(`  ${value} [${fired.map(({ label, line }) => label ?? `line ${line}`).join(', ')}]`);
  }
} catch (error) {
  if (!(error instanceof RulewrightError)) throw error;
  // The message shows the place in the rule file and says what to type, so a stack trace would only hide it.
  console.error(error.message);
  process.exitCode = 1;
}
