import type { Rule } from '../../binder/bound.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import type { LoadedBook } from '../../program/book.js';
import { checkNames } from '../../runtime/options.js';
import { Run } from '../../runtime/run.js';
import { RUN_OPTIONS, runSettings, type Settings } from '../../runtime/settings.js';
import { after, mapInTurn, type Awaitable } from '../../values/awaitable.js';
import { Rehearsal, rehearsalSettings } from '../explain/rehearsal.js';
import { bindTests, type BoundExpectation, type BoundTest } from './bind.js';
import { errorMismatch, judge } from './judge.js';
import type { Mismatch } from './mismatch.js';
import type { RuleCoverage, TestFailure, TestOptions, TestReport, TestResult } from './report.js';

export function runTests(book: LoadedBook, options: TestOptions, isAsync: boolean): Awaitable<TestReport> {
  checkNames(options, ['coverage', ...RUN_OPTIONS]);
  const { coverage, ...runOptions } = options;
  const settings = rehearsalSettings(book, runOptions);
  // With a seed, a test of Random passes or fails every time.
  const tester = new Tester(book, { ...settings, seed: settings.seed ?? 0, trace: false }, isAsync);
  const results = mapInTurn(bindTests(book).tests, (test) => tester.test(test));
  return after(results, (tests) => {
    const passed = tests.filter((test) => test.passed).length;
    return { passed, failed: tests.length - passed, tests, ...(coverage && { coverage: tester.coverage() }) };
  });
}

/** What the lines of one test have shown so far. */
interface Findings {
  readonly failures: TestFailure[];
  readonly fired: Set<Rule>;
  isPartial: boolean;
}

class Tester {
  private readonly testsFiring = new Map<Rule, number>();

  constructor(
    private readonly book: LoadedBook,
    private readonly settings: Settings,
    private readonly isAsync: boolean,
  ) {}

  test(test: BoundTest): Awaitable<TestResult> {
    const findings: Findings = { failures: [], fired: new Set(), isPartial: false };
    return after(this.examine(test, findings), () => {
      const { failures, fired, isPartial } = findings;
      for (const rule of fired) this.testsFiring.set(rule, (this.testsFiring.get(rule) ?? 0) + 1);
      const passed = failures.length === 0;
      return { name: test.tree.name, ...placeOf(test.tree), passed, failures, ...(isPartial && { partial: true }) };
    });
  }

  coverage(): RuleCoverage[] {
    const { bound } = this.book;
    return this.book.namesOf('set').flatMap((name) => {
      const set = bound.callable(name)!;
      return (set.kind === 'set' ? set.rules : []).map((rule) => ({
        set: name,
        ...(rule.label !== undefined && { label: rule.label }),
        ...placeOf(rule.at),
        text: textOf(rule.at),
        tests: this.testsFiring.get(rule) ?? 0,
      }));
    });
  }

  private examine({ tree, given, expectations, error }: BoundTest, findings: Findings): Awaitable<unknown> {
    if (error) {
      return error.diagnostics.map((diagnostic, index) => {
        const at = error.problems[index]!.at ?? tree;
        const { text } = at.source.excerpt(at.start, at.end);
        const mismatch: Mismatch = { kind: 'error', message: diagnostic.message, error: diagnostic };
        return findings.failures.push({ ...failureAt(at, mismatch), text: text.trim() });
      });
    }
    const settings = runSettings(this.settings, { now: tree.now });
    const made = given ? new Rehearsal(new Run({}, settings, this.isAsync)).perform(given) : { value: {} };
    return after(made, (ending) =>
      'error' in ending && ending.error
        ? findings.failures.push(failureAt(given!.at, errorMismatch(ending.error)))
        : mapInTurn(expectations, (expectation) => this.expect(expectation, ending.value, settings, findings)),
    );
  }

  private expect(
    expectation: BoundExpectation,
    facts: unknown,
    settings: Settings,
    findings: Findings,
  ): Awaitable<void> {
    const starter = (trace: boolean) => () => new Run(facts, { ...settings, trace }, this.isAsync);
    return after(judge(expectation, starter(false)), ({ trial, mismatch }) => {
      for (const rule of trial.firedRules) findings.fired.add(rule);
      if (!mismatch) return void (findings.isPartial ||= !trial.isComplete);
      // A traced run tries every row of a table, so only a failure pays for one.
      const traced = new Rehearsal(starter(true)());
      return after(traced.perform(expectation.subject), () => {
        findings.failures.push({ ...failureAt(expectation.at, mismatch), explanation: traced.reasoning(this.book) });
      });
    });
  }
}

function failureAt(at: Span, mismatch: Mismatch): TestFailure {
  return { ...mismatch, ...placeOf(at), text: textOf(at) };
}

function placeOf({ source, start }: Span): Pick<TestResult, 'file' | 'line' | 'column'> {
  return { ...(source.file !== undefined && { file: source.file }), ...source.position(start) };
}
