import { ZenEngine } from '@gorules/zen-engine';

const unary = ([, operator, value]) =>
  operator === 'in'
    ? value.map((choice) => JSON.stringify(choice)).join(', ')
    : `${operator === '==' ? '' : operator} ${JSON.stringify(value)}`.trim();

/** A decision table with a column a fact. */
export function decider(rules) {
  const fields = [...new Set(rules.flatMap(({ when }) => when.map(([name]) => name)))];
  const cell = (when, field) =>
    when
      .filter(([name]) => name === field)
      .map(unary)
      .join(' and ');
  const content = {
    hitPolicy: 'first',
    inputs: fields.map((field) => ({ id: field, name: field, field })),
    outputs: [{ id: 'value', name: 'value', field: 'value' }],
    rules: rules.map(({ when, then }) => ({
      _id: String(then),
      value: String(then),
      ...Object.fromEntries(fields.map((field) => [field, cell(when, field)])),
    })),
  };
  const node = (id, type, more) => ({ id, name: id, type, position: { x: 0, y: 0 }, ...more });
  const edge = (sourceId, targetId) => ({ id: sourceId + targetId, type: 'edge', sourceId, targetId });
  const decision = new ZenEngine().createDecision({
    nodes: [node('in', 'inputNode'), node('table', 'decisionTableNode', { content }), node('out', 'outputNode')],
    edges: [edge('in', 'table'), edge('table', 'out')],
  });
  return async (facts) => (await decision.evaluate(facts)).result?.value ?? null;
}
