import { RulewrightError } from '@rulewright/core';

/** A value is outside what a command accepts. */
export function argumentError(message: string, hint: string): RulewrightError {
  return new RulewrightError('arguments', message, { hint });
}

/** A formatter cannot use its value or its argument. */
export function formatError(message: string, hint: string): RulewrightError {
  return new RulewrightError('format', message, { hint });
}

export function requireNotNegative(command: string, parameter: string, value: number): void {
  if (value < 0)
    throw argumentError(`The ${parameter} of ${command} is ${value}, which is negative.`, 'Give 0 or more.');
}
