import { costOfUse, type Definition, type Node, type NodeKind, type Rule, type Variable } from '../binder/bound.js';
import { STEPS_TO_MAKE } from '../values/limits.js';
import { emitCall, emitLambda, emitSpending } from './calls.js';
import { Code, propertyName } from './code.js';
import type { Emitter, Likely, Link } from './emitter.js';
import { emitArithmetic, emitBranches, emitComparison, emitLogic } from './operators.js';
import { emitRead } from './reads.js';
import { emitAppending, emitInsert } from './text.js';

/** Thrown for what is better left to the interpreter. */
export const UNSUITED = new Error('Left to the interpreter.');

/** The runtime would not optimise a longer function, and compiling it would take long. */
const MOST_NODES = 5000;

/** Writes one function. Each node has a quick path for the usual types, and else calls what the interpreter calls. */
export class Generator implements Emitter {
  readonly code = new Code();
  readonly variables = new Map<Variable, string>();
  private nodes = 0;

  constructor(
    readonly mayWait: boolean,
    readonly link: (definition: Definition) => Link,
  ) {
    this.code.line('const facts = run.facts;');
  }

  test(node: Node): string {
    if (node.kind === 'logic' && node.operator !== '??') return emitLogic(node, true, this);
    const value = this.value(node);
    if (node.kind === 'comparison' || node.kind === 'not') return value;
    return this.code.variable(`typeof ${value} === 'boolean' ? ${value} : passes(${value})`);
  }

  /** The steps of a rule, given the check's result. */
  steps({ steps }: Rule, passed: string): string {
    return steps.reduce((value, step) => (this.variables.set(step.previous, value), this.value(step.value)), passed);
  }

  value(node: Node, likely?: Likely): string {
    const { code } = this;
    if (++this.nodes > MOST_NODES) throw UNSUITED;
    switch (node.kind) {
      case 'constant':
        return code.constant(node.value);
      case 'facts':
        return 'facts';
      case 'variable':
        return this.variables.get(node.variable)!;
      case 'computed':
        return this.settled(`computedValue(${code.constant(node)}, run)`, true);
      case 'use':
        return this.use(node);
      case 'read':
        return emitRead(node, likely, this);
      case 'list':
        return code.variable(`[${this.parts(node, node.items).join(', ')}]`);
      case 'object':
        return this.object(node);
      case 'not':
        return code.variable(`!${this.test(node.operand)}`);
      case 'negate':
        return code.variable(`negateAt(${code.constant(node.at)}, ${this.value(node.operand, 'number')})`);
      case 'logic':
        return emitLogic(node, false, this);
      case 'comparison':
        return emitComparison(node, this);
      case 'arithmetic':
        return emitArithmetic(node, this);
      case 'conditional':
      case 'switch': {
        const result = code.variable();
        emitBranches(node, (branch) => code.line(`${result} = ${this.value(branch, likely)};`), this);
        return result;
      }
      case 'call':
        return emitCall(node, this);
      case 'lambda':
        // It must give a promise only when it meets one, which an async function cannot do.
        if (node.maySuspend && this.mayWait) throw UNSUITED;
        return emitLambda(node, this);
      case 'with':
        return this.with(node);
      case 'apply': {
        const values = node.args.map((arg) => this.value(arg));
        return this.settled(`applyAt(${code.constant(node)}, [${values.join(', ')}], run)`, node.maySuspend);
      }
      case 'insert':
        return emitInsert(node, this);
      case 'concat':
      case 'loop': {
        const text = code.variable("''");
        emitAppending(node, text, this);
        return text;
      }
    }
  }

  private settled(expression: string, maySuspend: boolean): string {
    const result = this.code.variable(expression);
    if (maySuspend && this.mayWait) this.code.settle(result);
    return result;
  }

  private use({ definition, at }: NodeKind<'use'>): string {
    const { code } = this;
    const routine = `${code.constant(this.link(definition))}.routine`;
    const maySuspend = definition.traits.suspensions > 0;
    if (definition.kind === 'let')
      return this.settled(`letValue(${code.constant(definition)}, ${routine}, run)`, maySuspend);
    emitSpending('Steps', String(costOfUse(definition)), code.constant(at), code);
    return this.settled(`${routine}(run)`, maySuspend);
  }

  private parts({ at }: Node, parts: readonly Node[]): string[] {
    emitSpending('Steps', String(STEPS_TO_MAKE + parts.length), this.code.constant(at), this.code);
    return parts.map((part) => this.value(part));
  }

  private object(node: NodeKind<'object'>): string {
    // Brackets make `__proto__` an own property like any other.
    const written = (key: string): string => (key === '__proto__' ? `[${propertyName(key)}]` : propertyName(key));
    const members = this.parts(node, node.values).map(
      (value, position) => `${written(node.keys[position]!)}: ${value}`,
    );
    return this.code.variable(`{ ${members.join(', ')} }`);
  }

  private with({ variable, value, body, skipsNull }: NodeKind<'with'>): string {
    const { code } = this;
    const held = this.value(value);
    this.variables.set(variable, held);
    if (!skipsNull) return this.value(body);
    const result = code.variable('null');
    code.block(`if (${held} !== null)`, () => code.line(`${result} = ${this.value(body)};`));
    return result;
  }
}
