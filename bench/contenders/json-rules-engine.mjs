import { Engine } from 'json-rules-engine';

const OPERATORS = {
  '==': 'equal',
  '!=': 'notEqual',
  '<': 'lessThan',
  '<=': 'lessThanInclusive',
  '>': 'greaterThan',
  '>=': 'greaterThanInclusive',
  in: 'in',
};

export function decider(rules) {
  // Its own resolver parses JSONPath, which is slower than needed here.
  const engine = new Engine([], { pathResolver: (holder, member) => holder[member] });
  for (const [index, { when, then }] of rules.entries()) {
    const all = when.map(([name, operator, value]) => {
      const [fact, path] = name.split('.');
      return { fact, ...(path && { path }), operator: OPERATORS[operator], value };
    });
    engine.addRule({ conditions: { all }, priority: rules.length - index, event: { type: 'fired', params: { then } } });
  }
  engine.on('success', () => engine.stop());
  return async (facts) => (await engine.run(facts)).events[0]?.params.then ?? null;
}
