// What a programmer would write, with no checks of types and no limits. Rules become a run of `if` statements.
import { z } from 'zod';
import { condition } from '../harness/terms.mjs';
import { hostChecks } from '../shapes.mjs';

/** The runtime does not optimise a very long function. */
const RULES_A_FUNCTION = 100;

const SYNTAX = {
  path: (name) => `facts.${name}`,
  membership: (fact, choices) => `(${choices.map((choice) => `${fact} == ${choice}`).join(' || ')})`,
};

export function decider(rules, policy) {
  const parts = [];
  for (let start = 0; start < rules.length; start += RULES_A_FUNCTION) {
    const lines = rules
      .slice(start, start + RULES_A_FUNCTION)
      .map(
        ({ when, then }) => `if (${condition(when, SYNTAX)}) ${policy === 'all' ? 'values.push' : 'return '}(${then});`,
      );
    parts.push(new Function('facts', 'values', `${lines.join('\n')} return null;`));
  }
  if (policy === 'all') return (facts) => parts.reduce((values, part) => (part(facts, values), values), []);
  return parts.length === 1 ? parts[0] : (facts) => parts.reduce((value, part) => value ?? part(facts), null);
}

export const letter = () => (order) =>
  `Dear ${order.customer.name}, order ${order.id} with ${order.count} items ships to ${order.customer.city}.`;

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const escaped = (text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

export const list = () => (order) => {
  let html = '<ul>';
  for (const item of order.items) html += `<li>${escaped(item.name)} x ${item.qty}${item.gift ? ' (gift)' : ''}</li>`;
  return `${html}</ul>`;
};

export function amount() {
  const money = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return (order) => `Order ${order.id}: ${money.format(order.total)}`;
}

export function commands() {
  const checks = hostChecks(z).map(({ params, run }) => ({ schema: z.object(params), run }));
  return ({ country, total }) => {
    for (let index = 0; index < checks.length; index++) {
      const { schema, run } = checks[index];
      if (run(schema.parse({ text: country, amount: total }))) return index + 1;
    }
    return null;
  };
}
