import { isInHeader, type Span } from './source.js';
import { clip, quote } from './wording.js';

/** For `E-Mail`, which reads as `E - Mail`. `name` is the part that was looked for, and ends where `at` does. */
export function hintForCutName(name: string, at: Span, known: readonly string[]): string | undefined {
  const start = at.end - name.length;
  const isWritten = (whole: string): boolean =>
    whole.length > name.length &&
    at.source.text.slice(start, start + whole.length).toLowerCase() === whole.toLowerCase();
  const whole = known.find(isWritten);
  return whole && `A name with signs in it goes in backticks: \`${clip(whole)}\``;
}

/** For what a JavaScript programmer writes, and the language reads as the name of a fact. */
export function hintForJavaScript(name: string): string | undefined {
  if (name === 'Math') return 'Write Round(x), Max(a, b) and so on, with no Math.';
  return name.includes('${') ? "Backticks hold a fact's name. A text with values in it is $'Hi {name}'" : undefined;
}

/** What else the author may have meant by a name that is no fact. */
export function hintForNonFact(name: string, at: Span): string {
  return isInHeader(at)
    ? "Start the header of a result with 'then', and that of a note with //."
    : `If it is a text, write ${quote(name)} in quotes.`;
}
