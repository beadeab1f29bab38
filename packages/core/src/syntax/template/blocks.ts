import { between, textOf } from '../../diagnostics/source.js';
import { clip } from '../../diagnostics/wording.js';
import { descend } from '../parser.js';
import type { Expression, Part } from '../template-tree.js';
import type { Cursor } from './cursor.js';
import type { Piece } from './placeholder.js';

const SILENT: readonly Piece['kind'][] = ['if', 'else-if', 'else', 'for', 'end-if', 'end-for', 'comment'];

/** Removes each line that holds only block tags and comments, apart from those. */
export function dropTagLines(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ kind }) => SILENT.includes(kind))) return pieces;
  const textAt = (index: number): string | undefined => {
    const piece = pieces[index];
    return piece ? (piece.kind === 'text' ? piece.text : undefined) : '';
  };
  const isSilent = (index: number): boolean => index < pieces.length && SILENT.includes(pieces[index]!.kind);
  const kept = pieces.map((_, index) => ({ from: 0, to: textAt(index)?.length ?? 0 }));
  for (let first = 0; first < pieces.length; first++) {
    if (!isSilent(first)) continue;
    let last = first;
    while (isSilent(last + 1) || (isSilent(last + 2) && /^[ \t]+$/.test(textAt(last + 1) ?? ''))) last++;
    const [before, after] = [textAt(first - 1), textAt(last + 1)];
    const lineStart = (before?.lastIndexOf('\n') ?? -1) + 1;
    const startsLine =
      before !== undefined && (lineStart > 0 || first <= 1) && /^[ \t]*$/.test(before.slice(lineStart));
    const rest =
      after === undefined
        ? undefined
        : (last + 2 >= pieces.length ? /^[ \t]*(?:\r?\n|$)/ : /^[ \t]*\r?\n/).exec(after)?.[0];
    // In a one-line template, the spaces between tags are its content.
    if (startsLine && rest !== undefined && (lineStart > 0 || rest.endsWith('\n'))) {
      if (first > 0) kept[first - 1]!.to = lineStart;
      for (let index = first; index <= last; index++) kept[index]!.to = 0;
      if (last + 1 < pieces.length) kept[last + 1]!.from = rest.length;
    }
    first = last;
  }
  return pieces.map((piece, index) =>
    piece.kind === 'text' ? { ...piece, text: piece.text.slice(kept[index]!.from, kept[index]!.to) } : piece,
  );
}

interface OpenBlock {
  readonly opener: Piece & { readonly kind: 'if' | 'for' | 'open-tag' };
  /** The opener's section, then one for each `else if`, and one with no `when` for `else`. */
  readonly sections: { readonly when: Expression | undefined; readonly parts: Part[] }[];
  hasElse: boolean;
}

/** Pairs the tags of blocks. After other errors it is `quiet`, since a broken tag would leave its partner alone. */
export function nest(cursor: Cursor, pieces: readonly Piece[], quiet: boolean): Part[] {
  const { parsing } = cursor;
  const top: Part[] = [];
  const blocks: OpenBlock[] = [];
  const add = (part: Part): number => (blocks.at(-1)?.sections.at(-1)!.parts ?? top).push(part);
  const endingOf = ({ opener }: OpenBlock): string =>
    opener.kind === 'open-tag' ? `</${opener.name}>` : `${cursor.open}/${opener.kind}${cursor.close}`;
  const complain = (piece: Piece, problem: string, hint: string): void => {
    if (!quiet) parsing.report.add(piece, 'syntax', `${clip(textOf(piece))} ${problem}.`, hint);
    quiet = true;
  };
  for (const piece of pieces) {
    const block = blocks.at(-1);
    if (piece.kind === 'text' || piece.kind === 'placeholder') add(piece);
    else if (piece.kind === 'if' || piece.kind === 'for' || piece.kind === 'open-tag') {
      descend(parsing, piece.source, piece.start);
      blocks.push({
        opener: piece as OpenBlock['opener'],
        sections: [{ when: 'when' in piece ? piece.when : undefined, parts: [] }],
        hasElse: false,
      });
    } else if (piece.kind === 'comment') continue;
    else if (!block) complain(piece, 'belongs to no block', 'Remove it, or add the tag that starts its block.');
    else if (!belongsTo(piece, block))
      complain(
        piece,
        `does not fit the open ${clip(textOf(block.opener))}`,
        `End that block first, with ${endingOf(block)}`,
      );
    else if (piece.kind === 'else' || piece.kind === 'else-if') {
      block.sections.push({ when: 'when' in piece ? piece.when : undefined, parts: [] });
      block.hasElse = piece.kind === 'else';
    } else {
      blocks.pop();
      parsing.depth--;
      add(finish(block, piece));
    }
  }
  for (const block of blocks.toReversed())
    complain(block.opener, 'is never ended', `Add ${endingOf(block)} where it ends.`);
  parsing.depth -= blocks.length;
  return top;
}

function belongsTo(piece: Piece, { opener, hasElse }: OpenBlock): boolean {
  if (opener.kind === 'open-tag') return piece.kind === 'close-tag' && piece.name === opener.name;
  return (
    piece.kind === `end-${opener.kind}` ||
    (!hasElse && (piece.kind === 'else' || (piece.kind === 'else-if' && opener.kind === 'if')))
  );
}

function finish({ opener, sections, hasElse }: OpenBlock, ending: Piece): Part {
  const at = between(opener, ending);
  const otherwise = hasElse ? sections.pop()!.parts : [];
  const { parts } = sections[0]!;
  if (opener.kind === 'open-tag') return { kind: 'tag', name: opener.name, parts, ...at };
  if (opener.kind === 'for')
    return { kind: 'for', variable: opener.variable, list: opener.list, parts, otherwise, ...at };
  return {
    kind: 'if',
    cases: sections.map((section) => ({ when: section.when!, parts: section.parts })),
    otherwise,
    ...at,
  };
}
