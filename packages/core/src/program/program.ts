import type { Definition, Rule } from '../binder/bound.js';
import { reachableFrom } from '../binder/definition.js';
import { canGenerate } from '../codegen/code.js';
import type { Link } from '../codegen/emitter.js';
import { linkOf } from '../codegen/routines.js';
import { errorAt, RulewrightError } from '../diagnostics/error.js';
import { runFailure } from '../runtime/failure.js';
import { Inspector } from '../runtime/inspector.js';
import { Interpreter } from '../runtime/interpreter.js';
import { firedOf } from '../runtime/policy.js';
import { NOTHING, Run } from '../runtime/run.js';
import { runSettings, type RunOptions, type Settings } from '../runtime/settings.js';
import { asyncError } from '../runtime/waiting.js';
import { weigh } from '../runtime/weigh.js';
import { after, type Awaitable } from '../values/awaitable.js';
import { describeValue } from '../values/kind.js';
import type { Outcome } from './outcome.js';

const NO_FACTS = Object.freeze({});
/** Generating code costs about as much as this many runs of the interpreter. */
const COLD_RUNS = 50;

/** A bound definition, ready to run. It chooses the back end for each run. */
export class Program {
  /** How many more runs the interpreter gets. */
  private coldRuns: number;
  private link: Link | undefined = undefined;
  private asyncLink: Link | undefined = undefined;

  constructor(
    readonly definition: Definition,
    private readonly defaults: Settings,
    jit: boolean | undefined,
  ) {
    this.coldRuns = jit === undefined ? COLD_RUNS : jit ? 0 : Infinity;
  }

  outcome(facts: unknown, options: RunOptions | undefined): Outcome {
    const run = this.start(facts, options, false);
    if (run.settings.dryRun || run.settings.trace) return this.inspected(run) as Outcome;
    try {
      return outcomeOf(this.execute(run), run);
    } catch (thrown) {
      throw runFailure(thrown, run.extrasIfAny?.calls);
    }
  }

  /** `onFired` is told of every rule that fired in a dry or traced run, in any set. */
  async outcomeAsync(facts: unknown, options?: RunOptions, onFired?: (rule: Rule) => void): Promise<Outcome> {
    const run = this.start(facts, options, true);
    if (run.settings.dryRun || run.settings.trace) return this.inspected(run, onFired);
    try {
      const value = this.execute(run);
      return outcomeOf(value instanceof Promise ? await value : value, run);
    } catch (thrown) {
      throw runFailure(thrown, run.extrasIfAny?.calls);
    }
  }

  value(facts: unknown, options: RunOptions | undefined): unknown {
    const run = this.start(facts, options, false);
    if (run.settings.dryRun || run.settings.trace) return this.valueOf(this.inspected(run) as Outcome);
    try {
      const value = this.execute(run);
      if (typeof value === 'object') weigh(value, run);
      return value;
    } catch (thrown) {
      throw runFailure(thrown, run.extrasIfAny?.calls);
    }
  }

  async valueAsync(facts: unknown, options: RunOptions | undefined): Promise<unknown> {
    return this.valueOf(await this.outcomeAsync(facts, options));
  }

  private valueOf({ value, complete }: Outcome): unknown {
    if (complete !== false) return value;
    const message = 'This needs the result of an action, and a dry run runs none.';
    throw errorAt(this.definition.at, 'effect', message, 'Run it without dryRun.');
  }

  private start(facts: unknown, options: RunOptions | undefined, isAsync: boolean): Run {
    const { asynchronous } = this.definition.traits;
    if (asynchronous && !isAsync) throw runFailure(asyncError(asynchronous.name, asynchronous.at));
    const isUsual = typeof facts === 'object' && facts !== null && !(facts instanceof Promise);
    return new Run(isUsual ? facts : unusualFacts(facts), runSettings(this.defaults, options), isAsync);
  }

  private execute(run: Run): unknown {
    run.checkSignal();
    const link = run.isAsync ? this.asyncLink : this.link;
    return link ? link.routine(run) : this.executeCold(run);
  }

  private executeCold(run: Run): unknown {
    const { definition } = this;
    if (this.coldRuns-- > 0 || !canGenerate()) return new Interpreter(run).definition(definition);
    this.link = linkOf(definition, false);
    this.asyncLink = linkOf(definition, true);
    return this.execute(run);
  }

  private inspected(run: Run, onFired?: (rule: Rule) => void): Awaitable<Outcome> {
    const { definition } = this;
    const { dryRun, trace } = run.settings;
    const inspector = new Inspector(run);
    const finish = (value: unknown): Outcome => {
      const { isComplete: complete, firedRules } = inspector;
      if (onFired) firedRules.forEach((rule) => onFired(rule));
      if (!complete && definition.kind === 'set')
        run.fired = definition.rules.filter((rule) => firedRules.has(rule)).map(firedOf);
      const calls = run.extras.calls ?? [];
      return { ...outcomeOf(value, run), calls, ...(dryRun && { complete }), ...(trace && { trace: inspector.trace }) };
    };
    const fail = (thrown: unknown): never => {
      if (onFired) inspector.firedRules.forEach((rule) => onFired(rule));
      throw Object.assign(runFailure(thrown, run.extras.calls), trace && { trace: inspector.trace });
    };
    try {
      run.checkSignal();
      const outcome = after(inspector.inspect(definition), finish);
      return outcome instanceof Promise ? outcome.catch(fail) : outcome;
    } catch (thrown) {
      return fail(thrown);
    }
  }
}

function outcomeOf(value: unknown, run: Run): Outcome {
  const events = run.extrasIfAny?.events;
  if (typeof value === 'object') weigh(value, run);
  if (events) weigh(events, run);
  return { matched: run.fired.length > 0, value, fired: run.fired, events: events ?? NOTHING };
}

export function unusualFacts(facts: unknown): object {
  if (facts === undefined || facts === null) return NO_FACTS;
  if (facts instanceof Promise)
    throw new RulewrightError('async', 'The facts are a promise.', { hint: 'Await it before the run.' });
  throw new RulewrightError(
    'arguments',
    `The facts must be an object or a list, but they are ${describeValue(facts)}.`,
    {
      hint: typeof facts === 'string' ? 'If that is JSON, pass it through JSON.parse first.' : 'Pass { name: value }.',
    },
  );
}

/** The paths of the facts that these definitions read, themselves or through what they use. */
export function readsOf(definitions: Iterable<Definition>): readonly string[] {
  const paths = new Set([...reachableFrom(definitions)].flatMap(({ traits }) => [...traits.reads]));
  return Object.freeze([...paths].sort());
}
