import type { Fired, Running } from '../binder/bound.js';
import type { RecordedCall } from '../diagnostics/error.js';
import type { Context } from '../registry/context.js';
import type { ComputedFact } from '../registry/registry.js';
import type { Awaitable } from '../values/awaitable.js';
import { limitError, STEPS_TO_MAKE, type Limits } from '../values/limits.js';
import { admit } from '../values/read.js';
import { RunContext, type OutcomeEvent } from './context.js';
import { pluginFailure, type PluginCall } from './failure.js';
import type { Settings } from './settings.js';
import { abortedError, asyncError, isThenable, unlessAborted } from './waiting.js';

export const NOTHING: readonly never[] = Object.freeze([]);

/** What only some runs need. */
export interface Extras {
  now?: Date;
  random?: () => number;
  signal?: AbortSignal;
  events?: OutcomeEvent[];
  /** The host's actions that have completed, or that a dry run has skipped. */
  calls?: RecordedCall[];
  /** The work of looking for names in another case. */
  searched?: number;
  computed?: Map<ComputedFact, unknown>;
  /** A synchronous run has failed on meeting a promise, whose work may still be going on. */
  isAbandoned?: true;
}

/** Runs one definition. It gives a promise only in an asynchronous run. */
export type Routine = (run: Run) => unknown;

/** All the state of one run. One is made for every run, so it is kept small. */
export class Run implements Running {
  /** What is left of the limits. */
  steps: number;
  characters: number;
  /** The rules that fired in the set that finished last. */
  fired: readonly Fired[] = NOTHING;
  /** The values of lets, by slot. */
  lets: unknown[] | undefined = undefined;
  extrasIfAny: Extras | undefined = undefined;
  private contextIfAny: Context | undefined = undefined;

  constructor(
    readonly facts: unknown,
    readonly settings: Settings,
    readonly isAsync: boolean,
  ) {
    this.steps = settings.limits.steps;
    this.characters = settings.limits.characters;
  }

  get extras(): Extras {
    return (this.extrasIfAny ??= {});
  }

  get context(): Context {
    return (this.contextIfAny ??= new RunContext(this));
  }

  get timeZone(): string {
    return this.settings.timeZone;
  }

  get locale(): string | undefined {
    return this.settings.locale;
  }

  get currency(): string | undefined {
    return this.settings.currency;
  }

  get limits(): Limits {
    return this.settings.limits;
  }

  spendSteps(count: number): void {
    if ((this.steps -= count) < 0) throw limitError('steps', this.limits);
  }

  spendCharacters(count: number): void {
    if ((this.characters -= count) < 0) throw limitError('characters', this.limits);
  }

  checkSignal(): void {
    const { signal } = this.settings;
    if (signal?.aborted) throw abortedError(signal);
  }

  callPlugin(what: string, work: () => unknown, details?: Pick<PluginCall, 'call' | 'takesLambda'>): unknown {
    this.checkSignal();
    let result: unknown;
    try {
      result = work();
    } catch (thrown) {
      throw pluginFailure(thrown, { what, signal: this.settings.signal, ...details });
    }
    return this.takeResult(what, result, details);
  }

  /** Takes what a plugin's code gave into the language. */
  takeResult(what: string, result: unknown, details?: Pick<PluginCall, 'call' | 'takesLambda'>): Awaitable<unknown> {
    if (!isThenable(result)) return admitResult(what, result, this);
    const { signal } = this.settings;
    const pending = unlessAborted(result, signal);
    if (!this.isAsync) {
      // The run fails here, so nobody is left to hear of a later failure.
      pending.catch(() => undefined);
      this.extras.isAbandoned = true;
      throw asyncError(what);
    }
    return pending.then(
      (value) => admitResult(what, value, this),
      (thrown: unknown) => {
        throw pluginFailure(thrown, { what, signal, ...details });
      },
    );
  }
}

function admitResult(what: string, result: unknown, run: Run): unknown {
  if (typeof result === 'string' || typeof result === 'boolean' || Number.isFinite(result)) return result;
  if (typeof result === 'object' && result !== null) run.spendSteps(STEPS_TO_MAKE);
  return admit(result, `The result of ${what.replace(/^The /, 'the ')}`) ?? null;
}
