import { errorAt, type RulewrightError } from '../diagnostics/error.js';
import { textOf, type Span } from '../diagnostics/source.js';
import { quote } from '../diagnostics/wording.js';
import type { Expression, Step } from '../syntax/template-tree.js';
import type { Environment } from '../values/environment.js';
import { setOwn } from '../values/kind.js';

/** The way to a fact: names of members, and positions in lists. */
export type Path = readonly (string | number)[];
export type Facts = Record<string, unknown> | unknown[];

const LAST_POSITION = 9999;

/** An error for a part of a template that cannot be run backwards. */
export function unreadable(at: Span, reason: string, hint: string): RulewrightError {
  return errorAt(at, 'format', `Text cannot be read back by this template: ${reason}.`, hint);
}

/** The path that a head names, if it is nothing more than one. `previous` is what `#` stands for. */
export function pathOf(head: Expression, previous: Path | undefined): Path | undefined {
  if (head.kind === 'name') return [head.name];
  if (head.kind === 'argument') return [head.index];
  if (head.kind === 'previous') return previous;
  if (head.kind !== 'path') return undefined;
  const base = head.base.kind === 'facts' ? [] : pathOf(head.base, previous);
  const keys = head.steps.map(keyOf);
  return base && keys.every((key) => key !== undefined) ? [...base, ...keys] : undefined;
}

function keyOf(step: Step): string | number | undefined {
  if (step.kind === 'member') return step.name;
  if (step.kind !== 'index' || step.index.kind !== 'literal') return undefined;
  const key = step.index.value;
  return typeof key === 'string' || (typeof key === 'number' && Number.isInteger(key) && key >= 0) ? key : undefined;
}

interface Place {
  readonly firstUse: Span;
  readonly members: Map<string | number, Place>;
  holds?: 'value' | 'list' | 'object';
  slot?: number;
}

/** Numbers a template's facts, and puts their values together again. */
export class FactSlots {
  /** Whether some fact is shown more than once. */
  hasRepeats = false;
  private readonly paths: Path[] = [];
  private root: Place | undefined;

  slotOf(path: Path, at: Span): number {
    let place: Place = (this.root ??= { firstUse: at, members: new Map() });
    for (const key of path) {
      if (typeof key === 'number' && key > LAST_POSITION) {
        throw unreadable(at, `the position ${key} is beyond ${LAST_POSITION}`, 'Give the field a name.');
      }
      claim(place, typeof key === 'number' ? 'list' : 'object', at);
      if (!place.members.has(key)) place.members.set(key, { firstUse: at, members: new Map() });
      place = place.members.get(key)!;
    }
    claim(place, 'value', at);
    this.hasRepeats ||= place.slot !== undefined;
    return (place.slot ??= this.paths.push(path) - 1);
  }

  /** A slot whose value is undefined is left out, and a list's gaps are null. */
  assemble(valueOf: (slot: number) => unknown, environment: Environment): Facts {
    const facts: Facts = this.root?.holds === 'list' ? [] : {};
    this.paths.forEach((path, slot) => {
      const value = valueOf(slot);
      if (value === undefined) return;
      let holder = facts as Record<string, unknown>;
      path.forEach((key, index) => {
        if (Array.isArray(holder) && typeof key === 'number') {
          environment.spendSteps(Math.max(0, key - holder.length));
          while (holder.length < key) holder.push(null);
        }
        const nextKey = path[index + 1];
        if (!Object.hasOwn(holder, key) || holder[key] === null) {
          setOwn(holder, `${key}`, nextKey === undefined ? value : typeof nextKey === 'number' ? [] : {});
        }
        holder = holder[key] as Record<string, unknown>;
      });
    });
    return facts;
  }
}

function claim(place: Place, use: NonNullable<Place['holds']>, at: Span): void {
  if ((place.holds ??= use) === use) return;
  const hint =
    use === 'value' || place.holds === 'value'
      ? 'Read either a whole fact or its members.'
      : 'Use either names or positions.';
  throw unreadable(at, `${quote(textOf(at))} and ${quote(textOf(place.firstUse))} cannot both be facts`, hint);
}
