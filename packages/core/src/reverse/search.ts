import { skipCharacters } from '../values/characters.js';
import type { Environment } from '../values/environment.js';
import { readPadded } from './padding.js';
import type { Branch, Field, Node } from './plan.js';
import { agreedValue, type Reading } from './reading.js';
import { PLAIN } from './shapes.js';

/** One way to get past a node. */
interface Move {
  readonly reading: Reading;
  readonly next: Node;
  readonly end: number;
}

/** A node that is being tried from one position. */
interface Attempt {
  readonly node: Field | Branch;
  readonly start: number;
  readonly moves: Iterator<Move, void>;
  /** The depth of the earliest attempt whose reading has ruled out a move, here or further on. */
  blamed: number;
}

/** What an attempt has read of a fact, and a value that suits this and the earlier readings. */
interface Found {
  readonly reading: Reading;
  readonly value: unknown;
  readonly depth: number;
}

/** What is known to fail at a node, whatever was read before it. */
interface Failures {
  readonly starts: Set<number>;
  /** Every start from this one on. */
  from: number;
}

/** Comparing or searching this many characters counts as one step. */
const CHARACTERS_A_STEP = 128;
const STEPS_TO_COMPARE = 30;
/** A number or date may hold the text that follows it (`1,234,567` before a comma), but not without end. */
const MOST_FALSE_ENDS = 20;
const LONGEST_UNMARKED_VALUE = 80;

/**
 * Fits a text to a plan, giving each field as little as lets the rest fit. It backtracks, but remembers every failure
 * that no repeated name had a part in, which keeps the time linear. The stack is a list, as a template may be long.
 */
export class Search {
  private readonly attempts: Attempt[] = [];
  /** By slot, what the attempts under way have read. */
  private readonly found: Found[][] = [];
  private readonly failures = new Map<Node, Failures>();

  constructor(
    private readonly text: string,
    private readonly environment: Environment,
    /** Lets the readings of a repeated name differ. */
    private readonly isLenient = false,
  ) {}

  run(first: Node): boolean {
    if (this.enter(first, 0)) return true;
    for (let attempt; (attempt = this.attempts.at(-1));) {
      const depth = this.attempts.length - 1;
      const found = (this.found[attempt.node.slot] ??= []);
      if (found.at(-1)?.depth === depth) found.pop();
      const move = attempt.moves.next().value;
      if (!move) {
        this.giveUp(attempt, depth);
        continue;
      }
      const value = this.agree(found, move.reading);
      if (value === undefined) this.blame(found[0]!.depth);
      else {
        found.push({ reading: move.reading, value, depth });
        if (this.enter(move.next, move.end)) return true;
      }
    }
    return false;
  }

  /** The best value for a fact after a run that fitted, or undefined if it was not read. */
  valueOf(slot: number): unknown {
    const found = this.found[slot] ?? [];
    const best = found.length > 1 ? agreedValue(found.map(({ reading }) => reading)) : undefined;
    return best ?? found.at(-1)?.value;
  }

  /** A value that suits one more reading of a fact, or undefined if there is none. */
  private agree(found: readonly Found[], reading: Reading): unknown {
    this.environment.spendSteps(1);
    const last = found.at(-1);
    if (!last || this.isLenient) return reading.values[0];
    if (reading.fits(last.value)) return last.value;
    this.environment.spendSteps(STEPS_TO_COMPARE * found.length ** 2);
    return agreedValue([...found.map((earlier) => earlier.reading), reading]);
  }

  /** Goes past fixed text and starts an attempt on what follows. True when the whole text has been read. */
  private enter(node: Node, start: number): boolean {
    if (node.kind === 'end') return start === this.text.length;
    if (node.kind === 'literal') return this.has(node.text, start) && this.enter(node.next, start + node.text.length);
    if (this.hasFailed(node, start)) return false;
    const moves = node.kind === 'field' ? this.fieldMoves(node, start) : this.branchMoves(node, start);
    this.attempts.push({ node, start, moves, blamed: Infinity });
    return false;
  }

  private giveUp({ node, start, blamed }: Attempt, depth: number): void {
    this.attempts.pop();
    if (blamed < depth) return this.blame(blamed);
    let failures = this.failures.get(node);
    if (!failures) this.failures.set(node, (failures = { starts: new Set(), from: Infinity }));
    // Free text could have ended anywhere later, so a later start has nothing new to try.
    const isFree = node.kind === 'field' && node.shape === PLAIN && !node.isExact && blamed > depth;
    if (!isFree) failures.starts.add(start);
    failures.from = Math.min(failures.from, isFree ? start : this.failsFrom(node.next));
  }

  private blame(depth: number): void {
    const attempt = this.attempts.at(-1)!;
    attempt.blamed = Math.min(attempt.blamed, depth);
  }

  private hasFailed(node: Node, start: number): boolean {
    if (node.kind === 'literal') return this.hasFailed(node.next, start + node.text.length);
    const failures = this.failures.get(node);
    return failures !== undefined && (start >= failures.from || failures.starts.has(start));
  }

  private failsFrom(node: Node): number {
    if (node.kind === 'literal') return this.failsFrom(node.next) - node.text.length;
    return Math.min(this.text.length + 1, this.failures.get(node)?.from ?? Infinity);
  }

  private *branchMoves({ options }: Branch, start: number): Generator<Move, void> {
    for (const { read, first } of options) yield { reading: read(this.environment), next: first, end: start };
  }

  private *fieldMoves(field: Field, start: number): Generator<Move, void> {
    const { text, environment } = this;
    const { shape, next } = field;
    const padded = this.endOfWidth(field, start);
    if (padded === undefined) return;
    for (const end of this.ends(field, start, padded)) {
      if (this.hasFailed(next, end)) continue;
      const piece = text.slice(start, end);
      if (field.echoLead !== undefined && !this.isLenient && !this.recurs(field.echoLead + piece, end)) return;
      const reading = end === padded ? readPadded(field, piece, environment) : shape.read(piece, environment);
      if (reading) yield { reading, next, end };
    }
  }

  /** Where a field's width ends, if the text is long enough. The last line's trailing spaces are often lost. */
  private endOfWidth({ width, next }: Field, start: number): number | undefined {
    if (width === 0) return start;
    const { end, count } = skipCharacters(this.text, Math.abs(width), start);
    this.environment.spendSteps(count);
    return count === Math.abs(width) || (width < 0 && next.kind === 'end') ? end : undefined;
  }

  /** Where a field may end, from `least` on, best first. */
  private *ends(field: Field, start: number, least: number): Generator<number, void> {
    const echo = this.echoOf(field);
    if (echo !== undefined || field.isExact) {
      if (echo === undefined || this.has(echo, start)) yield least + (echo?.length ?? 0);
      return;
    }
    const { longest, patternLength } = field.shape;
    const last = Math.max(least, start + longest);
    const { following, isLast } = this.textAfter(field);
    if (isLast) {
      const end = this.text.length - following.length;
      if (end >= least && end <= last) yield end;
      return;
    }
    // An empty format is null. That is tried last, or `{n:D}-{rest}` would never read a negative number.
    const isEmptyLast = patternLength !== undefined && least === start;
    // A digit marks the end of a number no better than nothing does.
    let tries = (patternLength ?? Infinity) + (/^(?:\d|$)/.test(following) ? LONGEST_UNMARKED_VALUE : MOST_FALSE_ENDS);
    for (let end = isEmptyLast ? start + 1 : least; tries > 0; end++, tries--) {
      end = this.find(following, end, Math.min(last, this.failsFrom(field.next) - 1));
      if (end < 0) break;
      yield end;
    }
    if (isEmptyLast) yield start;
  }

  /** The text that must follow a field, as far as it is known, and whether that is all there is. */
  private textAfter(field: Field): { following: string; isLast: boolean } {
    let following = '';
    for (let node = field.next; node.kind !== 'end'; node = node.next) {
      const known = node.kind === 'literal' ? node.text : node.kind === 'field' ? this.echoOf(node) : undefined;
      if (known === undefined || following.length > this.text.length) return { following, isLast: false };
      this.environment.spendSteps(1);
      following += known;
    }
    return { following, isLast: true };
  }

  /** The text of a field that repeats one that has been read. */
  private echoOf({ shape, width, slot }: Field): string | undefined {
    const first = shape === PLAIN && width === 0 && !this.isLenient ? this.found[slot]?.[0] : undefined;
    if (first?.reading.plain !== undefined) this.blame(first.depth);
    return first?.reading.plain;
  }

  /** Whether a piece comes again. If it does not, no longer one from the same start will. */
  private recurs(piece: string, from: number): boolean {
    if (this.find(piece, from, this.text.length) >= 0) return true;
    this.blame(this.attempts.length - 1);
    return false;
  }

  private has(piece: string, start: number): boolean {
    this.environment.spendSteps(Math.floor(piece.length / CHARACTERS_A_STEP));
    return this.text.startsWith(piece, start);
  }

  /** The first place from `from` to `last` where a piece starts, or -1. */
  private find(piece: string, from: number, last: number): number {
    if (from > last) return -1;
    const window = this.text.slice(from, last + piece.length);
    const index = window.indexOf(piece);
    this.environment.spendSteps(1 + Math.floor((index < 0 ? window.length : index + piece.length) / CHARACTERS_A_STEP));
    return index < 0 ? -1 : from + index;
  }
}
