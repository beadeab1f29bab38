import { RulewrightError } from '@rulewright/core';
import { clip, didYouMean, isObject, namesOf, quote, type ScriptFailure } from '@rulewright/core/internal';
import { PAST_STACK, pastLimit, pastSteps, type Limits } from './limits.js';
import type { Thrown } from './realm.js';
import type { Form } from './source/form.js';
import { Stop } from './stop.js';

const MOST_IN_REASON = 300;

const FAULT: ScriptFailure = {
  failure: 'script',
  message: 'The script left the sandbox unable to give a result.',
  hint: "Write it another way, and leave JavaScript's built-in objects as they are.",
};

export function syntaxFailure(thrown: Thrown, form: Form): ScriptFailure {
  if (isStackOverflow(thrown)) return PAST_STACK;
  const reason = thrown.message.replace("unexpected token in expression: ''", 'it ends too soon');
  const failure = scriptFailure(`The script is not valid JavaScript: ${sentence(reason)}`, thrown, form);
  if (reason !== 'return not in a function') return failure;
  return { ...failure, hint: "Leave out 'return': the script's last expression is its result." };
}

export function thrownFailure(thrown: Thrown, form: Form, facts: unknown): ScriptFailure {
  if (isStackOverflow(thrown)) return PAST_STACK;
  const absent = thrown.name === 'ReferenceError' ? /^'(.+)' is not defined$/.exec(thrown.message)?.[1] : undefined;
  if (absent === undefined) {
    const kind = thrown.name === '' || thrown.name === 'Error' ? '' : `${clip(thrown.name)}: `;
    return scriptFailure(`The script failed: ${kind}${sentence(thrown.message || 'no reason given')}`, thrown, form);
  }
  return {
    ...scriptFailure(`The script uses ${quote(absent)}, which is not a fact or a variable.`, thrown, form),
    hint:
      didYouMean(absent, isObject(facts) ? namesOf(facts) : []) ??
      `If it is a fact that may be absent, write facts.${clip(absent)}. A script cannot call commands or the application.`,
  };
}

/** The failure for what the host threw during an evaluation. The engine's own errors pass through. */
export function stopFailure(error: unknown, limits: Limits, clock: 'timeoutMs' | 'runTimeoutMs'): ScriptFailure {
  if (error instanceof RulewrightError) throw error;
  // Some of QuickJS's recursion overflows the host's stack before its own.
  if (!(error instanceof Stop)) return error instanceof RangeError ? PAST_STACK : FAULT;
  switch (error.reason) {
    case 'time':
      return pastLimit(clock, limits);
    case 'steps':
      return pastSteps(limits);
    case 'memory':
      return pastLimit('memoryMb', limits);
    case 'input':
      return pastLimit('inputKb', limits);
    case 'output':
      return pastLimit('outputKb', limits);
    case 'fault':
      return FAULT;
  }
}

function isStackOverflow({ name, message }: Thrown): boolean {
  return message === 'stack overflow' && (name === 'InternalError' || name === 'SyntaxError');
}

function scriptFailure(message: string, thrown: Thrown, form: Form): ScriptFailure {
  const offset = form.offsetOf(thrown);
  return { failure: 'script', message, ...(offset !== undefined && { offset }) };
}

function sentence(reason: string): string {
  return clip(reason, MOST_IN_REASON).replace(/(?<![.!?…])$/, '.');
}
