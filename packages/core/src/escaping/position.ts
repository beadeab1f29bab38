import { csv, finishCsv } from './csv.js';
import { html } from './html/machine.js';
import { json } from './json.js';
import { unchanged, unsafe, type Escape, type Machine } from './machine.js';
import { shell } from './shell.js';
import { percentEncode } from './url.js';

export type { Escape } from './machine.js';

/** The language that a template writes, which decides how its values are escaped. */
export type EscapeMode = 'none' | 'html' | 'url' | 'json' | 'csv' | 'shell';

export const ESCAPE_MODES: readonly EscapeMode[] = ['none', 'html', 'url', 'json', 'csv', 'shell'];

/** A place in a template's output, as far as it is known when compiling. Errors are `unsafe`, and have no place yet. */
export interface Position {
  /** For messages, such as `inside a quoted attribute`. */
  readonly description: string;
  /** A whole template of the same mode may be inserted here unescaped, if it also ends in such a position. */
  readonly isPlainText: boolean;
  /** After the template's own text. Throws if the text would make an earlier value unsafe. */
  afterText(literal: string): Position;
  /** How to escape a value here, given what its formatter promises. Throws where no value may stand. */
  insert(gives: 'raw' | 'url' | 'json' | undefined): { readonly escape: Escape | undefined; readonly next: Position };
  /** Where two branches meet: `this` when `other` adds nothing, and undefined when they differ in a way that matters. */
  merge(other: Position): Position | undefined;
}

const MOST_STATES = 200;

/** Every state that the output can be in, over all branches and values. A value must be safe in each of them. */
class States<State extends object> implements Position {
  constructor(
    private readonly machine: Machine<State>,
    private readonly states: readonly State[],
  ) {}

  get description(): string {
    return [...new Set(this.states.map((state) => this.machine.describe(state)))].sort().join(' or ');
  }

  get isPlainText(): boolean {
    return this.states.every((state) => this.machine.isPlainText(state));
  }

  afterText(literal: string): Position {
    let states = this.states;
    for (let index = 0; index < literal.length; index++) states = this.step(states, literal[index]!);
    return new States(this.machine, states);
  }

  insert(gives: 'raw' | 'url' | 'json' | undefined): ReturnType<Position['insert']> {
    // The author vouches for a raw value, so it is taken to act as an ordinary word does.
    if (gives === 'raw') return { escape: undefined, next: this.afterText('x') };
    const insertions = this.states.map((state) => this.machine.insert(state, gives));
    const escape = insertions
      .map((insertion) => insertion.escape)
      .find((candidate) => insertions.every((each) => each.escape === candidate || each.accepts?.(candidate)));
    if (!escape) {
      throw unsafe(
        `How to escape this value (${this.description}) depends on what comes before it, which is not always the same.`,
        'Write the value inside each branch, or put fixed text, such as a / in a link, right before it.',
      );
    }
    const next = new States(this.machine, distinct(insertions.flatMap((insertion) => insertion.next)));
    return { escape: escape === unchanged ? undefined : escape, next };
  }

  merge(other: Position): Position | undefined {
    if (other === this) return this;
    if (other.description !== this.description) return undefined;
    const states = distinct([...this.states, ...(other as States<State>).states]);
    return states.length === this.states.length ? this : new States(this.machine, states);
  }

  private step(states: readonly State[], character: string): readonly State[] {
    if (states.length === 1) {
      const next = this.machine.step(states[0]!, character);
      return next === states[0] ? states : Array.isArray(next) ? next : [next];
    }
    const next = states.map((state) => this.machine.step(state, character));
    return next.every((state, index) => state === states[index]) ? states : distinct(next.flat() as State[]);
  }
}

function distinct<State>(states: readonly State[]): State[] {
  const byContent = new Map(states.map((state) => [JSON.stringify(state), state]));
  if (byContent.size > MOST_STATES) {
    throw unsafe(
      'The text up to here can be read in too many ways to escape values safely.',
      'Close each quote, bracket and tag in the branch that opens it.',
    );
  }
  return [...byContent.values()];
}

/** A mode in which every place is the same. */
function uniform(escapeFor: (gives: string | undefined) => Escape | undefined): Position {
  const position: Position = {
    description: 'in plain text',
    isPlainText: true,
    afterText: () => position,
    insert: (gives) => ({ escape: escapeFor(gives), next: position }),
    merge: () => position,
  };
  return position;
}

const STARTS: Record<EscapeMode, Position> = {
  none: uniform(() => undefined),
  url: uniform((gives) => (gives === 'raw' || gives === 'url' ? undefined : percentEncode)),
  html: new States(html, [html.start]),
  json: new States(json, [json.start]),
  csv: new States(csv, [csv.start]),
  shell: new States(shell, [shell.start]),
};

/** Where a template starts. Its rendered text must also go through `finishOf(mode)`. */
export function startOf(mode: EscapeMode): Position {
  return STARTS[mode];
}

/** What must be applied to the whole text that a template of this mode renders, if anything. */
export function finishOf(mode: EscapeMode): ((rendered: string) => string) | undefined {
  return mode === 'csv' ? finishCsv : undefined;
}
