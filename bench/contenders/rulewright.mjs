import { createEngine, defineCommand, definePlugin } from 'rulewright';
import { z } from 'zod';
import { chainText } from '../harness/terms.mjs';
import { hostChecks } from '../shapes.mjs';

const LETTER = 'Dear {customer.name}, order {id} with {count} items ships to {customer.city}.';
const LIST = '<ul>{for item in items}<li>{item.name} x {item.qty}{if item.gift} (gift){/if}</li>{/for}</ul>';

export function decider(rules, policy) {
  const chain = createEngine().chain(chainText(rules), { policy });
  return (facts) => chain.run(facts).value;
}

function renderer(text, options) {
  const template = createEngine().template(text, options);
  return (facts) => template.render(facts);
}

export const letter = () => renderer(LETTER);
export const list = () => renderer(LIST, { escape: 'html' });
export const amount = () => renderer('Order {id}: {total:N2}');

export function once() {
  const engine = createEngine();
  return (facts) => engine.template(LETTER).render(facts);
}

export function commands() {
  const checks = hostChecks(z);
  const engine = createEngine({ plugins: [definePlugin({ name: 'checks', commands: checks.map(defineCommand) })] });
  const chain = engine.chain(checks.map(({ name }, index) => `${name}(country, total) : ${index + 1}`).join('|'));
  return (facts) => chain.run(facts).value;
}
