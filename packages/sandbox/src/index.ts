import { RulewrightError, type Sandbox } from '@rulewright/core';
import { reasonOf } from '@rulewright/core/internal';
import { MB, resolveLimits, type SandboxLimits } from './limits.js';
import { QuickJs } from './quickjs.js';
import { Realm } from './realm.js';
import { QuickJsSandbox } from './sandbox.js';
import { failedAssumption } from './self-check.js';

export type { SandboxLimits };

/**
 * Starts a sandbox for `[EVAL]` scripts, to pass to `createEngine` as `sandbox`. Any number of engines may share one,
 * and it needs no closing. Rejects with `arguments` for a bad limit, and with `script` if its guards do not work here.
 */
export async function createSandbox(limits: SandboxLimits = {}): Promise<Sandbox> {
  const resolved = resolveLimits(limits);
  const heapSize = resolved.memoryMb * MB;
  try {
    const quickJs = await QuickJs.start(heapSize);
    const realm = new Realm(quickJs);
    const failed = failedAssumption(quickJs, realm, heapSize);
    if (failed !== undefined) throw new Error(`it could not confirm that ${failed}`);
    return new QuickJsSandbox(realm, resolved);
  } catch (cause) {
    throw new RulewrightError('script', `The sandbox cannot start: ${reasonOf(cause)}.`, {
      hint: 'It needs WebAssembly, and quickjs-emscripten 0.32.0 installed as it is published, outside any bundle.',
      cause,
    });
  }
}
