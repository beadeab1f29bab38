import { textOf } from '../diagnostics/source.js';
import { quote } from '../diagnostics/wording.js';
import { compilePattern } from '../formats/format.js';
import type { MapEntry, Part, Placeholder } from '../syntax/template-tree.js';
import type { Environment } from '../values/environment.js';
import { FactSlots, pathOf, unreadable, type Path } from './facts.js';
import type { Reading } from './reading.js';
import { choicesShape, entryReadings, formatShape, mapShape, PLAIN, type Shape } from './shapes.js';

/** A template as the things to find in a text, each leading to the next. */
export type Node = { readonly kind: 'end' } | Literal | Field | Branch;

export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly next: Node;
}

export interface Field {
  readonly kind: 'field';
  readonly slot: number;
  readonly shape: Shape;
  /** Positive for padding on the left, and 0 for none. */
  readonly width: number;
  /** It takes exactly its width, since nothing else shows where it meets its neighbour. */
  readonly isExact: boolean;
  /** If its text is sure to be needed again later, just as it is: the fixed text right before it there. */
  readonly echoLead: string | undefined;
  readonly next: Node;
}

/** A map whose texts hold placeholders. Every option ends at `next`. */
export interface Branch {
  readonly kind: 'branch';
  readonly slot: number;
  readonly options: readonly { readonly read: (environment: Environment) => Reading; readonly first: Node }[];
  readonly next: Node;
}

export interface Plan {
  readonly first: Node;
  readonly facts: FactSlots;
}

/** A node that does not know yet what follows it. `shownLater` holds the `echoLead` of each slot that has one. */
type Link = (next: Node, shownLater: Map<number, string>) => Node;

const USE_A_NAME = 'Use a plain placeholder such as {name} here, and work on its value afterwards.';

export function planOf(parts: readonly Part[]): Plan {
  const facts = new FactSlots();
  return { first: linkParts(parts, facts, undefined)({ kind: 'end' }, new Map()), facts };
}

// The parts are checked from the first, so that an error names the earliest place, and joined from the last.
function linkParts(parts: readonly Part[], facts: FactSlots, previous: Path | undefined): Link {
  const pieces = parts.map((part) => fixedText(part) ?? asPlaceholder(part)).filter((piece) => piece !== '');
  const links = pieces.map((piece, index): Link => {
    if (typeof piece === 'string') return (next) => literal(piece, next);
    const [before, after] = [pieces[index - 1], pieces[index + 1]].map((other) =>
      typeof other === 'object' ? other : undefined,
    );
    if (before && !before.width && !piece.width) {
      const reason = `nothing shows where ${quote(textOf(before))} ends and ${quote(textOf(piece))} begins`;
      throw unreadable(piece, reason, 'Put some text between them, or give the first a width, as in {code,4}.');
    }
    const touchesField = after !== undefined || (before !== undefined && !before.width);
    const lead = pieces[index - 1];
    return linkPlaceholder(piece, typeof lead === 'string' ? lead : '', touchesField, facts, previous);
  });
  return (next, shownLater) => links.reduceRight((rest, link) => link(rest, shownLater), next);
}

function literal(text: string, next: Node): Literal {
  return next.kind === 'literal' ? { ...next, text: text + next.text } : { kind: 'literal', text, next };
}

/** The template's own text, also where it is written as `{'{'}`. */
function fixedText(part: Part): string | undefined {
  if (part.kind === 'text') return part.text;
  if (part.kind !== 'placeholder' || part.spec || part.width || part.head.kind !== 'literal') return undefined;
  return typeof part.head.value === 'string' ? part.head.value : undefined;
}

function asPlaceholder(part: Part): Placeholder {
  if (part.kind === 'placeholder') return part;
  const what = part.kind === 'tag' ? `the tag ${quote(part.name)}` : part.kind === 'for' ? 'a loop' : 'an if block';
  throw unreadable(part, `${what} cannot be run backwards`, USE_A_NAME);
}

function linkPlaceholder(
  placeholder: Placeholder,
  lead: string,
  touchesField: boolean,
  facts: FactSlots,
  previous: Path | undefined,
): Link {
  const { head, spec, width = 0 } = placeholder;
  const path = pathOf(head, previous);
  if (!path) throw unreadable(head, `${quote(textOf(head))} is not the name of a fact`, USE_A_NAME);
  const slot = facts.slotOf(path, head);
  if (spec?.kind === 'map' && spec.chooser === undefined && spec.entries.some(hasPlaceholders)) {
    if (width === 0) return linkBranch(slot, starLast(spec.entries), facts, path);
    throw unreadable(
      placeholder,
      'a map that holds placeholders cannot have a width',
      'Give its placeholders the widths.',
    );
  }
  const shape = shapeOf(placeholder);
  return (next, shownLater) => {
    const echoLead = shape === PLAIN && width === 0 ? shownLater.get(slot) : undefined;
    if (shape === PLAIN) shownLater.set(slot, width === 0 ? lead : '');
    return { kind: 'field', slot, shape, width, isExact: width !== 0 && touchesField, echoLead, next };
  };
}

function linkBranch(slot: number, entries: readonly MapEntry[], facts: FactSlots, path: Path): Link {
  const readingOf = entryReadings(entries.map(({ key }) => key));
  const links = entries.map(({ parts }) => linkParts(parts, facts, path));
  return (next) => {
    const options = entries.map(({ key }, index) => ({
      read: (environment: Environment) => readingOf([key], environment),
      first: links[index]!(next, new Map()),
    }));
    return { kind: 'branch', slot, options, next };
  };
}

function shapeOf({ spec }: Placeholder): Shape {
  if (!spec || (spec.kind === 'formatter' && spec.name.toLowerCase() === 'raw')) return PLAIN;
  if (spec.kind === 'choices') return choicesShape(spec.choices);
  if (spec.kind === 'map' && spec.chooser === undefined) {
    return mapShape(starLast(spec.entries).map(({ key, parts }) => ({ key, text: parts.map(fixedText).join('') })));
  }
  if (spec.kind === 'format') {
    const pattern = compilePattern(spec.pattern);
    if (!pattern.range) return formatShape(pattern);
  }
  const hint = spec.kind === 'condition' ? 'A map can be read back: {name:1=>one|*=>{#}}.' : USE_A_NAME;
  throw unreadable(spec, `${quote(textOf(spec))} cannot be undone`, hint);
}

function hasPlaceholders({ parts }: MapEntry): boolean {
  return parts.some((part) => fixedText(part) === undefined);
}

function starLast(entries: readonly MapEntry[]): MapEntry[] {
  return entries.toSorted((a, b) => Number(a.key === undefined) - Number(b.key === undefined));
}
