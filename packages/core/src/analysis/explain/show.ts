import type { RecordedCall } from '../../diagnostics/error.js';
import { clip } from '../../diagnostics/wording.js';
import { keyText, literalText } from '../../syntax/table/rule-text.js';
import { numberText } from '../../values/decimal.js';
import { isList, isObject } from '../../values/kind.js';
import { itemAt, namesOf, readExact } from '../../values/read.js';

/** A value as an author would write it, on one line. Past about `room` characters, the rest is only hinted at. */
export function showValue(value: unknown, room = 80): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return showText(value, Math.max(room, 20));
  if (typeof value === 'function') return 'a lambda';
  if (value instanceof Date) return value.toISOString().replace('.000Z', 'Z');
  if (isList(value))
    return `[${showParts(value.length, room, (index, left) => showRead(() => itemAt(value, index), left))}]`;
  if (!isObject(value)) return 'null';
  const names = namesOf(value);
  const member = (index: number, left: number): string => {
    const name = keyText(clip(names[index]!));
    return `${name}: ${showRead(() => readExact(value, names[index]!), left - name.length)}`;
  };
  return names.length === 0 ? '{}' : `{ ${showParts(names.length, room, member)} }`;
}

export function showCall({ command, args }: RecordedCall, room = 200): string {
  const shown = Object.entries(args).map(([name, value]) => `${name}: ${showValue(value, room)}`);
  return `${command}(${shown.join(', ')})`;
}

function showText(text: string, room: number): string {
  const piece = text.length > room ? `${text.slice(0, room).replace(/[\ud800-\udbff]$/, '')}…` : text;
  // What cannot be seen is often why two texts differ.
  return /[^\S ]|\p{Cf}/u.test(piece) ? JSON.stringify(piece).replace(/[^\S ]|\p{Cf}/gu, escaped) : literalText(piece);
}

function escaped(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function showParts(count: number, room: number, show: (index: number, left: number) => string): string {
  const parts: string[] = [];
  for (let left = room - 4; parts.length < count && left > 0; left -= parts.at(-1)!.length + 2)
    parts.push(show(parts.length, left));
  if (parts.length < count) parts.push(parts.length === 0 ? '…' : `… ${count - parts.length} more`);
  return parts.join(', ');
}

/** The host's data may hold what no rule could read, such as NaN or a getter that throws. */
function showRead(read: () => unknown, room: number): string {
  try {
    return showValue(read(), room);
  } catch {
    return '(unreadable)';
  }
}
