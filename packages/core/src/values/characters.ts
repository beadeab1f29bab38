// Whole characters, as a reader counts them: an emoji or a letter with its accents is one.

// Below U+0300 nothing combines, except a carriage return with its line feed.
const MAY_COMBINE = /[\u0300-\uffff]|\r\n/;
// Intl.Segmenter copies its input for every segment, so a long text goes through it in pieces.
const PIECE = 256;

let segmenter: Intl.Segmenter | undefined;

/** Where the `count` whole characters from `start` end, and how many there were if the text ends sooner. */
export function skipCharacters(text: string, count: number, start = 0): { end: number; count: number } {
  if (!MAY_COMBINE.test(text.slice(start, start + count + 1))) {
    const end = Math.min(text.length, start + count);
    return { end, count: end - start };
  }
  segmenter ??= new Intl.Segmenter('en');
  let end = start;
  let skipped = 0;
  let size = PIECE;
  while (end < text.length && skipped < count) {
    const from = end;
    const to = from + size;
    for (const { segment, index } of segmenter.segment(text.slice(from, to))) {
      const segmentEnd = from + index + segment.length;
      // A segment that touches the cut (or half a surrogate pair there) may go on in the next piece.
      if (skipped === count || (to < text.length && segmentEnd >= to - 1)) break;
      end = segmentEnd;
      skipped++;
    }
    size = end === from ? size * 2 : PIECE;
  }
  return { end, count: skipped };
}

/** The whole characters from position `start` up to, but not including, `end`, as far as they exist. */
export function sliceCharacters(text: string, start: number, end: number): string {
  const from = skipCharacters(text, start).end;
  return text.slice(from, skipCharacters(text, Math.max(0, end - start), from).end);
}
