import { RulewrightError } from '../diagnostics/error.js';

/**
 * Makes a value safe where it stands. `text` is the value as it would be shown, and `value` is the value before
 * formatting. It may throw an `unsafe` error.
 */
export type Escape = (text: string, value: unknown) => string;

/** What a formatter promises about its result, short of `raw`. */
export type Gives = 'url' | 'json' | undefined;

/** How a value is written in one state. */
export interface Insertion<State> {
  readonly escape: Escape;
  /** Whether another state's escape is right here too. */
  readonly accepts?: (other: Escape) => boolean;
  /** Every state that the output can be in afterwards, whatever the value. */
  readonly next: readonly State[];
}

/** Reads the output's language as its consumer will. States are plain JSON data, and there are finitely many. */
export interface Machine<State extends object> {
  readonly start: State;
  /** Gives `state` itself when nothing changes, and several states when consumers may read the character either way. */
  step(state: State, character: string): State | State[];
  insert(state: State, gives: Gives): Insertion<State>;
  /** Such as `inside a comment`. Branches may meet only where this is the same. */
  describe(state: State): string;
  isPlainText(state: State): boolean;
}

export function unsafe(message: string, hint: string): RulewrightError {
  return new RulewrightError('unsafe', message, { hint });
}

export function misplaced(description: string, hint: string): RulewrightError {
  return unsafe(`A value cannot be inserted safely ${description}.`, hint);
}

export const unchanged: Escape = (text) => text;

/** Follows a word only while it can still become one of `words`, and gives `?` after that, which keeps states few. */
export function speller(words: Iterable<string>): (soFar: string, character: string) => string {
  const prefixes = new Set([...words].flatMap((word) => Array.from(word, (_, index) => word.slice(0, index + 1))));
  return (soFar, character) => (prefixes.has(soFar + character) ? soFar + character : '?');
}
