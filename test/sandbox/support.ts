import type { createEngine, Sandbox } from 'rulewright';
import { createSandbox } from 'rulewright/sandbox';
import type { backEnds } from '../support/engines.js';

type RunOptions = Parameters<ReturnType<typeof createEngine>['evaluate']>[2];

/** Its clock is so generous that a busy machine cannot change a result. */
export const patientSandbox = await createSandbox({ timeoutMs: 20_000 });

/** A function that evaluates one script through an engine. */
export function evaluator({ engineWith }: (typeof backEnds)[number], sandbox: Sandbox = patientSandbox) {
  const engine = engineWith({ sandbox });
  return (code: string, facts: object = {}, options?: RunOptions): unknown =>
    engine.evaluate(`[EVAL]${code}[/EVAL]`, facts, options);
}
