import type { Limits } from './limits.js';

/** The settings and the budget of one run, as the operations on values need them. */
export interface Environment {
  /** An IANA name; `UTC` unless the run names another. */
  readonly timeZone: string;
  /** A BCP 47 tag, or undefined for .NET's invariant culture. */
  readonly locale: string | undefined;
  /** An ISO 4217 code, for the `C` format. */
  readonly currency: string | undefined;
  readonly limits: Limits;
  /** Counts work against `limits.steps`, and throws `limit` past it. Call it before doing the work. */
  spendSteps(count: number): void;
  /** Counts text against `limits.characters`, and throws `limit` past it. Call it before making the text. */
  spendCharacters(count: number): void;
}
