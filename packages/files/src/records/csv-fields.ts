import {
  quote,
  resolveHeader,
  setOwn,
  tidyHeader,
  type CellReader,
  type ObjectType,
  type Type,
} from '@rulewright/core/internal';
import { faultError } from '../errors.js';
import type { Row } from './csv-rows.js';

/** Where a column's cells go in a record. */
export interface Field {
  readonly header: string;
  readonly isNamed: boolean;
  /** The objects on the way, for a header such as `customer.tier` whose fact is declared. */
  readonly parents: readonly string[];
  readonly key: string;
  readonly type: Type | undefined;
}

export function fieldsOf(file: string, header: Row, separator: string, facts: ObjectType | undefined): Field[] {
  const names = header.cells.map(tidyHeader);
  const exact = new Set(names);
  const fields = names.map((name, index): Field => {
    const plain = { header: name || `Column ${index + 1}`, isNamed: name !== '', parents: [], type: undefined };
    const { path, type } = resolveHeader(plain.header, facts);
    const spelled = path.join('.');
    // Beside `price`, a column `Price` keeps its own name.
    const isDeclared =
      type && path.every((step) => typeof step === 'string') && (spelled === name || !exact.has(spelled));
    if (!isDeclared) return { ...plain, key: plain.header };
    return { ...plain, parents: path.slice(0, -1).map(String), key: String(path.at(-1)), type };
  });

  const owners = new Map<string, number>();
  const idOf = (path: readonly string[]): string => path.join('\n');
  const clash = (first: number, second: number): never => {
    throw faultError(file, {
      line: header.line,
      text: header.cells.join(separator),
      message: `Columns ${first + 1} and ${second + 1} both stand for ${quote(fields[first]!.header)}.`,
      hint: "The file's first row must give each column a name of its own.",
    });
  };
  fields.forEach(({ parents, key }, index) => {
    const id = idOf([...parents, key]);
    if (owners.has(id)) clash(owners.get(id)!, index);
    owners.set(id, index);
  });
  fields.forEach(({ parents }, index) => {
    const owner = parents
      .map((_, depth) => owners.get(idOf(parents.slice(0, depth + 1))))
      .find((at) => at !== undefined);
    if (owner !== undefined) clash(owner, index);
  });
  return fields;
}

export type Facts = Record<string, unknown>;

/** Makes records from rows. `columns` are those to keep. */
export function recordMaker(
  columns: readonly { readonly index: number; readonly field: Field; readonly read: CellReader }[],
): (cells: readonly string[]) => Facts {
  // Copying one blank record gives all the same shape, and makes even `__proto__` an ordinary key.
  const blank: Facts = {};
  for (const { field } of columns) setOwn(blank, field.parents[0] ?? field.key, null);
  return (cells) => {
    const facts = { ...blank };
    for (const { index, field, read } of columns) {
      const value = read(cells[index] ?? '');
      if (field.parents.length === 0) facts[field.key] = value;
      else setOwn(field.parents.reduce(childOf, facts), field.key, value);
    }
    return facts;
  };
}

function childOf(parent: Facts, name: string): Facts {
  if (!Object.hasOwn(parent, name) || parent[name] === null) setOwn(parent, name, {});
  return parent[name] as Facts;
}
