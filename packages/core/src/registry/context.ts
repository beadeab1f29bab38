import type { DependencyContainer, InjectionToken } from 'tsyringe';
import type { Environment } from '../values/environment.js';

/** What a command, a formatter or a computed fact knows of the run that calls it. */
export interface Context extends Environment {
  /** The facts as the host passed them. Do not change them. */
  readonly facts: unknown;
  /** The run's one clock reading. */
  readonly now: Date;
  /** Fires when the run is aborted, or when a `timeout` interceptor gives up on this call. */
  readonly signal: AbortSignal;
  /** The run's `scope` option. */
  readonly scope: DependencyContainer | undefined;
  /** A number from 0 up to 1, which follows the run's `seed`. */
  random(): number;
  /** A service from the run's `scope`, else from the engine's container. */
  resolve<T>(token: InjectionToken<T>): T;
  /** Adds to the outcome's `events`. */
  emit(name: string, data?: unknown): void;
}
