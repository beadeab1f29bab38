import { RulewrightError } from '../../diagnostics/error.js';
import type { Span } from '../../diagnostics/source.js';
import { counted, quote } from '../../diagnostics/wording.js';
import type { Part, Spec } from '../../syntax/template-tree.js';
import { setOwn } from '../../values/kind.js';
import { itemAt } from '../../values/read.js';
import { ANY } from '../../values/types.js';
import type { Node } from '../bound.js';
import { holeName } from './head.js';
import { applyNode } from './output.js';

/** Pairs the named holes of a logging template with arguments, from left to right. */
export class Holes {
  private readonly names: string[] = [];

  readonly bind = (name: string, at: Span, isHole: boolean): Node => {
    const position = isHole || !this.names.includes(name) ? this.names.push(name) - 1 : this.names.lastIndexOf(name);
    return {
      ...applyNode(at, [], ({ facts }) => itemAt(facts as unknown[], this.argumentFor(position, facts as unknown[]))),
      type: ANY,
    };
  };

  capture(args: readonly unknown[]): Record<string, unknown> {
    const pairs: Record<string, unknown> = {};
    this.names.forEach((name, position) => setOwn(pairs, name, args[this.argumentFor(position, args)] ?? null));
    return pairs;
  }

  /** When the arguments have run out, a repeated name has its earlier value. */
  private argumentFor(position: number, args: readonly unknown[]): number {
    const name = this.names[position]!;
    const index =
      position < args.length ? position : args.length > 0 ? this.names.lastIndexOf(name, args.length - 1) : -1;
    if (index >= 0) return index;
    throw new RulewrightError(
      'missing-fact',
      `There is no argument for ${quote(name)}: it is hole ${position + 1}, and there ${args.length === 1 ? 'is' : 'are'} ${counted(args.length, 'argument')}.`,
      {
        hint: 'Pass one argument for each hole, in order.',
      },
    );
  }
}

/** Whether any placeholder is a name, so that the arguments are taken in order and not by number. */
export function hasNamedHoles(parts: readonly Part[]): boolean {
  return parts.some((part) => {
    if (part.kind === 'if') return [...part.cases.map((each) => each.parts), part.otherwise].some(hasNamedHoles);
    if (part.kind !== 'placeholder') return false;
    return (
      (part.head.kind !== 'argument' && holeName(part.head) !== undefined) || nestedParts(part.spec).some(hasNamedHoles)
    );
  });
}

function nestedParts(spec: Spec | undefined): (readonly Part[])[] {
  if (spec?.kind === 'condition') return [spec.whenTrue, spec.whenFalse];
  if (spec?.kind === 'map') return spec.entries.map(({ parts }) => parts);
  return spec?.kind === 'formatter' && spec.argument ? [spec.argument] : [];
}
