import type { Context } from '@rulewright/core';
import { entriesOf, isList, isObject, itemAt, limitError, readExact, type Script } from '@rulewright/core/internal';
import { MARK } from './guest/bridge.js';
import { Stop } from './stop.js';

/** A script's variables, as a JSON list in which names and values alternate. */
export interface Input {
  readonly json: string;
  readonly hasMarks: boolean;
}

/** The facts that a script reaches as `facts.key`, so that the others are neither read nor copied. */
export function namedPart(facts: unknown, keys: Script['factKeys']): unknown {
  if (keys === 'all' || !isObject(facts)) return facts ?? {};
  const entries = keys.map((key) => [key, readExact(facts, key)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Writes what an author may read of the host's values, and stops as soon as that is too large or too deep. */
export function copyIn(variables: Iterable<readonly [string, unknown]>, mostBytes: number, context: Context): Input {
  let json = '';
  let hasMarks = false;

  function needRoom(characters: number): void {
    if (json.length + characters > mostBytes) throw new Stop('input');
  }

  function writeText(text: string): void {
    needRoom(text.length);
    json += JSON.stringify(text);
  }

  function writeMarked(text: string): void {
    hasMarks = true;
    writeText(MARK + text);
  }

  function write(value: unknown, depth: number): void {
    needRoom(1);
    if (typeof value === 'string') (value.startsWith(MARK) ? writeMarked : writeText)(value);
    else if (typeof value !== 'object' || value === null) json += String(value);
    else if (value instanceof Date) writeMarked(String(value.getTime()));
    else if (depth >= context.limits.depth) throw limitError('depth', context.limits);
    else if (isList(value)) writeList(value, depth + 1);
    else writeObject(value, depth + 1);
  }

  function writeList(list: readonly unknown[], depth: number): void {
    needRoom(list.length);
    json += '[';
    for (let index = 0; index < list.length; index++) {
      if (index > 0) json += ',';
      write(itemAt(list, index), depth);
    }
    json += ']';
  }

  function writeObject(holder: object, depth: number): void {
    // Listing the members of a large Map or buffer would itself take the memory.
    if (holder instanceof Map) needRoom(holder.size);
    else if (ArrayBuffer.isView(holder)) needRoom(holder.byteLength);
    json += '{';
    entriesOf(holder).forEach(([name, value], index) => {
      if (index > 0) json += ',';
      writeText(name);
      json += ':';
      write(value, depth);
    });
    json += '}';
  }

  for (const [name, value] of variables) {
    json += `${json === '' ? '' : ','}${JSON.stringify(name)},`;
    write(itemAt([value], 0), 0);
  }
  if (Buffer.byteLength(json) > mostBytes) throw new Stop('input');
  return { json: `[${json}]`, hasMarks };
}
