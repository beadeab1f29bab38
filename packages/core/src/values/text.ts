import { numberText } from './decimal.js';
import type { Environment } from './environment.js';
import { isList } from './kind.js';
import { limitError } from './limits.js';
import { entriesOf, itemAt } from './read.js';
import { offsetAt } from './time-zone.js';

/** A value as a template shows it with no spec. A list's or an object's text is counted against the run's limit. */
export function plainText(value: unknown, environment: Environment, depth = 0): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return dateText(value, environment.timeZone);
  if (value instanceof URL) return value.href;
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (!isList(value)) return jsonText(value, environment, depth);
  return joinItems(value, ', ', environment, depth, (item) => {
    const text = plainText(item, environment, depth + 1);
    if (typeof item !== 'object') environment.spendCharacters(text.length);
    return text;
  });
}

/** ISO 8601 with the zone's offset, since in UTC the start of a day in Berlin would show as the day before. */
function dateText(date: Date, timeZone: string): string {
  const offset = offsetAt(date.getTime(), timeZone);
  const shown = new Date(date.getTime() + offset);
  // Before time zones, offsets had seconds, which ISO 8601 cannot write.
  if (offset === 0 || offset % 60_000 !== 0 || Number.isNaN(shown.getTime())) return date.toISOString();
  const hoursAndMinutes = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return shown.toISOString().replace('Z', (offset < 0 ? '-' : '+') + hoursAndMinutes);
}

/** The JSON of what an author can read of a value, counted against the run's limit. It never calls `toJSON`. */
export function jsonText(value: unknown, environment: Environment, depth = 0): string {
  if (value instanceof URL) return jsonText(value.href, environment);
  if (typeof value !== 'object' || value === null || value instanceof Date) {
    if (typeof value === 'string') environment.spendCharacters(value.length);
    const text = JSON.stringify(value instanceof Date ? value.toISOString() : value) ?? 'null';
    environment.spendCharacters(text.length - (typeof value === 'string' ? value.length : 0));
    return text;
  }
  environment.spendCharacters(2);
  if (isList(value))
    return `[${joinItems(value, ',', environment, depth, (item) => jsonText(item, environment, depth + 1))}]`;
  const member = (entry: unknown): string => {
    const [name, item] = entry as [string, unknown];
    return `${jsonText(name, environment)}:${jsonText(item, environment, depth + 1)}`;
  };
  return `{${joinItems(entriesOf(value), ',', environment, depth, member)}}`;
}

function joinItems(
  list: readonly unknown[],
  separator: string,
  environment: Environment,
  depth: number,
  write: (item: unknown) => string,
): string {
  if (depth >= environment.limits.depth) throw limitError('depth', environment.limits);
  environment.spendCharacters(separator.length * list.length);
  const texts: string[] = [];
  for (let index = 0; index < list.length; index++) texts.push(write(itemAt(list, index)));
  return texts.join(separator);
}
