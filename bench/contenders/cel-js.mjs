import { Environment } from '@marcbachmann/cel-js';
import { condition, inParts } from '../harness/terms.mjs';

/** The quickest of 1, 10 and 100. */
const RULES_A_PART = 100;

const asDouble = (number) => (Number.isInteger(number) ? `${number}.0` : String(number));
const branch = ({ when, then }) => `${condition(when, { number: asDouble })} ? ${asDouble(then)} : `;

export function decider(rules, policy, sample) {
  // Declared types let it choose its operators ahead of the run.
  const environment = new Environment();
  for (const [name, value] of Object.entries(sample))
    environment.registerVariable(name, { string: 'string', number: 'double', object: 'map' }[typeof value]);
  return inParts(rules, policy, RULES_A_PART, (part) => environment.parse(`${part.map(branch).join('')}0.0`));
}
