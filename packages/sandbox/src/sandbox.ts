import type { Context, Sandbox } from '@rulewright/core';
import { offsetAt, type Script, type ScriptFailure } from '@rulewright/core/internal';
import { copyIn, namedPart } from './copy-in.js';
import { copyOut } from './copy-out.js';
import { stopFailure, syntaxFailure, thrownFailure } from './failures.js';
import { KB, pastLimit, STEPS_PER_MS, type Limits } from './limits.js';
import type { Realm } from './realm.js';
import { chooseForm, type Form } from './source/form.js';
import { factKeysIn, outsideNames } from './source/names.js';
import { tokenize } from './source/tokens.js';

/** A short `timeoutMs` must not make a valid file fail to load on a busy machine. */
const LEAST_MS_TO_PARSE = 1000;
/** Obsolete functions, whose names are more likely to mean a fact. */
const YIELDING_GLOBALS = new Set(['escape', 'unescape']);

export class QuickJsSandbox implements Sandbox {
  readonly [Symbol.toStringTag] = 'Sandbox';
  readonly #realm: Realm;
  readonly #limits: Limits;
  readonly #millisecondsByRun = new WeakMap<Context, number>();

  constructor(realm: Realm, limits: Limits) {
    this.#realm = realm;
    this.#limits = limits;
  }

  compile(code: string): Script | ScriptFailure {
    const limits = this.#limits;
    if (Buffer.byteLength(code) > limits.sourceKb * KB) return pastLimit('sourceKb', limits);
    const timeoutMs = Math.max(limits.timeoutMs, LEAST_MS_TO_PARSE);
    try {
      return this.#realm.parsing(timeoutMs, (errorIn) => {
        const tokens = tokenize(code);
        const { form, error } = chooseForm(code, tokens, errorIn);
        return error ? syntaxFailure(error, form) : this.#script(form, outsideNames(tokens), factKeysIn(tokens));
      });
    } catch (error) {
      return stopFailure(error, { ...limits, timeoutMs }, 'timeoutMs');
    }
  }

  #script(form: Form, used: Set<string>, factKeys: Script['factKeys']): Script {
    const usesFacts = used.delete('facts');
    // Facts are found in any case, so a fact `date` or `number` would otherwise take the place of `Date` or `Number`.
    const names = [...used].filter((name) => !this.#realm.globals.has(name) || YIELDING_GLOBALS.has(name));
    return {
      names,
      factKeys: usesFacts ? factKeys : [],
      run: (variables, facts, context) =>
        this.#run(form, usesFacts ? [...variables, ['facts', namedPart(facts, factKeys)]] : variables, context),
    };
  }

  #run(form: Form, variables: Iterable<readonly [string, unknown]>, context: Context): ReturnType<Script['run']> {
    const limits = this.#limits;
    const leftInRun = limits.runTimeoutMs - (this.#millisecondsByRun.get(context) ?? 0);
    if (leftInRun <= 0) return pastLimit('runTimeoutMs', limits);
    // The first use of a zone loads its data, which is not the script's doing.
    offsetAt(0, context.timeZone);
    const started = performance.now();
    try {
      // The host's getters run here, before the realm is in use, so they may themselves run scripts.
      const input = copyIn(variables, limits.inputKb * KB, context);
      const answer = this.#realm.run(form.code, input, context, {
        milliseconds: Math.min(limits.timeoutMs, leftInRun),
        steps: limits.timeoutMs * STEPS_PER_MS,
        outputBytes: limits.outputKb * KB,
        depth: context.limits.depth,
      });
      return typeof answer === 'string' ? copyOut(answer, context) : thrownFailure(answer, form, context.facts);
    } catch (error) {
      return stopFailure(error, limits, leftInRun < limits.timeoutMs ? 'runTimeoutMs' : 'timeoutMs');
    } finally {
      this.#millisecondsByRun.set(context, (this.#millisecondsByRun.get(context) ?? 0) + performance.now() - started);
    }
  }
}
