import { parse } from '@marcbachmann/cel-js';
import { condition, inTurn } from '../harness/terms.mjs';

const asDouble = (number) => (Number.isInteger(number) ? `${number}.0` : String(number));

export const decider = (rules, policy) => inTurn(rules, policy, (when) => parse(condition(when, { number: asDouble })));
