import { LogicEngine } from 'json-logic-engine';
import { inParts } from '../harness/terms.mjs';

/** The quickest of 1, 10 and 100. */
const RULES_A_PART = 10;

const operand = (value) => (value.fact ? { var: value.fact } : value);
const logicOf = (when) => ({
  and: when.map(([name, operator, value]) => ({
    [{ '==': '===', '!=': '!==' }[operator] ?? operator]: [{ var: name }, operand(value)],
  })),
});

export function decider(rules, policy) {
  const engine = new LogicEngine();
  const compile = (part) => engine.build({ if: [...part.flatMap(({ when, then }) => [logicOf(when), then]), 0] });
  return inParts(rules, policy, RULES_A_PART, compile);
}
