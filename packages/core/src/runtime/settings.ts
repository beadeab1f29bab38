import type { DependencyContainer } from 'tsyringe';
import { knownLocale } from '../formats/locale.js';
import { BoundedCache } from '../values/bounded-cache.js';
import { toDate } from '../values/convert.js';
import { DEFAULT_LIMITS, type Limits } from '../values/limits.js';
import { offsetAt } from '../values/time-zone.js';
import { badOption, checkNames } from './options.js';

/** Options of one run. Those given to `createEngine` are the defaults for all of its runs. */
export interface RunOptions {
  /** The clock reading, as a date or ISO 8601 text. By default the clock is read once, when first needed. */
  readonly now?: Date | string | undefined;
  /** An IANA name. The default is `UTC`, never the machine's zone. */
  readonly timeZone?: string | undefined;
  /** A BCP 47 tag. By default, formats follow .NET's invariant culture. */
  readonly locale?: string | undefined;
  /** An ISO 4217 code, for the `C` format. */
  readonly currency?: string | undefined;
  /** Makes `Random`, `Pick`, `Uuid` and a script's `Math.random` repeatable. */
  readonly seed?: number | string | undefined;
  /** Ends the run with an `aborted` error. */
  readonly signal?: AbortSignal | undefined;
  /** The container that `context.resolve` uses in this run. */
  readonly scope?: DependencyContainer | undefined;
  /** Runs none of the host's actions, and adds `calls` and `complete` to the outcome. */
  readonly dryRun?: boolean | undefined;
  /** Adds `trace` and `calls` to the outcome. */
  readonly trace?: boolean | undefined;
}

export const RUN_OPTIONS = ['now', 'timeZone', 'locale', 'currency', 'seed', 'signal', 'scope', 'dryRun', 'trace'];

/** Verified options, with the defaults filled in. */
export interface Settings {
  readonly limits: Limits;
  readonly container: () => DependencyContainer;
  readonly now: Date | undefined;
  readonly timeZone: string;
  readonly locale: string | undefined;
  readonly currency: string | undefined;
  readonly seed: number | string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly scope: DependencyContainer | undefined;
  readonly dryRun: boolean;
  readonly trace: boolean;
}

export function engineSettings(
  options: RunOptions & { readonly limits?: Partial<Limits> | undefined },
  container: () => DependencyContainer,
): Settings {
  const plain = { limits: limitsFrom(options.limits), container, timeZone: 'UTC', dryRun: false, trace: false };
  return overridden(plain as Settings, options);
}

export function runSettings(defaults: Settings, options: RunOptions | undefined): Settings {
  if (options === undefined || options === null) return defaults;
  checkNames(options, RUN_OPTIONS);
  return overridden(defaults, options);
}

function overridden(defaults: Settings, options: RunOptions): Settings {
  const { now, locale, currency, seed, signal, scope } = options;
  const timeZone = options.timeZone === undefined ? defaults.timeZone : verifiedZone(options.timeZone);
  if (seed !== undefined && typeof seed !== 'string' && !Number.isFinite(seed))
    throw badOption('seed', 'a number or text', seed);
  if (signal && typeof signal.addEventListener !== 'function') throw badOption('signal', 'an AbortSignal', signal);
  if (scope && typeof scope.resolve !== 'function') throw badOption('scope', 'a tsyringe container', scope);
  if (currency !== undefined && (typeof currency !== 'string' || !/^[A-Za-z]{3}$/.test(currency)))
    throw badOption('currency', "a code such as 'EUR'", currency);
  return {
    limits: defaults.limits,
    container: defaults.container,
    now: now === undefined ? defaults.now : verifiedDate(now, timeZone),
    timeZone,
    locale: locale === undefined ? defaults.locale : verifiedLocale(locale),
    currency: currency?.toUpperCase() ?? defaults.currency,
    seed: seed ?? defaults.seed,
    signal: signal ?? defaults.signal,
    scope: scope ?? defaults.scope,
    dryRun: Boolean(options.dryRun ?? defaults.dryRun),
    trace: Boolean(options.trace ?? defaults.trace),
  };
}

function verifiedZone(timeZone: string): string {
  if (typeof timeZone !== 'string') throw badOption('timeZone', "a name such as 'Europe/Oslo'", timeZone);
  offsetAt(0, timeZone);
  return timeZone;
}

const locales = new BoundedCache<string>(200);

function verifiedLocale(locale: string): string {
  if (typeof locale !== 'string') throw badOption('locale', "a tag such as 'de-DE'", locale);
  return locales.get(locale, knownLocale);
}

function verifiedDate(now: Date | string, timeZone: string): Date {
  const date = toDate(now, timeZone);
  if (!date || Number.isNaN(date.getTime())) throw badOption('now', "a date, or text such as '2026-01-31T09:00Z'", now);
  return new Date(date);
}

function limitsFrom(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  checkNames(given, Object.keys(limits));
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const most = given[name] ?? limits[name];
    if (typeof most !== 'number' || !(most >= 0)) throw badOption(`limits.${name}`, 'a number from 0 up', most);
    limits[name] = most;
  }
  return Object.freeze(limits);
}
