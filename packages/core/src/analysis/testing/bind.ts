import type { Definition, ExpressionDefinition } from '../../binder/bound.js';
import { defineExpression } from '../../binder/definition.js';
import type { Binding } from '../../binder/scope.js';
import { RulewrightError, type Problem } from '../../diagnostics/error.js';
import { Report } from '../../diagnostics/report.js';
import type { Span } from '../../diagnostics/source.js';
import type { LoadedBook } from '../../program/book.js';
import type { Expectation, TestTree } from '../../syntax/file-tree.js';
import type { Expression } from '../../syntax/template-tree.js';
import type { Type } from '../../values/types.js';
import { checkGiven } from './given.js';

export interface BoundExpectation {
  readonly at: Span;
  readonly subject: ExpressionDefinition;
  /** Each is one call of an action. */
  readonly calls: readonly ExpressionDefinition[] | undefined;
}

export interface BoundTest {
  readonly tree: TestTree;
  readonly given: ExpressionDefinition | undefined;
  readonly expectations: readonly BoundExpectation[];
  /** Every expression in it. */
  readonly parts: readonly ExpressionDefinition[];
  /** Its compile errors. A test that has them cannot run. */
  readonly error: RulewrightError | undefined;
}

export interface BoundTests {
  readonly tests: readonly BoundTest[];
  /** The compile errors of all of them. */
  readonly problems: readonly Problem[];
  /** The lets, sets and templates that they name. `reachableFrom` adds what those use. */
  readonly uses: ReadonlySet<Definition>;
}

/** `given` makes the facts, so it has none to read, and a text without its quotes is an error there. */
const NO_FACTS: Type = { kind: 'object', fields: new Map() };

/** Binds a book's tests. Loading does not, so that a broken test never stops the rules from running. */
export function bindTests(book: LoadedBook): BoundTests {
  const tests = book.bound.tests.map((tree) => bindTest(tree, book));
  return {
    tests,
    problems: tests.flatMap(({ error }) => error?.problems ?? []),
    uses: new Set(tests.flatMap(({ parts }) => parts.flatMap(({ traits }) => [...traits.uses]))),
  };
}

function bindTest(tree: TestTree, book: LoadedBook): BoundTest {
  const binding: Binding = { ...book.bound.binding, report: new Report(), onMap: undefined };
  let test: BoundTest = { tree, given: undefined, expectations: [], parts: [], error: undefined };
  try {
    const given = tree.given && defineExpression(tree.given, { ...binding, facts: NO_FACTS }, 'given');
    const expectations = tree.expectations.map((expectation) => bindExpectation(expectation, binding));
    const parts = [
      ...(given ? [given] : []),
      ...expectations.flatMap(({ subject, calls = [] }) => [subject, ...calls]),
    ];
    test = { ...test, given, expectations, parts };
    if (tree.given) checkGiven(tree.given, [...book.bound.definitions, ...parts], binding);
    binding.report.throwIfAny();
    return test;
  } catch (thrown) {
    if (!(thrown instanceof RulewrightError)) throw thrown;
    return { ...test, error: thrown };
  }
}

function bindExpectation(expectation: Expectation, binding: Binding): BoundExpectation {
  return {
    at: expectation,
    subject: defineExpression(expectation.expression, binding),
    calls: expectation.calls?.map((call) => bindExpectedCall(call, binding)),
  };
}

function bindExpectedCall(call: Expression, binding: Binding): ExpressionDefinition {
  const { report } = binding;
  const errorsBefore = report.count;
  const definition = defineExpression(call, binding);
  const { body } = definition;
  if (
    report.count === errorsBefore &&
    !(body.kind === 'call' && body.site.overloads.some(({ isAction }) => isAction))
  ) {
    const hint = "Write calls Notify('sales'), or calls nothing. To compare a value, write expect shipping() == 0";
    report.add(call, 'effect', "Only actions are listed after 'calls', and this is not a call of one.", hint);
  }
  return definition;
}
