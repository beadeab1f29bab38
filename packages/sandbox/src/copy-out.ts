import type { Context } from '@rulewright/core';
import { clip, isObject, limitError, setOwn, type ScriptFailure } from '@rulewright/core/internal';
import { MARK, type Refusal } from './guest/bridge.js';
import { Stop } from './stop.js';

/** Reads the bridge's answer: `=` and the result, or `!` and a refusal. A script can tamper with both, so both are checked. */
export function copyOut(answer: string, context: Context): { readonly value: unknown } | ScriptFailure {
  const content = parseJson(answer.slice(1));
  if (answer.startsWith('=')) return { value: revive(content, 0, context) };
  const refusal = (isObject(content) ? content : {}) as Refusal;
  if ('limit' in refusal) throw refusal.limit === 'depth' ? limitError('depth', context.limits) : new Stop('output');
  if (typeof refusal.holds !== 'string') throw new Stop('fault');
  return {
    failure: 'script',
    message: `The script's result ${refusal.holds === 'itself' ? 'contains' : 'is or contains'} ${clip(refusal.holds)}.`,
    hint: /NaN|Infinity/.test(refusal.holds)
      ? 'Look for a division by zero, or arithmetic on something that is not a number.'
      : 'End the script with text, a number, true, false, null, a date, or a list or plain object of those.',
  };
}

export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new Stop('fault');
  }
}

/** Turns marks back into dates, and counts what was made against the run's own limits. */
function revive(value: unknown, depth: number, context: Context): unknown {
  if (typeof value === 'string') return reviveText(value, context);
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Stop('fault');
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= context.limits.depth) throw limitError('depth', context.limits);
  if (Array.isArray(value)) {
    context.spendSteps(value.length);
    return value.map((item) => revive(item, depth + 1, context));
  }
  for (const [name, member] of Object.entries(value)) {
    context.spendSteps(1);
    context.spendCharacters(name.length);
    setOwn(value as Record<string, unknown>, name, revive(member, depth + 1, context));
  }
  return value;
}

function reviveText(text: string, context: Context): string | Date {
  context.spendCharacters(text.length);
  if (!text.startsWith(MARK)) return text;
  if (text[1] === MARK) return text.slice(1);
  const date = new Date(Number(text.slice(1)));
  if (Number.isNaN(date.getTime())) throw new Stop('fault');
  return date;
}
