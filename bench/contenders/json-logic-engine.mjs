import { LogicEngine } from 'json-logic-engine';
import { inTurn } from '../harness/terms.mjs';

/** Up to here one `if` is its quicker form, and beyond it a function a rule. */
const MOST_IN_ONE = 100;

const operand = (value) => (value.fact ? { var: value.fact } : value);
const logicOf = (when) => ({
  and: when.map(([name, operator, value]) => ({
    [{ '==': '===', '!=': '!==' }[operator] ?? operator]: [{ var: name }, operand(value)],
  })),
});

export function decider(rules, policy) {
  const engine = new LogicEngine();
  if (policy === 'all' || rules.length > MOST_IN_ONE)
    return inTurn(rules, policy, (when) => engine.build(logicOf(when)));
  return engine.build({ if: [...rules.flatMap(({ when, then }) => [logicOf(when), then]), null] });
}
