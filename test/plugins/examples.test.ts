import { standardPlugins } from 'rulewright/plugins';
import { describe, expect, it } from 'vitest';
import { backEnds } from '../support/engines.js';

const commands = standardPlugins.flatMap((plugin) => plugin.commands ?? []);

describe.each(backEnds)('$name', ({ engineWith }) => {
  const engine = engineWith();

  it.each(commands)('$name is described, and its examples are true', ({ name, description, examples = [] }) => {
    expect(description).toMatch(/^[A-Z].*\.$/);
    expect(examples).not.toEqual([]);
    for (const { expression, result } of examples) {
      expect(expression).toContain(`${name}(`);
      expect(engine.chain(`* : (${expression})`).run().value, expression).toEqual(result);
    }
  });
});
