import type { Definition, Node, Variable } from '../binder/bound.js';
import type { Routine } from '../runtime/run.js';
import type { Code } from './code.js';

/** The kind of value that a place most likely gets, so that its quick path tests for that alone. */
export type Likely = 'number' | 'text' | 'boolean' | 'list' | undefined;

/** A definition's routine, which is generated when it is first called. */
export interface Link {
  routine: Routine;
}

/** What each part of the generator can ask of the whole. */
export interface Emitter {
  readonly code: Code;
  /** Whether the code is for asynchronous runs. */
  readonly mayWait: boolean;
  readonly variables: Map<Variable, string>;
  link(definition: Definition): Link;
  /** Writes the statements for a node, and gives a name or literal that holds its value. */
  value(node: Node, likely?: Likely): string;
  /** The same, giving a name or literal that says whether it passes. */
  test(node: Node): string;
}
