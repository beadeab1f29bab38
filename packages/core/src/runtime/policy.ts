import type { Fired, Rule, RuleSet } from '../binder/bound.js';
import { errorAt, type RulewrightError } from '../diagnostics/error.js';
import { printable } from '../diagnostics/wording.js';
import { after, inTurn, mapInTurn } from '../values/awaitable.js';
import { passes } from '../values/passing.js';
import type { Peek } from './index/peek.js';
import { RuleIndex, type Candidates } from './index/rule-index.js';
import { NOTHING, type Run } from './run.js';

/** How a back end evaluates the rules of one set, by their positions. */
export interface Rules {
  /** A quicker way to read the index's columns. */
  readonly peek?: Peek | undefined;
  check(position: number, run: Run): unknown;
  /** Runs the steps, given the check's result. */
  fire(position: number, passed: unknown, run: Run): unknown;
}

export function firedOf({ label, at }: Rule): Fired {
  const { line } = at.source.position(at.start);
  return Object.freeze(label === undefined ? { line } : { label, line });
}

/** Building an index costs about as much as trying all the rules a few times. */
const RUNS_BEFORE_INDEX = 3;

/** Applies a set's policy. It sets `run.fired` last, since the steps may run other sets. */
export class Decider {
  /** Outcomes share these, so that a run allocates nothing for them. */
  private readonly firedAlone: (readonly Fired[] | undefined)[];
  private index: RuleIndex | undefined = undefined;
  private runsBeforeIndex = RUNS_BEFORE_INDEX;

  constructor(readonly set: RuleSet) {
    this.firedAlone = set.rules.map(() => undefined);
  }

  fired(position: number): readonly Fired[] {
    return (this.firedAlone[position] ??= Object.freeze([firedOf(this.set.rules[position]!)]));
  }

  /** Undefined for a set that would not gain by one. */
  buildIndex(): RuleIndex | undefined {
    if (this.runsBeforeIndex >= 0) this.index = RuleIndex.of(this.set);
    this.runsBeforeIndex = -1;
    return this.index;
  }

  decide(rules: Rules, run: Run): unknown {
    const index = this.runsBeforeIndex > 0 ? void this.runsBeforeIndex-- : this.buildIndex();
    if (index?.isPrimedByFirst) return this.decidePrimed(index, rules, run);
    return this.decideAmong(index?.candidates(rules.peek, run), rules, run);
  }

  decideAmong(candidates: Candidates | number, rules: Rules, run: Run): unknown {
    if (typeof candidates === 'number') return this.fireAlone(rules, candidates, true, run);
    return this.set.policy === 'first' ? this.first(rules, candidates, 0, run) : this.every(rules, candidates, run);
  }

  private decidePrimed(index: RuleIndex, rules: Rules, run: Run): unknown {
    return after(rules.check(0, run), () => this.decideAmong(index.candidates(rules.peek, run), rules, run));
  }

  private first(rules: Rules, candidates: Candidates, from: number, run: Run): unknown {
    const count = candidates ? candidates.length : this.set.rules.length;
    for (let turn = from; turn < count; turn++) {
      const result = checkAt(turn, candidates, rules, run);
      if (result === false) continue;
      if (result instanceof Promise) return this.firstLater(result, rules, candidates, turn, run);
      if (passes(result)) return this.fireAlone(rules, positionAt(turn, candidates), result, run);
    }
    run.fired = NOTHING;
    return null;
  }

  private async firstLater(
    pending: Promise<unknown>,
    rules: Rules,
    candidates: Candidates,
    turn: number,
    run: Run,
  ): Promise<unknown> {
    const result = await pending;
    return passes(result)
      ? this.fireAlone(rules, positionAt(turn, candidates), result, run)
      : this.first(rules, candidates, turn + 1, run);
  }

  private fireAlone(rules: Rules, position: number, passed: unknown, run: Run): unknown {
    const value = rules.fire(position, passed, run);
    if (value instanceof Promise) return this.firedLater(value, position, run);
    run.fired = this.fired(position);
    return value;
  }

  private async firedLater(pending: Promise<unknown>, position: number, run: Run): Promise<unknown> {
    const value = await pending;
    run.fired = this.fired(position);
    return value;
  }

  private every(rules: Rules, candidates: Candidates, run: Run): unknown {
    const { policy } = this.set;
    const positions: number[] = [];
    const results: unknown[] = [];
    const checked = inTurn(
      candidates ? candidates.length : this.set.rules.length,
      (turn) => checkAt(turn, candidates, rules, run),
      (result, turn) => {
        if (!passes(result)) return;
        positions.push(positionAt(turn, candidates));
        results.push(result);
        if (policy === 'unique' && positions.length > 1) throw this.conflict(positions);
      },
    );
    return after(checked, () => {
      if (policy === 'unique' && positions.length > 0) return this.fireAlone(rules, positions[0]!, results[0], run);
      const fired = mapInTurn(positions, (position, turn) => rules.fire(position, results[turn], run));
      return after(fired, (values) => {
        run.fired = positions.map((position) => this.fired(position)[0]!);
        return policy === 'all' ? values : null;
      });
    });
  }

  private conflict(positions: readonly number[]): RulewrightError {
    const [first, second] = positions.map((position) => this.set.rules[position]!) as [Rule, Rule];
    const other = printable(first.at.source.describe(first.at.start));
    const message = `This rule and the one at ${other} both pass, but the set is unique.`;
    return errorAt(second.at, 'conflict', message, 'Narrow one of the checks, or use the policy first or all.');
  }
}

function positionAt(turn: number, candidates: Candidates): number {
  return candidates ? candidates[turn]!.position : turn;
}

function checkAt(turn: number, candidates: Candidates, rules: Rules, run: Run): unknown {
  return candidates?.[turn]!.isExact || rules.check(positionAt(turn, candidates), run);
}

const deciders = new WeakMap<RuleSet, Decider>();

export function deciderOf(set: RuleSet): Decider {
  let decider = deciders.get(set);
  if (!decider) deciders.set(set, (decider = new Decider(set)));
  return decider;
}
