import type { Span } from '../../diagnostics/source.js';
import type { Statement } from '../file-tree.js';
import type { Argument, Expression } from '../template-tree.js';

/** What the parser knows of a file that its tokens alone do not tell. All keys are offsets. */
export class Outline {
  /** Where an expression starts, so that a `-` there is a sign and a bracket there is no call or index. */
  readonly expressionStarts = new Set<number>();
  /** The ends of the stretches that the lexer cannot read by itself: `$'…'` texts and bare words. */
  readonly verbatim = new Map<number, number>();

  constructor(
    statements: readonly Statement[],
    private readonly bareWords: boolean,
  ) {
    for (const statement of statements) for (const expression of expressionsOf(statement)) this.visit(expression);
  }

  private visit(expression: Expression): void {
    this.expressionStarts.add(expression.start);
    if (expression.kind === 'template') this.keep(expression);
    for (const { value } of this.bareWords ? argumentsOf(expression) : [])
      if (value.kind === 'literal' && typeof value.value === 'string') this.keep(value);
    for (const part of partsOf(expression)) this.visit(part);
  }

  private keep({ start, end }: Span): void {
    if (end > start) this.verbatim.set(start, end);
  }
}

function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case 'rule':
      return [statement.check, ...statement.steps];
    case 'rules':
      return statement.rules.flatMap(expressionsOf);
    case 'let':
      return [statement.value];
    case 'test':
      return [
        ...(statement.given ? [statement.given] : []),
        ...statement.expectations.flatMap(({ expression, calls = [] }) => [expression, ...calls]),
      ];
    default:
      return [];
  }
}

function argumentsOf(expression: Expression): readonly Argument[] {
  if (expression.kind === 'call') return expression.args;
  return expression.kind === 'path'
    ? expression.steps.flatMap((step) => (step.kind === 'method' ? step.args : []))
    : [];
}

function partsOf(expression: Expression): readonly Expression[] {
  const args = argumentsOf(expression).map(({ value }) => value);
  switch (expression.kind) {
    case 'list':
      return expression.items;
    case 'object':
      return expression.entries.map(({ value }) => value);
    case 'group':
    case 'not':
    case 'negate':
      return [expression.operand];
    case 'path':
      return [
        expression.base,
        ...args,
        ...expression.steps.flatMap((step) => (step.kind === 'index' ? step.index : [])),
      ];
    case 'lambda':
      return [expression.body];
    case 'logic':
    case 'arithmetic':
      return expression.operands;
    case 'comparison':
      return [expression.left, expression.right];
    case 'conditional':
      return [...expression.cases.flatMap(({ when, result }) => [when, result]), expression.otherwise];
    default:
      return args;
  }
}
