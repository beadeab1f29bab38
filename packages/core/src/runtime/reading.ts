import type { ReadStep } from '../binder/bound.js';
import { located, RulewrightError } from '../diagnostics/error.js';
import { hintForCutName, hintForJavaScript, hintForNonFact } from '../diagnostics/fact-hints.js';
import { textOf } from '../diagnostics/source.js';
import { nearest } from '../diagnostics/suggest.js';
import { clip, counted, listed, quote } from '../diagnostics/wording.js';
import { conform } from '../values/conform.js';
import { toNumber } from '../values/convert.js';
import { numberText } from '../values/decimal.js';
import { takesDefault, withDefaults } from '../values/defaults.js';
import { describeValue, isList, isObject } from '../values/kind.js';
import { limitError } from '../values/limits.js';
import { admit, itemAt, namesOf, readExact, readMember } from '../values/read.js';
import { describeType, mayBe } from '../values/types.js';
import type { Run } from './run.js';

const MANY_NAMES = 128;
const LEAST_SEARCH_BUDGET = 1_000_000;

/** One step of a path: the member or item `key` of `holder`, checked against what is declared. */
export function readStep(holder: unknown, key: unknown, step: ReadStep, run: Run): unknown {
  if (holder === null || key === null) return null;
  try {
    const value = lookUp(holder, key, step, run);
    if (value !== undefined) return declared(value, holder, key, step, run);
    if (step.field?.fallback) return fallback(step, run);
    if (step.isTolerant) return null;
    throw absence(holder, key, step);
  } catch (thrown) {
    throw located(thrown, step.at);
  }
}

/** The same, for generated code that has already read the own property, which may be a getter. */
export function finishStep(raw: unknown, holder: unknown, step: ReadStep, run: Run): unknown {
  try {
    const value = admit(raw, step.key as string);
    return value === undefined ? readStep(holder, step.key, step, run) : declared(value, holder, step.key, step, run);
  } catch (thrown) {
    throw located(thrown, step.at);
  }
}

/** Whether a step that gave null found nothing at all. */
export function isAbsent(holder: unknown, key: unknown): boolean {
  if (typeof key !== 'string' || holder === null) return false;
  const lower = key.toLowerCase();
  return !isObject(holder) || !namesOf(holder).some((name) => name.toLowerCase() === lower);
}

export function nearName(holder: unknown, key: unknown): string | undefined {
  return isObject(holder) && typeof key === 'string' ? nearest(key, namesOf(holder)) : undefined;
}

function lookUp(holder: unknown, key: unknown, step: ReadStep, run: Run): unknown {
  if (typeof key !== 'string' && typeof key !== 'number') {
    throw new RulewrightError('type', `Between [ and ] goes a name or a position, but this is ${describeValue(key)}.`, {
      hint: "Write items[0] or row['Unit Price'].",
    });
  }
  if (isObject(holder)) return member(holder, key, run);
  const position = toNumber(key);
  if (position === undefined) return readMember(holder, key as string);
  if (!isList(holder)) {
    throw new RulewrightError('type', `Only a list has items by position, but this is ${describeValue(holder)}.`, {
      hint: 'For a part of a text, write text.Substring(start, length).',
    });
  }
  if (!Number.isInteger(position) || position < 0) {
    throw new RulewrightError('type', `A position is a whole number from 0 up, but this is ${numberText(position)}.`, {
      hint: 'The first item is [0]. For the last, write list.Last().',
    });
  }
  return step.isArgument && position >= holder.length ? undefined : itemAt(holder, position);
}

function member(holder: object, key: string | number, run: Run): unknown {
  if (typeof key === 'number' && holder instanceof Map && holder.has(key)) return admit(holder.get(key));
  const name = typeof key === 'number' ? numberText(key) : key;
  const exact = readExact(holder, name);
  if (exact !== undefined) return exact;
  chargeSearch(holder instanceof Map ? holder.size : Object.keys(holder).length, run);
  return readMember(holder, name);
}

/**
 * Looking for another case goes through all the names, which the runtime lists slowly once they are many. This has a
 * count of its own, because the rule index skips such reads and must leave the steps as trying each rule would.
 */
function chargeSearch(names: number, run: Run): void {
  const cost = names > MANY_NAMES ? names : names >> 4;
  if (cost === 0) return;
  const searched = (run.extras.searched = (run.extras.searched ?? 0) + cost);
  if (searched > Math.max(run.limits.steps, LEAST_SEARCH_BUDGET)) throw limitError('steps', run.limits);
}

function declared(value: unknown, holder: unknown, key: unknown, step: ReadStep, run: Run): unknown {
  const { field } = step;
  if (!field) return value;
  if (value === null) {
    if (takesDefault(field, holder as object, key as string)) return fallback(step, run);
    if (step.isTolerant || mayBe(field.type, 'null')) return null;
  }
  const fit = conform(value, field.type, step.isLast ? 'items' : 'top', run);
  if (fit !== undefined) return step.isLast ? withDefaults(fit, field.type, run) : fit;
  const misfit =
    isList(value) && field.type.kind === 'list'
      ? `it holds ${describeValue(firstMisfit(value, step, run))}`
      : `it is ${describeValue(value)}`;
  const hint =
    value === null
      ? 'Correct the data. If it may be empty, declare it with a ? after its name.'
      : 'Correct the data, or the declaration of the facts.';
  const message = `${clip(textOf(step.at))} must be ${describeType(field.type)}, but ${misfit}.`;
  throw new RulewrightError('type', message, { hint });
}

function firstMisfit(list: readonly unknown[], { field }: ReadStep, run: Run): unknown {
  return list.find((item) => conform([item], field!.type, 'items', run) === undefined) ?? null;
}

function fallback({ field }: ReadStep, run: Run): unknown {
  const value = admit(field!.fallback!()) ?? null;
  return withDefaults(conform(value, field!.type, 'top', run) ?? value, field!.type, run);
}

function absence(holder: unknown, key: unknown, step: ReadStep): RulewrightError {
  const name = String(key);
  const path = clip(textOf(step.at));
  if (step.isArgument) {
    const given = isList(holder) ? `only ${counted(holder.length, 'argument')}` : 'named facts and no arguments';
    const hint = isList(holder) ? 'Arguments count from 0.' : "Write the fact's name, such as {total}.";
    return new RulewrightError('missing-fact', `There is no argument ${name}: the template got ${given}.`, { hint });
  }
  const asCall = step.isCallable ? `To call it, write ${path}()` : undefined;
  if (!isObject(holder)) {
    const hint =
      asCall ?? (isList(holder) ? `For its items, write Map(i => i.${clip(name)}) or [0].${clip(name)}` : undefined);
    const message = `${path} cannot be read, because ${describeValue(holder)} has no member ${quote(name)}.`;
    return new RulewrightError('missing-fact', message, { hint });
  }
  const near = nearName(holder, name);
  const names = namesOf(holder);
  const present = names.length > 0 ? `There is ${listed(names.slice(0, 1000).map(quote), 'and', 8)}. ` : '';
  const isMember = textOf(step.at).replaceAll('`', '').toLowerCase() !== name.toLowerCase();
  const asText = isMember ? '' : `${hintForNonFact(name, step.at)} `;
  const asData =
    near === undefined
      ? `${present}${asText}If it may be absent, write ${path} ?? 0 or another default.`
      : `Did you mean ${quote(near)}?`;
  const hint =
    hintForCutName(name, step.at, names) ??
    hintForJavaScript(name) ??
    (asCall && !isMember ? `${asData} To call the command or set, write ${path}()` : asData);
  const where = isMember ? ` in ${path}` : '';
  return new RulewrightError('missing-fact', `There is no fact ${quote(name)}${where}.`, { hint });
}
