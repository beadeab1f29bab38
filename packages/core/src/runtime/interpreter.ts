import {
  costOfJoining,
  costOfUse,
  type CallSite,
  type Definition,
  type Node,
  type NodeKind,
  type ReadStep,
  type Rule,
  type RuleSet,
  type Variable,
} from '../binder/bound.js';
import { finishOf } from '../escaping/position.js';
import { after, inTurn, mapInTurn, type Awaitable } from '../values/awaitable.js';
import { setOwn } from '../values/kind.js';
import { STEPS_TO_MAKE } from '../values/limits.js';
import { passes } from '../values/passing.js';
import { callAt } from './calling.js';
import {
  applyAt,
  calculateAt,
  compareAt,
  computedValue,
  finishAt,
  insertAt,
  itemValue,
  letValue,
  loopList,
  loopState,
  negateAt,
  ownLength,
  spendCharactersAt,
  spendStepsAt,
} from './operations.js';
import { deciderOf, type Rules } from './policy.js';
import { readStep } from './reading.js';
import type { Run } from './run.js';

/** The variables in sight, the innermost first. */
export type Frame = { readonly variable: Variable; readonly value: unknown; readonly outer: Frame } | undefined;

/** The reference back end. It goes on at once with a value and later with a promise, so it serves both kinds of run. */
export class Interpreter {
  constructor(protected readonly run: Run) {}

  definition(definition: Definition): unknown {
    if (definition.kind === 'set') return this.set(definition);
    const value = this.result(definition.body, undefined);
    const finish = definition.kind === 'template' && finishOf(definition.escape);
    return finish ? after(value, (text) => finishAt(finish, text as string, definition.at)) : value;
  }

  check(rule: Rule, _set?: RuleSet): unknown {
    return this.operand(rule.check, undefined);
  }

  fire({ steps }: Rule, passed: unknown): unknown {
    return this.fold(steps, passed, (previous, step) =>
      this.result(step.value, { variable: step.previous, value: previous, outer: undefined }),
    );
  }

  protected set(set: RuleSet): unknown {
    return deciderOf(set).decide(this.rulesOf(set), this.run);
  }

  protected rulesOf(set: RuleSet): Rules {
    return {
      check: (position) => this.check(set.rules[position]!, set),
      fire: (position, passed) => this.fire(set.rules[position]!, passed),
    };
  }

  /** A value that is needed. A dry run tells it apart from a `result`, which is only handed on. */
  protected operand(node: Node, frame: Frame): unknown {
    return this.result(node, frame);
  }

  protected result(node: Node, frame: Frame): unknown {
    const { run } = this;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'facts':
        return run.facts;
      case 'variable':
        while (frame!.variable !== node.variable) frame = frame!.outer;
        return frame!.value;
      case 'computed':
        return computedValue(node, run);
      case 'use':
        return this.use(node);
      case 'read':
        return this.read(node, frame);
      case 'list':
      case 'object':
        return this.collection(node, frame);
      case 'not':
        return after(this.operand(node.operand, frame), (value) => !passes(value));
      case 'negate':
        return after(this.operand(node.operand, frame), (value) => negateAt(node.at, value));
      case 'logic':
        return this.logic(node, frame, 0);
      case 'comparison':
        return after(this.operand(node.left, frame), (left) =>
          after(this.operand(node.right, frame), (right) => compareAt(node, left, right, run)),
        );
      case 'arithmetic':
        return this.fold<Node, unknown>(node.operands, undefined, (left, operand, position) =>
          after(this.operand(operand, frame), (right) =>
            position === 0 ? right : calculateAt(node, position - 1, left, right, run),
          ),
        );
      case 'conditional':
        return this.conditional(node, frame);
      case 'call':
        return after(this.operands(node.args, frame), (values) => this.call(node.site, values));
      case 'lambda':
        return this.lambda(node, frame);
      case 'with':
        return after(this.operand(node.value, frame), (value) =>
          value === null && node.skipsNull
            ? null
            : this.result(node.body, { variable: node.variable, value, outer: frame }),
        );
      case 'apply':
        return after(this.operands(node.args, frame), (values) => applyAt(node, values, run));
      case 'switch':
        return after(this.operand(node.selector, frame), (index) =>
          this.result(node.branches[index as number]!, frame),
        );
      case 'concat':
        spendStepsAt(costOfJoining(node), node.at, run);
        spendCharactersAt(ownLength(node), node.at, run);
        return this.fold(node.parts, '', (text, part) =>
          typeof part === 'string' ? text + part : after(this.operand(part, frame), (more) => text + (more as string)),
        );
      case 'insert':
        return after(this.operand(node.value, frame), (value) => insertAt(node, value, run));
      case 'loop':
        return after(this.operand(node.list, frame), (list) => this.loop(node, loopList(node.list.at, list), frame));
    }
  }

  protected use({ definition, at }: NodeKind<'use'>): unknown {
    if (definition.kind === 'let') return letValue(definition, () => this.definition(definition), this.run);
    spendStepsAt(costOfUse(definition), at, this.run);
    return this.definition(definition);
  }

  protected step(holder: unknown, key: unknown, step: ReadStep): unknown {
    return readStep(holder, key, step, this.run);
  }

  protected call(site: CallSite, values: readonly unknown[]): unknown {
    return callAt(site, values, this.run);
  }

  protected collection(node: NodeKind<'list' | 'object'>, frame: Frame): unknown {
    const parts = node.kind === 'list' ? node.items : node.values;
    spendStepsAt(STEPS_TO_MAKE + parts.length, node.at, this.run);
    const values = mapInTurn(parts, (part) => this.result(part, frame));
    if (node.kind === 'list') return values;
    return after(values, (settled) => {
      const object = {};
      node.keys.forEach((key, position) => setOwn(object, key, settled[position]));
      return object;
    });
  }

  private operands(nodes: readonly Node[], frame: Frame): Awaitable<unknown[]> {
    return mapInTurn(nodes, (node) => this.operand(node, frame));
  }

  private read({ base, steps }: NodeKind<'read'>, frame: Frame): unknown {
    return after(this.operand(base, frame), (first) =>
      this.fold(steps, first, (holder, step) =>
        typeof step.key !== 'object'
          ? this.step(holder, step.key, step)
          : holder === null
            ? null
            : after(this.operand(step.key, frame), (key) => this.step(holder, key, step)),
      ),
    );
  }

  private logic(node: NodeKind<'logic'>, frame: Frame, from: number): unknown {
    const { operator, operands } = node;
    for (let position = from; position < operands.length - 1; position++) {
      const value = this.operand(operands[position]!, frame);
      if (value instanceof Promise)
        return value.then((late: unknown) => (decides(operator, late) ? late : this.logic(node, frame, position + 1)));
      if (decides(operator, value)) return value;
    }
    return this.result(operands.at(-1)!, frame);
  }

  private conditional({ cases, otherwise }: NodeKind<'conditional'>, frame: Frame): unknown {
    let chosen = otherwise;
    const tried = inTurn(
      cases.length,
      (position) => this.operand(cases[position]!.when, frame),
      (value, position) => passes(value) && Boolean((chosen = cases[position]!.result)),
    );
    return after(tried, () => this.result(chosen, frame));
  }

  private lambda({ parameters, body, cost, at }: NodeKind<'lambda'>, frame: Frame): unknown {
    return (item: unknown, index: unknown) => {
      spendStepsAt(cost, at, this.run);
      const values = [item, index];
      const inner = parameters.reduce<Frame>(
        (outer, variable, position) => ({ variable, value: itemValue(at, values[position]), outer }),
        frame,
      );
      return this.result(body, inner);
    };
  }

  private loop(node: NodeKind<'loop'>, list: readonly unknown[], outer: Frame): unknown {
    const count = list.length;
    if (count === 0) return this.result(node.otherwise, outer);
    let text = '';
    const turn = (index: number): unknown => {
      spendStepsAt(node.cost, node.at, this.run);
      const loop = { variable: node.loop, value: node.loop.isUsed && loopState(index, count), outer };
      return this.operand(node.body, { variable: node.item, value: itemValue(node.list.at, list[index]), outer: loop });
    };
    return after(
      inTurn(count, turn, (more) => void (text += more as string)),
      () => text,
    );
  }

  /** `reduce`, waiting where a turn gives a promise. */
  private fold<Item, Value>(
    items: readonly Item[],
    first: Value,
    next: (value: Value, item: Item, position: number) => Awaitable<Value>,
    from = 0,
  ): Awaitable<Value> {
    let value = first;
    for (let position = from; position < items.length; position++) {
      const result = next(value, items[position]!, position);
      if (result instanceof Promise) return result.then((late: Value) => this.fold(items, late, next, position + 1));
      value = result;
    }
    return value;
  }
}

/** Whether an operand's value is that of the whole `&&`, `||` or `??`. */
function decides(operator: NodeKind<'logic'>['operator'], value: unknown): boolean {
  return operator === '??' ? value !== null : passes(value) === (operator === '||');
}
