import type { Definition, Let } from '../../binder/bound.js';
import { errorAt, type RulewrightError } from '../../diagnostics/error.js';
import { textOf } from '../../diagnostics/source.js';
import { nearest } from '../../diagnostics/suggest.js';
import type { LoadedBook } from '../../program/book.js';
import { asOurs } from '../../runtime/failure.js';
import { Inspector } from '../../runtime/inspector.js';
import { runSettings, type RunOptions, type Settings } from '../../runtime/settings.js';
import { weigh } from '../../runtime/weigh.js';
import { after, finishing, type Awaitable } from '../../values/awaitable.js';
import type { Reasoning } from './explanation.js';

export interface Ending {
  readonly value: unknown;
  readonly error?: RulewrightError;
}

/** The settings of dry, traced runs that all see the same clock. */
export function rehearsalSettings(book: LoadedBook, options: RunOptions): Settings {
  const settings = runSettings(book.compiler.settings, options);
  return { ...settings, now: settings.now ?? new Date(), dryRun: true, trace: true };
}

/** A dry run whose error is a result, and which can tell afterwards how it went. */
export class Rehearsal extends Inspector {
  private readonly lets: Let[] = [];

  perform(definition: Definition): Awaitable<Ending> {
    const { run } = this;
    return this.attempt(() =>
      after(this.inspect(definition), (value) => (weigh([value, run.extras.events], run), value)),
    );
  }

  /** Only for a traced run. */
  reasoning(book: LoadedBook): Reasoning {
    const evidence = this.evidence!;
    const absent = new Map<string, string | undefined>();
    for (const [{ at, key }, { near }] of evidence.absent) {
      const path = textOf(at);
      absent.set(path, absent.get(path) ?? near ?? (path === key ? nearest(path, book.bound.letNames) : undefined));
    }
    return {
      trace: this.trace,
      lets: this.lets.map(({ name, body }) => ({
        name,
        value: evidence.values.get(body),
        from: evidence.valuesIn(body).filter(({ text }) => body.kind === 'read' || text !== textOf(body.at)),
      })),
      absent: [...absent].map(([path, near]) => ({ path, ...(near !== undefined && { near }) })),
    };
  }

  override definition(definition: Definition): unknown {
    const result = super.definition(definition);
    const { evidence } = this;
    if (definition.kind !== 'let' || !evidence) return result;
    return after(result, (value) => {
      // A value too large to show must end the run here, where that is a result, and not in `reasoning`.
      evidence.valuesIn(definition.body);
      evidence.released(value);
      this.lets.push(definition);
      return value;
    });
  }

  protected attempt(work: () => unknown): Awaitable<Ending> {
    const { run } = this;
    run.checkSignal();
    return finishing<unknown, Ending>(
      work,
      (value) => ({ value }),
      (thrown) => {
        const error = asOurs(thrown);
        // These are about how the host called us, not about the rules.
        if (error.code === 'aborted') throw error;
        if (error.code !== 'async' || run.isAsync) return { value: null, error };
        const { at, message } = error.problems[0]!;
        throw errorAt(at, 'async', message, "The application's developer must call explainAsync or testAsync.");
      },
    );
  }
}
