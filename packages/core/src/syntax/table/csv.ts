/** A row of a decision table, as a spreadsheet shows it. */
export interface Row {
  /** Counted from 1, empty rows too. */
  readonly number: number;
  /** Without their quotes, and without spaces outside the quotes. */
  readonly cells: readonly string[];
  /** Where each cell starts in the CSV text. */
  readonly starts: readonly number[];
  readonly end: number;
  /** The cell whose opening quote has no closing quote at the cell's end. */
  readonly unclosed: number | undefined;
}

const SEPARATOR_LINE = /^\uFEFF?"?sep=([^\r\n"\w])"?[,;\t ]*(?:[\r\n]|$)/i;

/** The separator that a first line such as `sep=;` names. */
export function declaredSeparator(text: string): string | undefined {
  return SEPARATOR_LINE.exec(text)?.[1];
}

export function isBlankRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** How many cells there are up to the last that holds something. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

/** The rows that are not empty, with any line ends. */
export function* readRows(text: string, separator: string): Generator<Row, void> {
  const endsCell = (at: number): boolean =>
    at >= text.length || text[at] === separator || text[at] === '\n' || text[at] === '\r';
  const afterSpaces = (at: number): number => {
    while (!endsCell(at) && (text[at] === ' ' || text[at] === '\t')) at++;
    return at;
  };
  let at = text.startsWith('\uFEFF') ? 1 : 0;
  for (let number = 1; at < text.length; number++) {
    const cells: string[] = [];
    const starts: number[] = [];
    let unclosed: number | undefined;
    do {
      starts.push(at);
      const start = (at = afterSpaces(at));
      const close = text[start] === '"' ? closingQuote(text, start) : undefined;
      if (close !== undefined && close >= 0 && endsCell(afterSpaces(close + 1))) {
        cells.push(
          text
            .slice(start + 1, close)
            .replaceAll('""', '"')
            .replace(/\r\n?/g, '\n'),
        );
        at = afterSpaces(close + 1);
      } else {
        if (close !== undefined) unclosed ??= cells.length;
        while (!endsCell(at)) at++;
        cells.push(text.slice(start, at).trim());
      }
    } while (text[at++] === separator);
    if (!isBlankRow(cells)) yield { number, cells, starts, end: at - 1, unclosed };
    if (text[at - 1] === '\r' && text[at] === '\n') at++;
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
