import {
  ColumnSurvey,
  isPlainObject,
  quote,
  reasonOf,
  resolveHeader,
  setOwn,
  settleColumns,
  type ObjectType,
  type Type,
} from '@rulewright/core/internal';
import type { Entry, InputSource, RecordStream } from '@rulewright/files/internal';
import { usageError } from './errors.js';
import type { FactFlags } from './options.js';
import type { Project } from './project.js';

type Facts = Record<string, unknown>;

/**
 * The records of `--data`, each with `--facts` and `--set` laid over it. With no `--data`, those two make the only
 * record. `declared` is `project.declaredFacts(book)`, and `bytes` stands in for a pipe that has been read already.
 */
export async function openFacts(
  flags: FactFlags,
  project: Project,
  declared: ObjectType | undefined,
  bytes?: InputSource,
): Promise<RecordStream> {
  const given = await givenFacts(flags, declared);
  if (flags.data === undefined) return streamOf({ record: 1, line: 1, facts: given });
  if (Array.isArray(given)) throw usageError('With --data, --facts must be an object, to lay over each record.');
  const { openRecords } = await import('@rulewright/files/internal');
  const { dataFormat: format, dateOrder, decimal } = flags;
  const records = await openRecords(bytes ?? flags.data, {
    ...project.textOptions,
    format,
    dateOrder,
    decimal,
    facts: declared,
  });
  if (Object.keys(given).length === 0) return records;
  async function* batches(): AsyncGenerator<Entry[], void> {
    for await (const batch of records.batches)
      yield batch.map((entry) => (entry.facts ? { ...entry, facts: overlaid(entry.facts, given) } : entry));
  }
  return { ...records, batches: batches() };
}

/** The facts of `--facts` and `--set`. */
export async function givenFacts(flags: FactFlags, declared: ObjectType | undefined): Promise<Facts> {
  let facts = flags.facts === undefined ? {} : await parsedFacts(flags.facts);
  for (const pair of flags.set ?? []) {
    if (Array.isArray(facts)) throw usageError('With --set, --facts must be an object.');
    facts = overlaid(facts, await settingOf(pair, flags, declared));
  }
  return facts;
}

function streamOf(entry: Entry): RecordStream {
  // eslint-disable-next-line @typescript-eslint/require-await -- a stream is asynchronous, even of one
  const batches = (async function* () {
    yield [entry];
  })();
  return { name: 'the command line', batches, progress: () => undefined, close: () => Promise.resolve() };
}

async function parsedFacts(text: string): Promise<Facts> {
  if (/^\s*[{[]/.test(text)) return (await parsedJson(text, '--facts')) as Facts;
  const hint = text.includes('=') ? `Write --set ${text}` : `For a file, write --data ${text}`;
  throw usageError(`--facts takes a JSON object such as '{"total": 60}', not ${quote(text)}.`, hint);
}

async function parsedJson(text: string, what: string): Promise<unknown> {
  const { parseJson } = await import('@rulewright/files/internal');
  try {
    return parseJson(text);
  } catch (thrown) {
    const hint = `Put names and texts in double quotes, and the whole in single ones: '{"tier": "gold"}'. In any shell, --set tier=gold works too.`;
    throw usageError(`${what} is not valid JSON: ${reasonOf(thrown)}`, hint);
  }
}

async function settingOf(pair: string, flags: FactFlags, declared: ObjectType | undefined): Promise<Facts> {
  const at = pair.indexOf('=');
  const name = pair.slice(0, Math.max(0, at)).trim();
  if (name === '')
    throw usageError(`--set takes name=value, not ${quote(pair)}.`, 'Write --set total=60, for example.');
  const { path, type } = resolveHeader(name, declared);
  if (path.some((step) => typeof step === 'number'))
    throw usageError(
      `--set cannot set one item of a list, as in ${quote(name)}.`,
      `Give the whole list: --set 'sizes=[1, 2]'`,
    );
  const text = pair.slice(at + 1);
  const isJson = type?.kind === 'text' ? false : /^\s*(?:[{["]|null$)/.test(text);
  const value = isJson ? await parsedJson(text, `--set ${name}`) : cellValue(text, name, type, flags);
  return path.reduceRight((inner: unknown, step) => ({ [step]: inner }), value) as Facts;
}

/** What the text would be as the only cell of a CSV column. */
function cellValue(text: string, name: string, type: Type | undefined, { dateOrder, decimal }: FactFlags): unknown {
  // Unasked, 1,5 could as well be meant as a list.
  if (text.includes(',') && !type && !decimal && !dateOrder) return text;
  const survey = new ColumnSurvey<null>(type, dateOrder !== undefined);
  survey.see(text, null);
  const { readers, ambiguities } = settleColumns([survey], { separator: ',', dateOrder, decimal, presumedMark: '.' });
  const [ambiguity] = ambiguities;
  if (!ambiguity) return readers[0]!(text);
  const hint =
    ambiguity.kind === 'date'
      ? 'Write it like 2026-01-31, or add --date-order.'
      : 'Write it like 1234.5, or add --decimal.';
  throw usageError(`In --set ${name}, ${quote(text)} can be read in two ways.`, hint);
}

/** A name that differs only in case is the same fact, as it is to a rule. */
function overlaid(base: Facts, over: Facts): Facts {
  const facts = { ...base };
  for (const [name, value] of Object.entries(over)) {
    const isSame = (key: string): boolean => key.toLowerCase() === name.toLowerCase();
    const key = Object.hasOwn(base, name) ? name : (Object.keys(base).find(isSame) ?? name);
    const old = Object.hasOwn(base, key) ? base[key] : undefined;
    setOwn(facts, key, isPlainObject(old) && isPlainObject(value) ? overlaid(old, value) : value);
  }
  return facts;
}
