import type { Let, Node, NodeKind, ReadStep, RuleSet } from '../../binder/bound.js';
import { childrenOf } from '../../binder/walk.js';
import { RulewrightError } from '../../diagnostics/error.js';
import { Run } from '../../runtime/run.js';
import type { Settings } from '../../runtime/settings.js';
import { calculate, negate } from '../../values/arithmetic.js';
import { MIRRORED, type ComparisonOperator } from '../../values/compare.js';
import { ANY, BOOLEAN, NUMBER, type Type } from '../../values/types.js';
import type { Budget } from './budget.js';
import { Dimension, type Path, type Reader } from './dimension.js';
import { allOf, branch, fixed, opposite, type Truth } from './formula.js';
import type { Identities } from './identity.js';
import { answer, IS_NULL, isLiteral, PASSES, questionKey, type Question } from './question.js';

/**
 * Turns checks into formulas over dimensions. Whatever is not a comparison of a fact with literals becomes an unknown
 * that may have any value, and dimensions are taken to be independent. So the formulas allow all that a run can do, and
 * perhaps more: what they rule out is proved, and what they allow must still be confirmed.
 */
export class Space {
  readonly dimensions: Dimension[] = [];
  /** Whether a check can end in an error even where no dimension is at a troubled cell. */
  hasFixedError = false;
  private readonly byKey = new Map<string, Dimension>();
  private readonly unknowns = new Map<Node, Dimension>();
  private readonly ofLets = new Map<Let, Map<string, Truth>>();
  private readonly constants = new Map<Let, unknown>();
  private readonly draws = new Map<string, number>();
  private readonly run: Run;
  /** The let that is being read. */
  private owner = '';

  constructor(
    readonly identities: Identities,
    settings: Settings,
    readonly budget: Budget,
  ) {
    const limits = { ...settings.limits, steps: Infinity };
    this.run = new Run(null, { ...settings, limits }, false);
  }

  get now(): Date {
    return this.run.context.now;
  }

  /** When each rule's check passes. The formulas can be used after `finish`. */
  add(set: RuleSet): Truth[] {
    this.draws.clear();
    return set.rules.map(({ check }) => this.ask(check, PASSES));
  }

  finish(): void {
    for (const dimension of this.dimensions) dimension.finish(this.run, this.budget);
  }

  private ask(node: Node, question: Question): Truth {
    this.budget.spend(4);
    const constant = this.constantOf(node);
    if (constant !== undefined) return this.askValue(constant, question);
    switch (node.kind) {
      case 'use':
        return node.definition.kind === 'let'
          ? this.askLet(node.definition, question)
          : this.askUnknown(node, question);
      case 'read': {
        const steps = stepsFromFacts(node);
        return steps ? this.askFact(node, steps, question) : this.askUnknown(node, question);
      }
      case 'not':
        return this.askBoolean(opposite(this.ask(node.operand, PASSES)), question);
      case 'comparison':
        return this.askBoolean(this.comparison(node), question);
      case 'logic':
        return this.askLogic(node, question);
      case 'conditional':
        return node.cases.reduceRight(
          (otherwise, { when, result }) => branch(this.ask(when, PASSES), this.ask(result, question), otherwise),
          this.ask(node.otherwise, question),
        );
      default:
        return this.askUnknown(node, question);
    }
  }

  private askValue(value: unknown, question: Question): Truth {
    const result = answer(question, value, this.run);
    if (result === undefined) this.hasFixedError = true;
    return fixed(result);
  }

  private askBoolean(truth: Truth, question: Question): Truth {
    if (question === PASSES) return truth;
    return branch(truth, this.askValue(true, question), this.askValue(false, question));
  }

  private askLogic({ operator, operands }: NodeKind<'logic'>, question: Question): Truth {
    const truths = operands.map((operand) => this.ask(operand, question));
    if (question === PASSES && operator !== '??')
      return operator === '&&' ? allOf(truths) : opposite(allOf(truths.map(opposite)));
    return truths.reduceRight((rest, own, position) => {
      const tested = this.ask(operands[position]!, operator === '??' ? IS_NULL : PASSES);
      return operator === '||' ? branch(tested, own, rest) : branch(tested, rest, own);
    });
  }

  private comparison(node: NodeKind<'comparison'>): Truth {
    const right = this.constantOf(node.right);
    const isMirrored = right === undefined;
    const literal = isMirrored ? this.constantOf(node.left) : right;
    const operator = isMirrored ? MIRRORED[node.operator] : node.operator;
    const question = literal === undefined || !operator ? undefined : questionOf(operator, literal);
    const isNegative = node.operator === '!=' || node.operator === 'not in';
    const truth = question
      ? this.ask(isMirrored ? node.right : node.left, question)
      : this.askUnknown(node, PASSES, isNegative ? { ...node, operator: node.operator === '!=' ? '==' : 'in' } : node);
    return isNegative ? opposite(truth) : truth;
  }

  private askLet(definition: Let, question: Question): Truth {
    const asked = this.ofLets.get(definition) ?? new Map<string, Truth>();
    this.ofLets.set(definition, asked);
    const key = questionKey(question);
    if (!asked.has(key)) {
      const outer = this.owner;
      this.owner = definition.name;
      asked.set(key, this.ask(definition.body, question));
      this.owner = outer;
    }
    return asked.get(key)!;
  }

  private askFact(node: Node, steps: readonly ReadStep[], question: Question): Truth {
    let [key, declaration, tolerance] = ['', '', ''];
    for (const step of steps) {
      const name = this.identities.spelling(step.key as string | number);
      key += typeof name === 'string' ? `.${name.length}:${name}` : `[${name}`;
      declaration += `${this.identities.ofDeclaration(step)} `;
      tolerance += step.isTolerant ? '?' : '!';
    }
    const dimension =
      this.byKey.get(key) ??
      this.create(
        key,
        node,
        steps.map((step) => this.identities.spelling(step.key as string | number)),
      );
    const reader = readerOf(dimension, declaration + tolerance, steps, steps.at(-1)!.field?.type ?? ANY, declaration);
    return dimension.ask(reader, question);
  }

  /** `meaning` is the expression that the dimension stands for, if that is not `node` itself. */
  private askUnknown(node: Node, question: Question, meaning = node): Truth {
    let dimension = this.unknowns.get(node);
    if (!dimension) {
      let key = String(this.identities.of(meaning));
      if (this.identities.varies(node)) {
        // Each use is a draw of its own. Two versions of a set share their first draws, their second, and so on.
        key += ` ${this.owner}`;
        this.draws.set(key, (this.draws.get(key) ?? 0) + 1);
        key += ` ${this.draws.get(key)}`;
      }
      this.unknowns.set(node, (dimension = this.byKey.get(key) ?? this.create(key, meaning, undefined)));
    }
    return dimension.ask(readerOf(dimension, '', [], certainType(node), ''), question);
  }

  private create(key: string, node: Node, path: Path | undefined): Dimension {
    const dimension = new Dimension(this.dimensions.length, node, path);
    this.dimensions.push(dimension);
    this.byKey.set(key, dimension);
    return dimension;
  }

  /** The value of an expression made of literals alone. */
  private constantOf(node: Node): unknown {
    if (node.kind === 'constant') return node.value;
    if (node.kind === 'use' && node.definition.kind === 'let') {
      const { definition } = node;
      if (!this.constants.has(definition)) this.constants.set(definition, this.constantOf(definition.body));
      return this.constants.get(definition);
    }
    if (node.kind !== 'list' && node.kind !== 'negate' && node.kind !== 'arithmetic') return undefined;
    const values = childrenOf(node).map((part) => this.constantOf(part));
    this.budget.spend(values.length);
    if (!values.every((value) => value !== undefined && isLiteral(value))) return undefined;
    if (node.kind === 'list') return values;
    try {
      if (node.kind !== 'arithmetic') return negate(values[0]);
      return (values as unknown[]).reduce((left, right, at) =>
        calculate(node.operators[at - 1]!, left, right, this.run),
      );
    } catch (thrown) {
      if (thrown instanceof RulewrightError) return undefined;
      throw thrown;
    }
  }
}

function readerOf(
  dimension: Dimension,
  key: string,
  steps: readonly ReadStep[],
  type: Type,
  declaration: string,
): Reader {
  let reader = dimension.readers.get(key);
  if (!reader) dimension.readers.set(key, (reader = { steps, type, declaration, asked: new Map() }));
  return reader;
}

/** For `!=` and `not in`, the opposite question. */
function questionOf(operator: ComparisonOperator, literal: unknown): Question | undefined {
  if (operator === 'in' || operator === 'not in')
    return Array.isArray(literal) && literal.every(isLiteral) ? { operator: 'in', literal } : undefined;
  if (!isLiteral(literal)) return undefined;
  return operator === '==' || operator === '!=' ? { operator: 'in', literal: [literal] } : { operator, literal };
}

/** The steps of a fixed path into the facts, also by way of lets. */
function stepsFromFacts(node: Node): readonly ReadStep[] | undefined {
  if (node.kind === 'facts') return [];
  if (node.kind === 'use') return node.definition.kind === 'let' ? stepsFromFacts(node.definition.body) : undefined;
  if (node.kind !== 'read' || node.steps.some(({ key }) => typeof key === 'object')) return undefined;
  const before = stepsFromFacts(node.base);
  return before && (before.length === 0 ? node.steps : [...before, ...node.steps]);
}

/** A command's `returns` is not verified, so only the types of the language's own operators are relied on. */
function certainType(node: Node): Type {
  if (node.kind === 'comparison') return BOOLEAN;
  return node.kind === 'negate' || (node.kind === 'arithmetic' && node.operators.some((sign) => sign !== '+'))
    ? NUMBER
    : ANY;
}
