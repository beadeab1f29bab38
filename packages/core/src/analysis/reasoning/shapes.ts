import type { Definition, Node, NodeKind, Variable } from '../../binder/bound.js';
import { childrenOf } from '../../binder/walk.js';
import type { Span } from '../../diagnostics/source.js';
import { ANY, ANY_LIST, BOOLEAN, DATE, NUMBER, TEXT, withoutNull, type Type } from '../../values/types.js';
import { rootsOf } from './identity.js';
import { isDateLike } from './question.js';

/** A place in the facts that the rules read, and all that they read below it. */
export class Shape {
  readonly members = new Map<string | number, Shape>();
  /** What lambdas and loops read of its items. */
  item: Shape | undefined = undefined;
  declared: Type = ANY;
  /** What its uses suggest. */
  guessed: Type = ANY;

  /** `at` is its first read. */
  constructor(readonly at: Span | undefined) {}
}

/** The shape of the facts that these definitions read, themselves or through what they use. */
export function shapeOf(definitions: Iterable<Definition>, spelling: (key: string) => string = (key) => key): Shape {
  const facts = new Shape(undefined);
  const known = new Map<Definition | Variable, Shape | undefined>();

  const define = (definition: Definition): Shape | undefined => {
    if (!known.has(definition)) {
      const shapes = rootsOf(definition).map((node) => visit(node));
      known.set(definition, definition.kind === 'let' ? shapes[0] : undefined);
    }
    return known.get(definition);
  };

  const itemOf = (list: Shape | undefined): Shape | undefined => list && (list.item ??= new Shape(list.at));

  const read = ({ base, steps }: NodeKind<'read'>): Shape | undefined =>
    steps.reduce((holder, { key, at, field }) => {
      if (typeof key === 'object') return void visit(key);
      if (!holder) return undefined;
      const name = typeof key === 'string' ? spelling(key) : key;
      let shape = holder.members.get(name);
      if (!shape) holder.members.set(name, (shape = new Shape(at)));
      if (field) shape.declared = field.type;
      return shape;
    }, visit(base));

  const call = ({ site, args }: NodeKind<'call'>): Shape | undefined => {
    const wanted = new Map<number, Type>();
    for (const [position, parameter, asItem] of site.candidates?.[0]?.assignments() ?? [])
      wanted.set(position, asItem && parameter.type.kind === 'list' ? parameter.type.item : parameter.type);
    // Only of the standard commands is it known that a lambda gets the items of the first argument.
    const isStandard = site.overloads.every(({ isHost }) => !isHost) && !site.args[0]?.name && !site.args[0]?.spread;
    let first: Shape | undefined;
    args.forEach((arg, position) => {
      if (arg.kind === 'lambda' && arg.parameters[0] && isStandard) known.set(arg.parameters[0], itemOf(first));
      const shape = visit(arg, wanted.get(position));
      if (position === 0) first = shape;
    });
    const gives = (what: string): boolean => isStandard && site.overloads.every(({ returns }) => returns === what);
    return gives('list') ? first : gives('item') ? itemOf(first) : undefined;
  };

  const find = (node: Node, wanted: Type | undefined): Shape | undefined => {
    switch (node.kind) {
      case 'facts':
        return facts;
      case 'variable':
        return known.get(node.variable);
      case 'use':
        return define(node.definition);
      case 'read':
        return read(node);
      case 'call':
        return call(node);
      case 'with':
        known.set(node.variable, visit(node.value));
        return visit(node.body, wanted);
      case 'loop':
        known.set(node.item, itemOf(visit(node.list)));
        visit(node.body);
        return void visit(node.otherwise);
      case 'comparison':
        visit(node.left, typeBeside(node.right));
        return void visit(node.right, node.operator.endsWith('in') ? ANY_LIST : typeBeside(node.left));
      default: {
        const isTested = node.kind === 'not' || (node.kind === 'logic' && node.operator !== '??');
        const isNumeric = node.kind === 'negate' || (node.kind === 'arithmetic' && node.type.kind !== 'text');
        for (const child of childrenOf(node)) visit(child, isTested ? BOOLEAN : isNumeric ? NUMBER : undefined);
        return undefined;
      }
    }
  };

  const visit = (node: Node, wanted?: Type): Shape | undefined => {
    const shape = find(node, wanted);
    if (shape && wanted && shape.guessed.kind === 'any') shape.guessed = wanted;
    return shape;
  };

  for (const definition of definitions) define(definition);
  return facts;
}

function typeBeside(other: Node): Type | undefined {
  if (other.kind !== 'constant') return withoutNull(other.type);
  const value: unknown = Array.isArray(other.value) ? other.value[0] : other.value;
  if (typeof value === 'string') return isDateLike(value) ? DATE : TEXT;
  return typeof value === 'number' ? NUMBER : typeof value === 'boolean' ? BOOLEAN : undefined;
}
