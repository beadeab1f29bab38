import type { ErrorCode } from 'rulewright';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';

type Engine = ReturnType<(typeof backEnds)[number]['engineWith']>;
type RunOptions = Parameters<Engine['evaluate']>[2];
type Facts = Record<string, unknown>;

/** An author's text, what it gives or how it fails, and what it runs with. */
export type Case = readonly [text: string, expected: unknown, facts?: Facts, options?: RunOptions];

class Failure {
  constructor(
    readonly code: ErrorCode,
    readonly says: string,
  ) {}
}

export const fails = (code: ErrorCode, says = ''): Failure => new Failure(code, says);

function table(perform: (engine: Engine, text: string, facts: Facts, options: RunOptions) => unknown) {
  return (title: string, cases: readonly Case[]): void => {
    describe.each(backEnds)(`${title}, $name`, ({ engineWith }) => {
      const engine = engineWith();
      for (const [text, expected, facts = {}, options] of cases) {
        it(text, () => {
          const work = () => perform(engine, text, facts, options);
          if (!(expected instanceof Failure)) return expect(work()).toEqual(expected);
          expect(errorOf(work)).toMatchObject({ code: expected.code, message: expect.stringContaining(expected.says) });
        });
      }
    });
  };
}

export const expressions = table((engine, text, facts, options) => engine.evaluate(text, facts, options));
export const templates = table((engine, text, facts, options) => engine.template(text).render(facts, options));
