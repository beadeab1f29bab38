import type { Sandbox } from '@rulewright/core';
import type { Script, ScriptFailure } from '@rulewright/core/internal';
import type { SandboxLimits } from '@rulewright/sandbox';

/** Starts QuickJS only once the compiler has met a script, wherever that is: in an include, a table or a placeholder. */
export class LazySandbox implements Sandbox {
  readonly [Symbol.toStringTag] = 'Sandbox';
  private started: Sandbox | undefined;
  private isWanted = false;

  constructor(private readonly limits: SandboxLimits | undefined) {}

  compile(code: string): Script | ScriptFailure {
    if (this.started) return this.started.compile(code);
    this.isWanted = true;
    return { failure: 'script', message: 'The sandbox has not started yet.' };
  }

  /** Does `compile`, and once more with the sandbox started if it met a script. */
  async around<T>(compile: () => T | Promise<T>): Promise<T> {
    if (this.started) return compile();
    try {
      const result = await compile();
      if (!this.isWanted) return result;
    } catch (thrown) {
      if (!this.isWanted) throw thrown;
    }
    const { createSandbox } = await import('@rulewright/sandbox');
    this.started ??= await createSandbox(this.limits);
    return compile();
  }
}
