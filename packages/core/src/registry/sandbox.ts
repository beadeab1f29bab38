import type { Context } from './context.js';

/** Runs `[EVAL]` scripts apart from the host. `createSandbox` from `rulewright/sandbox` makes one. */
export interface Sandbox {
  /** Makes it a type error to pass anything else, such as the promise of one. */
  readonly [Symbol.toStringTag]: 'Sandbox';
  /** @internal Checks a script's syntax. */
  compile(code: string): Script | ScriptFailure;
}

/** A script whose syntax is right. */
export interface Script {
  /** Every name in the script that could be a variable from outside. It may hold too many, never too few. */
  readonly names: readonly string[];
  /** The keys that it names as `facts.key` or `facts['key']`, or `all` when it uses `facts` in another way. */
  readonly factKeys: readonly string[] | 'all';
  /**
   * `variables` has those of `names` that exist, and `facts` those of `factKeys`; neither is a copy yet. `context` is
   * one object for all scripts of a run.
   */
  run(
    variables: ReadonlyMap<string, unknown>,
    facts: unknown,
    context: Context,
  ): { readonly value: unknown } | ScriptFailure;
}

/** Why a script did not compile, or gave no value. */
export interface ScriptFailure {
  readonly failure: 'script' | 'limit';
  readonly message: string;
  readonly hint?: string;
  /** Where in the script's code, in UTF-16 units. */
  readonly offset?: number;
}
