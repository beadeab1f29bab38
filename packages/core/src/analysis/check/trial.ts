import type { CallSite, Node, Rule } from '../../binder/bound.js';
import { RulewrightError } from '../../diagnostics/error.js';
import { Interpreter, type Frame } from '../../runtime/interpreter.js';
import { Run } from '../../runtime/run.js';
import type { Settings } from '../../runtime/settings.js';
import { passes } from '../../values/passing.js';
import type { Budget } from '../reasoning/budget.js';
import type { Dimension } from '../reasoning/dimension.js';
import type { Facts } from '../reasoning/examples.js';
import { RANDOM_COMMANDS } from '../reasoning/identity.js';
import type { Region } from '../reasoning/search.js';

const UNKNOWN = new Error('A trial reached something that check does not run.');
const MOST_STEPS = 100_000;
const MOST_CHARACTERS = 1_000_000;

/** Runs checks on invented facts. It calls none of the host's code and no script, and draws nothing at random. */
export class Trial extends Interpreter {
  private visits = 0;

  constructor(
    facts: Facts,
    settings: Settings,
    private readonly budget: Budget,
  ) {
    const { steps, characters } = settings.limits;
    const limits = {
      ...settings.limits,
      steps: Math.min(steps, MOST_STEPS),
      characters: Math.min(characters, MOST_CHARACTERS),
    };
    super(new Run(facts, { ...settings, limits }, false));
  }

  /** Whether the rule's check passes. */
  answer(rule: Rule): boolean | 'unknown' | 'error' {
    return this.attempt(() => passes(this.check(rule)));
  }

  /** The node's value, or the word that `answer` would give for having none. */
  evaluate(node: Node): unknown {
    return this.attempt(() => this.result(node, undefined));
  }

  private attempt<Result>(work: () => Result): Result | 'unknown' | 'error' {
    const { steps, characters } = this.run;
    this.visits = 0;
    try {
      return work();
    } catch (thrown) {
      if (thrown !== UNKNOWN && !(thrown instanceof RulewrightError)) throw thrown;
      this.budget.spend(thrown === UNKNOWN ? 10 : 1000);
      return thrown === UNKNOWN ? 'unknown' : 'error';
    } finally {
      this.budget.spend(this.visits + steps - this.run.steps + ((characters - this.run.characters) >> 4));
    }
  }

  protected override result(node: Node, frame: Frame): unknown {
    if (node.kind === 'computed' || node.kind === 'apply') throw UNKNOWN;
    this.visits++;
    return super.result(node, frame);
  }

  protected override call(site: CallSite, values: readonly unknown[]): unknown {
    if (site.overloads.some(({ name, isHost }) => isHost || RANDOM_COMMANDS.has(name))) throw UNKNOWN;
    this.visits += 20;
    return super.call(site, values);
  }
}

/** The part of a region where no unknown is evaluated: each is held at the cell where it would fail. */
export function withoutUnknowns(region: Region): Region {
  return (dimension: Dimension) =>
    dimension.path ? region(dimension) : [dimension.values.length - 1, dimension.values.length];
}
