/** A piece of a custom number format. `whole` and `fraction` are runs of digit placeholders. */
export type Piece =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'whole' | 'fraction'; readonly count: number }
  | { readonly kind: 'point' }
  | { readonly kind: 'exponent'; readonly letter: string; readonly plus: string; readonly width: number };

/** What stands between the semicolons of a custom number format. */
export interface Section {
  readonly pieces: readonly Piece[];
  /** Digit placeholders before and after the point. */
  readonly wholePlaces: number;
  readonly fractionPlaces: number;
  /** Digits that are written even when they are zero. */
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly isGrouped: boolean;
  readonly hasExponent: boolean;
  /** The value is multiplied by ten to this power: `%` adds 2, `‰` 3, and a comma before the point takes 3. */
  readonly power: number;
}

const TOKEN = /'[^']*'?|"[^"]*"?|\\.?|[Ee][+-]?0+|./gsu;

/** The sections in order, with undefined for one that is left empty. */
export function parseSections(pattern: string): (Section | undefined)[] {
  const groups: string[][] = [[]];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === ';') groups.push([]);
    else groups.at(-1)!.push(token);
  }
  return groups.slice(0, 3).map((tokens, index) => (index === 0 || tokens.length > 0 ? toSection(tokens) : undefined));
}

function toSection(tokens: readonly string[]): Section {
  const pieces: Piece[] = [];
  const placeholders = { whole: '', fraction: '' };
  /** For each comma among the whole digits, how many placeholders come before it. */
  const commas: number[] = [];
  let side: 'whole' | 'fraction' = 'whole';
  let hasExponent = false;
  let power = 0;
  for (const token of tokens) {
    if (token === '0' || token === '#') {
      placeholders[side] += token;
      append(pieces, { kind: side, count: 1 });
    } else if (token === '.') {
      if (side === 'whole') pieces.push({ kind: 'point' });
      side = 'fraction';
    } else if (token === ',') {
      if (side === 'whole' && placeholders.whole !== '') commas.push(placeholders.whole.length);
    } else if (!hasExponent && /^[Ee]./.test(token)) {
      hasExponent = true;
      const width = Math.min(10, token.length - token.indexOf('0'));
      pieces.push({ kind: 'exponent', letter: token[0]!, plus: token[1] === '+' ? '+' : '', width });
    } else {
      power += token === '%' ? 2 : token === '‰' ? 3 : 0;
      append(pieces, { kind: 'literal', text: literalText(token) });
    }
  }
  const { whole, fraction } = placeholders;
  const scalingCommas = commas.filter((before) => before === whole.length).length;
  return {
    pieces,
    wholePlaces: whole.length,
    fractionPlaces: fraction.length,
    leastWhole: whole.replace(/^#+/, '').length,
    leastFraction: fraction.lastIndexOf('0') + 1,
    isGrouped: commas.length > scalingCommas,
    hasExponent,
    power: power - 3 * scalingCommas,
  };
}

function append(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if (last?.kind === 'literal' && piece.kind === 'literal') {
    pieces[pieces.length - 1] = { kind: 'literal', text: last.text + piece.text };
  } else if (last?.kind === piece.kind && 'count' in last) {
    pieces[pieces.length - 1] = { kind: last.kind, count: last.count + 1 };
  } else pieces.push(piece);
}

function literalText(token: string): string {
  const first = token[0]!;
  if (first === '\\') return token.slice(1);
  if (first !== "'" && first !== '"') return token;
  return token.slice(1, token.length > 1 && token.endsWith(first) ? -1 : undefined);
}
