import { setTimeout as sleep } from 'node:timers/promises';
import { RulewrightError, type Engine, type RuleBook } from '@rulewright/core';
import { badOption, checkNames, reasonOf } from '@rulewright/core/internal';
import type { FSWatcher } from 'chokidar';
import { asInputError, cannotRead, warn } from '../errors.js';
import { checkTypes } from '../options.js';
import { LOAD_OPTIONS, loaderOf, type LoadRulesOptions, type ReadThrough } from './load.js';
import { agrees, restamp, stampNow, type Stamps } from './stamps.js';

/** Options of `watchRules`. */
export interface WatchRulesOptions<Facts = unknown> extends LoadRulesOptions<Facts> {
  /** Called after a new book has taken the old one's place. Not called for the first. */
  readonly onReload?: ((book: RuleBook<Facts>) => unknown) | undefined;
  /** Called when changed files do not load. The last good book stays. By default it is a warning on standard error. */
  readonly onError?: ((error: RulewrightError) => unknown) | undefined;
  /** How long all the files must stay unchanged before they count as wholly written. Default 200. */
  readonly settleMs?: number | undefined;
}

/** A rule file that is being watched. */
export interface WatchedRules<Facts = unknown> {
  /** The latest good book. Read it afresh for each run; a run keeps the book that it started on. */
  readonly book: RuleBook<Facts>;
  /** Stops watching, and lets the process end. No callback comes after it, and `book` stays usable. */
  close(): Promise<void>;
}

/** Network drives and swapped symbolic links give no events, so the files are also looked at this often. */
const POLL_MS = 1000;

/** One try at loading, with all that it read or failed to read. */
interface Attempt {
  readonly stamps: Stamps;
  readonly texts: ReadonlyMap<string, string>;
  readonly result: RuleBook | RulewrightError;
}

/**
 * Loads a rule file, and loads it again whenever it, an include or a table changes. If the first load fails, it
 * rejects and nothing is watched.
 */
export async function watchRules<Facts = unknown>(
  engine: Engine,
  path: string,
  options: WatchRulesOptions<Facts> = {},
): Promise<WatchedRules<Facts>> {
  checkNames(options, [...LOAD_OPTIONS, 'onReload', 'onError', 'settleMs']);
  const { onReload, onError, settleMs = 200, ...forLoading } = options;
  checkTypes(options);
  if (!(typeof settleMs === 'number' && settleMs >= 0 && settleMs < 2 ** 31)) {
    throw badOption('settleMs', 'a number of milliseconds, 0 or more', settleMs);
  }
  const load = loaderOf(engine, path, forLoading);
  const { watch } = await import('chokidar');
  const first = attempt(path, load, new Map());
  if (first.result instanceof RulewrightError) throw first.result;
  const events = (paths: string[]): FSWatcher => watch(paths, { ignoreInitial: true, depth: 0 });
  const watcher = new Watcher(path, load, events, { onReload, onError, settleMs }, first, first.result);
  return {
    get book() {
      return watcher.book;
    },
    close: () => watcher.close(),
  };
}

/** `good` holds the texts of the book in use. */
function attempt(name: string, load: (through: ReadThrough) => RuleBook, good: ReadonlyMap<string, string>): Attempt {
  const [stamps, texts] = [new Map<string, string>(), new Map<string, string>()];
  const through: ReadThrough = (path, read) => {
    if (!stamps.has(path)) stamps.set(path, stampNow(path));
    const text = read();
    // Saving starts by emptying the file, and an empty rule file would compile.
    if (text.trim() === '' && good.get(path)?.trim()) {
      throw cannotRead(
        path,
        'it has become empty, as a file does when saving fails.',
        'If that is meant, leave a // comment in it.',
      );
    }
    texts.set(path, text);
    return text;
  };
  try {
    return { stamps, texts, result: load(through) };
  } catch (thrown) {
    return { stamps, texts, result: asInputError(name, thrown) };
  }
}

class Watcher {
  private good: Attempt;
  private events: FSWatcher;
  private readonly poll = setInterval(() => this.wake(), POLL_MS);
  private readonly stop = new AbortController();
  private isBusy = false;
  private wasWoken = false;

  constructor(
    private readonly name: string,
    private readonly load: (through: ReadThrough) => RuleBook,
    private readonly watch: (paths: string[]) => FSWatcher,
    private readonly options: Pick<WatchRulesOptions, 'onReload' | 'onError'> & { readonly settleMs: number },
    private last: Attempt,
    public book: RuleBook,
  ) {
    this.good = last;
    this.events = this.listen(last.stamps);
  }

  async close(): Promise<void> {
    this.stop.abort();
    clearInterval(this.poll);
    await this.events.close();
  }

  private listen(stamps: Stamps): FSWatcher {
    const wake = (): void => this.wake();
    // An error here, such as too many watched files, only makes reloading wait for the next poll.
    return this.watch([...stamps.keys()])
      .on('ready', wake)
      .on('all', wake)
      .on('error', wake);
  }

  private wake(): void {
    this.wasWoken = true;
    if (!this.isBusy) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.isBusy = true;
    try {
      while (this.wasWoken) {
        this.wasWoken = false;
        const stamps = await restamp(this.last.stamps);
        if (!agrees(stamps, this.last.stamps)) this.adopt(await this.settledAttempt(stamps));
      }
    } catch (thrown) {
      this.report(asInputError(this.name, thrown));
    }
    this.isBusy = false;
  }

  /** An attempt whose files all stood still from `settleMs` before it until after it. */
  private async settledAttempt(seen: Stamps): Promise<Attempt> {
    const { signal } = this.stop;
    for (let before = seen; ;) {
      await sleep(this.options.settleMs, undefined, { signal });
      let now = await restamp(before);
      if (agrees(now, before)) {
        const tried = attempt(this.name, this.load, this.good.texts);
        now = await restamp(new Map([...before, ...tried.stamps]));
        if (agrees(now, before)) return tried;
      }
      before = now;
    }
  }

  private adopt(next: Attempt): void {
    if (this.stop.signal.aborted) return;
    const { last } = this;
    const { result, stamps, texts } = next;
    this.last = next;
    if (stamps.size !== last.stamps.size || [...stamps.keys()].some((path) => !last.stamps.has(path))) {
      void this.events.close();
      this.events = this.listen(stamps);
    }
    if (result instanceof RulewrightError) return this.report(result);
    // Saved without a change.
    if (last.result === this.good.result && texts.size === last.texts.size && agrees(texts, last.texts)) {
      this.last = { ...next, result: this.book };
      return;
    }
    this.good = next;
    this.book = result;
    guarded(
      () => this.options.onReload?.(result),
      (cause) => this.report(new RulewrightError('command', `onReload failed: ${reasonOf(cause)}`, { cause })),
    );
  }

  private report(error: RulewrightError): void {
    if (this.stop.signal.aborted) return;
    const { onError } = this.options;
    if (!onError) return warn(`The last good rules stay in use.\n${error.message}`);
    guarded(
      () => onError(error),
      (thrown) => warn(`onError failed: ${reasonOf(thrown)}\nIt was called with: ${error.message}`),
    );
  }
}

/** A host's callback may throw or reject, and neither may end the watching or the process. */
function guarded(callback: () => unknown, onFailure: (thrown: unknown) => void): void {
  new Promise((done) => done(callback())).catch(onFailure);
}
