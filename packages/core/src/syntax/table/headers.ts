import { findField, withoutNull, type ObjectType, type Type } from '../../values/types.js';

/** The names, and the positions in lists, that lead to a fact. */
export type FactPath = readonly [string, ...(string | number)[]];

const STEP = /(?:^|(?!^)\.)(?:`((?:[^`]|``)+)`|([^\s.`[\]](?:[^.`[\]]*[^\s.`[\]])?))|(?!^)\[(\d{1,9})\]/gy;
const LONGEST_PATH = 500;

/** A header as it reads in the spreadsheet, where a wrapped line or a stray space does not show. */
export function tidyHeader(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** `customer.tier` and `items[0].sku` are paths. Anything else, such as `Avg. price`, is one name. */
function splitPath(header: string): FactPath {
  const steps = header.length <= LONGEST_PATH ? [...header.matchAll(STEP)] : [];
  if (steps.length === 0 || steps.map((step) => step[0]).join('') !== header) return [header];
  const path = steps.map(([, quoted, name, index]) => quoted?.replaceAll('``', '`') ?? name ?? Number(index));
  return path as unknown as FactPath;
}

/** The fact that a header names: spelled as it is declared and with its type, if it is declared. */
export function resolveHeader(header: string, facts: ObjectType | undefined): { path: FactPath; type?: Type } {
  const path = splitPath(header);
  return (facts && (declared([header], facts) ?? declared(path, facts))) ?? { path };
}

function declared(path: FactPath, facts: ObjectType): { path: FactPath; type: Type } | undefined {
  const spelled: (string | number)[] = [];
  let type: Type = facts;
  for (const step of path) {
    if (typeof step === 'number') {
      if (type.kind !== 'list') return undefined;
      spelled.push(step);
      type = withoutNull(type.item);
    } else {
      const found: ReturnType<typeof findField> = type.kind === 'object' ? findLoosely(type, step) : undefined;
      if (!found) return undefined;
      spelled.push(found.name);
      type = withoutNull(found.field.type);
    }
  }
  return { path: spelled as unknown as FactPath, type };
}

/** `Unit Price` also finds `unitPrice` or `unit_price`, where only one field is like it. */
function findLoosely(type: ObjectType, name: string): ReturnType<typeof findField> {
  const found = findField(type, name);
  if (found) return found;
  const letters = (text: string): string => text.toLowerCase().replace(/[ _-]/g, '');
  const wanted = letters(name);
  const matches = [...type.fields.keys()].filter((other) => letters(other) === wanted);
  return matches.length === 1 ? findField(type, matches[0]!) : undefined;
}
