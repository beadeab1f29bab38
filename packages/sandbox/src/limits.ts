import { RulewrightError, toolkit } from '@rulewright/core';
import { didYouMean, isObject, listed, quote, type ScriptFailure } from '@rulewright/core/internal';

/** Bounds on what scripts may cost, each a whole number from 1. Passing one is a `limit` error. */
export interface SandboxLimits {
  /** Megabytes of memory for one evaluation, at most 1,024. Default 32. */
  readonly memoryMb?: number | undefined;
  /** Milliseconds for one evaluation, which may also take 20,000 steps for each of them. Default 250. */
  readonly timeoutMs?: number | undefined;
  /** Milliseconds for all scripts of one run. Default 1,000, or `timeoutMs` if that is more. */
  readonly runTimeoutMs?: number | undefined;
  /** Kilobytes of one script's code. Default 16. */
  readonly sourceKb?: number | undefined;
  /** Kilobytes of JSON copied into one evaluation. Default 1,024. */
  readonly inputKb?: number | undefined;
  /** Kilobytes of JSON in one result. Default 1,024. */
  readonly outputKb?: number | undefined;
}

export type LimitName = keyof SandboxLimits;
export type Limits = Readonly<Record<LimitName, number>>;

export const KB = 1024;
export const MB = 1024 * KB;
/** Low enough that a loop of simple statements runs out of steps, which is repeatable, before it runs out of time. */
export const STEPS_PER_MS = 20_000;

const DAY = 86_400_000;
const DEFAULTS: Limits = {
  memoryMb: 32,
  timeoutMs: 250,
  runTimeoutMs: 1000,
  sourceKb: 16,
  inputKb: 1024,
  outputKb: 1024,
};
const HIGHEST: Limits = {
  memoryMb: 1024,
  timeoutMs: DAY,
  runTimeoutMs: DAY,
  sourceKb: 1024,
  inputKb: 256 * 1024,
  outputKb: 256 * 1024,
};

const figure = (count: number): string => count.toLocaleString('en-US');

export function resolveLimits(given: SandboxLimits): Limits {
  if (!isObject(given)) {
    throw new RulewrightError('arguments', `The sandbox's limits must be an object, not ${toolkit.describe(given)}.`, {
      hint: 'Write createSandbox({ timeoutMs: 500 }), for example.',
    });
  }
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given) as [string, unknown][]) {
    if (!isLimitName(name)) {
      const names = Object.keys(DEFAULTS);
      throw new RulewrightError('arguments', `The sandbox has no limit named ${quote(name)}.`, {
        hint: didYouMean(name, names) ?? `Its limits are ${listed(names, 'and')}.`,
      });
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 1 || value > HIGHEST[name]) {
      const wanted = `a whole number from 1 to ${figure(HIGHEST[name])}`;
      throw new RulewrightError(
        'arguments',
        `The sandbox's ${name} must be ${wanted}, not ${toolkit.describe(value)}.`,
      );
    }
    limits[name] = value;
  }
  if (given.runTimeoutMs === undefined) limits.runTimeoutMs = Math.max(limits.runTimeoutMs, limits.timeoutMs);
  return limits;
}

function isLimitName(name: string): name is LimitName {
  return Object.hasOwn(DEFAULTS, name);
}

const EXCESS: Record<LimitName, (most: string) => string> = {
  memoryMb: (most) => `The script needs more than the limit of ${most} MB of memory.`,
  timeoutMs: (most) => `The script takes longer than the limit of ${most} ms.`,
  runTimeoutMs: (most) => `The scripts of this run together take longer than the limit of ${most} ms.`,
  sourceKb: (most) => `The script is longer than the limit of ${most} KB.`,
  inputKb: (most) => `The data that the script names is larger than the limit of ${most} KB.`,
  outputKb: (most) => `The script's result is larger than the limit of ${most} KB.`,
};

export function pastLimit(name: LimitName, limits: Limits): ScriptFailure {
  return {
    failure: 'limit',
    message: EXCESS[name](figure(limits[name])),
    hint: `Make it smaller, or ask the application's developer to raise the sandbox's option ${name}.`,
  };
}

export function pastSteps(limits: Limits): ScriptFailure {
  return {
    failure: 'limit',
    message: `The script needs more than the limit of ${figure(limits.timeoutMs * STEPS_PER_MS)} steps.`,
    hint: "Look for a loop that never ends, or ask the application's developer to raise the sandbox's option timeoutMs.",
  };
}

export const PAST_STACK: ScriptFailure = {
  failure: 'limit',
  message: "The script, or its data, is nested deeper than the limit of the sandbox's stack.",
  hint: 'Look for a function that calls itself without end, or use a loop. No option raises this limit.',
};
