import { toolkit, type Context } from '@rulewright/core';
import { isList, offsetAt } from '@rulewright/core/internal';
import type { Input } from './copy-in.js';
import { parseJson } from './copy-out.js';
import { BRIDGE } from './guest/bridge.js';
import { CLOCK } from './guest/clock.js';
import { KB } from './limits.js';
import { QuickJs, type Completion, type Handle } from './quickjs.js';
import { Stop, within } from './stop.js';

/** What a script threw. `name` is empty unless it is an Error; `line` and `column` count from 1, in code points. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  readonly place?: { readonly line: number; readonly column: number };
}

/** What a script can learn of its run, besides its variables. */
export type Surroundings = Pick<Context, 'now' | 'timeZone' | 'random'>;

export interface Allowance {
  readonly milliseconds: number;
  readonly steps: number;
  readonly outputBytes: number;
  readonly depth: number;
}

const FILE = 'script';
const PLACE = new RegExp(`[ (]${FILE}:(\\d+):(\\d+)`);
const MOST_IN_DESCRIPTION = 64 * KB;

/** The world that scripts run in. Each use starts from the same state, and throws a `Stop` past its allowance. */
export class Realm {
  /** The names that JavaScript itself defines. */
  readonly globals: ReadonlySet<string>;
  private readonly bridge: Readonly<Record<'load' | 'save' | 'describe', Handle>>;
  private surroundings: Surroundings | undefined;

  constructor(private readonly quickJs: QuickJs) {
    const services = [
      () => this.surroundings!.now.getTime(),
      (instant: number) => (Number.isNaN(instant) ? 0 : offsetAt(instant, this.surroundings!.timeZone)),
      (shown: number) => instantOf(shown, this.surroundings!.timeZone),
      () => quickJs.localTimeReadings,
      () => this.surroundings!.random(),
    ];
    const installClock = valueOf(quickJs.evaluate(CLOCK, 'clock', 'run'));
    valueOf(quickJs.call(installClock, ...services.map((service) => quickJs.newFunction(service))));
    const bridge = valueOf(quickJs.evaluate(BRIDGE, 'bridge', 'run'));
    const member = (name: string): Handle => quickJs.property(bridge, name);
    this.bridge = { load: member('load'), save: member('save'), describe: member('describe') };
    this.globals = new Set(parseJson(quickJs.readText(member('globals'), MOST_IN_DESCRIPTION)) as string[]);
    quickJs.takeSnapshot();
  }

  /** Gives `work` a function that finds the syntax error in some code, without running it. */
  parsing<Result>(milliseconds: number, work: (errorIn: (code: string) => Thrown | undefined) => Result): Result {
    const { quickJs } = this;
    const errorIn = (code: string): Thrown | undefined =>
      quickJs.fromSnapshot(() => {
        quickJs.stepsLeft = Infinity;
        const completion = quickJs.evaluate(code, FILE, 'check');
        return 'thrown' in completion ? this.describe(completion.thrown) : undefined;
      });
    return within(milliseconds, () => work(errorIn));
  }

  /** The bridge's answer for the code's result, or what the code threw. */
  run(code: string, input: Input, surroundings: Surroundings, allowance: Allowance): string | Thrown {
    this.surroundings = surroundings;
    try {
      return within(allowance.milliseconds, () =>
        this.quickJs.fromSnapshot(() => this.evaluate(code, input, allowance)),
      );
    } finally {
      this.surroundings = undefined;
    }
  }

  private evaluate(code: string, input: Input, { steps, outputBytes, depth }: Allowance): string | Thrown {
    const { quickJs, bridge } = this;
    quickJs.stepsLeft = Infinity;
    const loaded = quickJs.call(bridge.load, quickJs.newText(input.json), quickJs.newNumber(Number(input.hasMarks)));
    if ('thrown' in loaded) return this.describe(loaded.thrown);

    quickJs.stepsLeft = steps;
    const result = quickJs.evaluate(code, FILE, 'run');
    if ('thrown' in result) return this.describe(result.thrown);

    // Copying the result runs the script's getters, so it is bounded too, but does not share the script's steps.
    quickJs.stepsLeft = steps;
    const saved = quickJs.call(bridge.save, result.value, quickJs.newNumber(outputBytes), quickJs.newNumber(depth));
    return 'thrown' in saved ? this.describe(saved.thrown) : quickJs.readText(saved.value, outputBytes + 1);
  }

  private describe(thrown: Handle): Thrown {
    const described = this.quickJs.call(this.bridge.describe, thrown);
    if ('thrown' in described) return { name: '', message: 'no reason given' };
    const parts = parseJson(this.quickJs.readText(described.value, MOST_IN_DESCRIPTION));
    if (!isList(parts) || !parts.every((part) => typeof part === 'string')) throw new Stop('fault');
    const [name = '', message = '', stack = ''] = parts;
    const place = PLACE.exec(stack);
    return { name, message, ...(place && { place: { line: Number(place[1]), column: Number(place[2]) } }) };
  }
}

function valueOf(completion: Completion): Handle {
  if ('thrown' in completion) throw new Stop('fault');
  return completion.value;
}

/** The instant at which a zone's clocks show what UTC's clocks show at `shown`. */
function instantOf(shown: number, timeZone: string): number {
  if (Number.isNaN(shown)) return NaN;
  const time = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, millisecond: shown };
  return toolkit.fromClockTime(time, timeZone).getTime();
}
