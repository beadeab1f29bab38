import type { Rule, RuleSet } from '../../binder/bound.js';
import { RulewrightError } from '../../diagnostics/error.js';
import { Program } from '../../program/program.js';
import type { RunOptions, Settings } from '../../runtime/settings.js';
import { isList, isObject } from '../../values/kind.js';
import { entriesOf, itemAt, readExact } from '../../values/read.js';
import { placeOf } from '../reasoning/rule-names.js';
import type { Decision, DiffChange, DiffSample } from './report.js';

const MOST_SAMPLES = 3;
const DEEPEST = 200;
const MOST_STEPS = 50_000;
const MOST_CHARACTERS = 1_000_000;

/** One dry run of one version. */
export interface Trace {
  readonly decision: Decision;
  /** The positions of the set's own rules that fired. */
  readonly fired: readonly number[];
  /** It ended in an error that is not the rules' own `Fail`. */
  readonly isFault: boolean;
}

/** One version of a set. */
export class Version {
  readonly set: RuleSet;
  private readonly positions: ReadonlyMap<Rule, number>;

  constructor(private readonly program: Program) {
    this.set = program.definition as RuleSet;
    this.positions = new Map(this.set.rules.map((rule, position) => [rule, position]));
  }

  /** The same set with lower limits, for the many runs on invented facts. */
  restrained(settings: Settings): Version {
    const { steps, characters } = settings.limits;
    const limits = {
      ...settings.limits,
      steps: Math.min(steps, MOST_STEPS),
      characters: Math.min(characters, MOST_CHARACTERS),
    };
    return new Version(new Program(this.set, { ...settings, limits }, false));
  }

  async run(facts: unknown, options: RunOptions): Promise<Trace> {
    const fired: number[] = [];
    const onFired = (rule: Rule): void => void (this.positions.has(rule) && fired.push(this.positions.get(rule)!));
    try {
      const outcome = await this.program.outcomeAsync(facts, { ...options, dryRun: true, trace: false }, onFired);
      const { matched, value, events, calls = [], complete = true } = outcome;
      return { decision: { matched, value, events, calls, complete }, fired, isFault: false };
    } catch (thrown) {
      if (!(thrown instanceof RulewrightError) || thrown.code === 'aborted') throw thrown;
      const { code, calls = [], diagnostics } = thrown;
      const error = { code, message: diagnostics[0]!.message };
      const isFault = code !== 'command' || 'cause' in thrown || thrown.call !== undefined;
      return { decision: { matched: false, value: null, events: [], calls, complete: true, error }, fired, isFault };
    }
  }
}

/** Two faults count as the same outcome, since their messages follow the layout of the rules. */
export function differ(old: Trace, next: Trace): boolean {
  if (old.isFault && next.isFault) return !isSame(old.decision.calls, next.decision.calls);
  return !isSame(old.decision, next.decision);
}

/** Stricter than the language's `==`: to the application, 5 is not '5'. */
function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (depth > DEEPEST) return false;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (isList(a) && isList(b))
    return a.length === b.length && a.every((_, at) => isSame(itemAt(a, at), itemAt(b, at), depth + 1));
  // A lambda among a call's arguments cannot be compared.
  if (!isObject(a) || !isObject(b)) return typeof a === 'function' && typeof b === 'function';
  const entries = entriesOf(a);
  return (
    entries.length === entriesOf(b).length &&
    entries.every(([name, value]) => isSame(value, readExact(b, name), depth + 1))
  );
}

/** Collects differences, grouped by the rules that fired. */
export class Changes {
  total = 0;
  private readonly groups = new Map<string, DiffChange & { count: number; samples: DiffSample[] }>();

  constructor(
    private readonly old: RuleSet,
    private readonly next: RuleSet,
  ) {}

  get size(): number {
    return this.groups.size;
  }

  add(facts: unknown, old: Trace, next: Trace, record?: number): void {
    const key = [old, next].map(({ fired, decision }) => `${fired.join()}${decision.error ? '!' : ''}`).join('>');
    let group = this.groups.get(key);
    if (!group) {
      const places = ({ fired }: Trace, { rules }: RuleSet) => fired.map((position) => placeOf(rules[position]!));
      this.groups.set(
        key,
        (group = { oldRules: places(old, this.old), newRules: places(next, this.next), count: 0, samples: [] }),
      );
    }
    this.total++;
    if (++group.count <= (record === undefined ? 1 : MOST_SAMPLES))
      group.samples.push({ ...(record !== undefined && { record }), facts, old: old.decision, new: next.decision });
  }

  /** For records: the largest group first. */
  counted(): DiffChange[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }

  examples(): DiffChange[] {
    return [...this.groups.values()].map(({ oldRules, newRules, samples }) => ({ oldRules, newRules, samples }));
  }
}
