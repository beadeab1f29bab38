// Control characters, and the marks that reorder text, would act on the terminal that shows a message.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Writes control characters other than tab and line feed as escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Replaces each of those characters with one mark, so that columns stay where they are. */
export function printableInPlace(text: string): string {
  return text.replace(UNPRINTABLE, '\uFFFD');
}

/** A piece of someone's text that is short enough, and safe, for one line of a message. */
export function clip(text: string, most = 60): string {
  // An escape is up to six times as long as its character, so the text is measured again with them.
  const shown = printable(
    text
      .slice(0, most + 1)
      .replaceAll('\r', '\\r')
      .replaceAll('\n', '\\n'),
  );
  return shown.length > most ? `${shown.slice(0, most).replace(/[\ud800-\udbff]$|\\(?:u[\da-f]{0,3})?$/, '')}…` : shown;
}

export function quote(text: string): string {
  return `'${clip(text)}'`;
}

/** `a, b or c`, with a long list cut short. */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'or', most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What was thrown, in words. Host code can throw anything. */
export function reasonOf(thrown: unknown): string {
  const reason: unknown =
    typeof thrown === 'object' && thrown !== null && 'message' in thrown ? thrown.message : thrown;
  return typeof reason === 'object' || typeof reason === 'function' || reason === undefined
    ? 'no reason given'
    : clip((reason as string | number | boolean | bigint | symbol).toString(), 500);
}
