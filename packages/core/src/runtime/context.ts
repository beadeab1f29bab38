import type { DependencyContainer, InjectionToken } from 'tsyringe';
import type { Context } from '../registry/context.js';
import type { Environment } from '../values/environment.js';
import type { Limits } from '../values/limits.js';
import { seededRandom } from './random.js';
import type { Settings } from './settings.js';

/** What `Emit` or `context.emit` added to an outcome. */
export interface OutcomeEvent {
  readonly name: string;
  readonly data: unknown;
}

/** What all contexts of one run share. Each part is made when it is first needed. */
export interface Shared extends Environment {
  readonly facts: unknown;
  readonly settings: Settings;
  readonly extras: { now?: Date; random?: () => number; signal?: AbortSignal; events?: OutcomeEvent[] };
}

/** The part of a run that plugins see. Its functions are getters, so that a plugin may destructure them. */
export class RunContext implements Context {
  readonly #run: Shared;
  readonly #signal: AbortSignal | undefined;

  constructor(run: Shared, signal?: AbortSignal) {
    this.#run = run;
    this.#signal = signal;
  }

  get facts(): unknown {
    return this.#run.facts;
  }

  get now(): Date {
    const { extras, settings } = this.#run;
    return (extras.now ??= new Date(settings.now ?? Date.now()));
  }

  get timeZone(): string {
    return this.#run.timeZone;
  }

  get locale(): string | undefined {
    return this.#run.locale;
  }

  get currency(): string | undefined {
    return this.#run.currency;
  }

  get limits(): Limits {
    return this.#run.limits;
  }

  get signal(): AbortSignal {
    return this.#signal ?? this.#run.settings.signal ?? (this.#run.extras.signal ??= new AbortController().signal);
  }

  get scope(): DependencyContainer | undefined {
    return this.#run.settings.scope;
  }

  get random(): () => number {
    const { seed } = this.#run.settings;
    return seed === undefined ? Math.random : (this.#run.extras.random ??= seededRandom(seed));
  }

  get resolve(): <T>(token: InjectionToken<T>) => T {
    const { scope, container } = this.#run.settings;
    return (token) => {
      // A scope need not descend from the engine's container, so what only the engine knows still resolves.
      const isEngines = !scope || (!scope.isRegistered(token, true) && container().isRegistered(token, true));
      return (isEngines ? container() : scope).resolve(token);
    };
  }

  get emit(): (name: string, data?: unknown) => void {
    return (name, data = null) => void (this.#run.extras.events ??= []).push({ name, data });
  }

  spendSteps(count: number): void {
    this.#run.spendSteps(count);
  }

  spendCharacters(count: number): void {
    this.#run.spendCharacters(count);
  }
}
