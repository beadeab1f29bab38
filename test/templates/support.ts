import type { RulewrightError } from 'rulewright';

export const SEEDED = { seed: 20260305, numRuns: 200 };

/** `line:column` and the hint of an error's first diagnostic, with its code. */
export function summaryOf({ diagnostics: [first] }: RulewrightError): { code: string; at: string; hint: string } {
  return { code: first!.code, at: `${first!.line}:${first!.column}`, hint: first!.hint ?? '' };
}
