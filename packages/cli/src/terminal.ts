import { once } from 'node:events';
import { printable, reasonOf } from '@rulewright/core/internal';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

/** Each style gives the text in that style, or plain where colour is off. */
export type Paint = Readonly<Record<keyof typeof STYLES, (text: string) => string>>;

// Stands for the escape character in styled text, so that `print` can tell our colours from those in someone's data.
const OUR_ESCAPE = `\uFDD3${Math.random().toString(36).slice(2)}`;

function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : stream.isTTY && TERM !== 'dumb';
}

function paintFor(name: 'stdout' | 'stderr'): Paint {
  const styles = Object.entries(STYLES).map(([style, [on, off]]) => [
    style,
    (text: string) => (hasColour(process[name]) ? `${OUR_ESCAPE}[${on}m${text}${OUR_ESCAPE}[${off}m` : text),
  ]);
  return Object.fromEntries(styles) as Paint;
}

/** For text that goes to `print`. Pad a text before painting it. */
export const paint = paintFor('stdout');
/** For text that goes to `note`. */
export const paintNote = paintFor('stderr');

/** Painted text as plain text, for a file. */
export function unpainted(text: string): string {
  return text.replace(new RegExp(`${OUR_ESCAPE}\\[\\d+m`, 'g'), '');
}

function forTerminal(text: string): string {
  return printable(text).replaceAll(OUR_ESCAPE, '\x1b');
}

/** Writes a line, or several, to standard output. No control character in it gets through, except those of `paint`. */
export function print(text = ''): void {
  process.stdout.write(`${forTerminal(text)}\n`);
}

/** Writes one JSON document to standard output. */
export function printJson(document: unknown): void {
  print(JSON.stringify(document, undefined, 2));
}

/** Writes text to standard output exactly, unless that is a terminal. */
export function write(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printable(text.replaceAll('\r\n', '\n')) : text);
}

/** The streams whose reader has left. */
const unread = new Set<NodeJS.WriteStream>();
let needsReader = true;

/** For work whose point is not what it prints, such as writing files: a closed pipe does not stop it. */
export function outliveReader(): void {
  needsReader = false;
}

/** Settles once standard output, and standard error, have room for more. */
export async function drained(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableNeedDrain && !unread.has(stream)) await once(stream, 'drain').catch(() => undefined);
  }
}

let hasStatus = false;

/** Shows a line on standard error until the next one replaces it. With no text, it is removed. */
export function status(text = ''): void {
  if (hasStatus || text !== '') process.stderr.write(`\r${forTerminal(text)}\x1b[K`);
  hasStatus = text !== '';
}

/** Writes a line to standard error, as safely as `print`. */
export function note(text: string): void {
  status();
  process.stderr.write(`${forTerminal(text)}\n`);
}

const noticed = new Set<string>();

/** Says what was assumed about a file, once however often the file is read. */
export function notice(message: string): void {
  if (!noticed.has(message)) note(`${paintNote.yellow('note:')} ${message}`);
  noticed.add(message);
}

/** Ends the process when its output has nowhere to go: quietly if the reader has left, as `head` does. */
export function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      const hasLeft = error.code === 'EPIPE';
      if (hasLeft && !needsReader) return void unread.add(stream);
      if (stream === process.stdout) status();
      if (stream === process.stdout && !hasLeft)
        note(`${paintNote.red('error:')} Cannot write the output: ${reasonOf(error)}`);
      if (!hasLeft) process.exitCode = 2;
      process.exit();
    });
  }
}
