import type { Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed, quote } from '../diagnostics/wording.js';
import type { Command } from '../registry/command.js';
import { argumentsError, candidatesFor, type Candidate } from '../registry/overloads.js';
import type { Argument, ExpressionKind } from '../syntax/template-tree.js';
import { conform, mayConform } from '../values/conform.js';
import { describeValue } from '../values/kind.js';
import {
  ANY,
  ANY_LIST,
  describeType,
  LAMBDA,
  mayBe,
  NULL,
  NUMBER,
  unionOf,
  withoutNull,
  type Type,
} from '../values/types.js';
import { costOf, type Node } from './bound.js';
import { bindUse } from './names.js';
import { describe } from './operator-types.js';
import { invalidNode, newVariable, noteAction, noteHostCode, refuse, within, type Scope } from './scope.js';

/** A call of a command, a set or a template. A method call has its `receiver` as the first argument. */
export function bindCall(
  name: string,
  receiver: Node | undefined,
  written: readonly Argument[],
  at: Span,
  scope: Scope,
  nameAt = at,
): Node {
  const { registry, definitions, report } = scope.binding;
  if (definitions?.hasCallable(name)) {
    if (!receiver && written.length === 0) return bindUse('callable', name, at, scope);
    return refuse(
      scope,
      nameAt,
      'arguments',
      `${quote(name)} takes no arguments, because it reads the same facts.`,
      `Write ${name}()`,
    );
  }
  const overloads = registry.commandsNamed(name);
  const shapes = receiver ? [{}, ...written] : written;
  const hasSpread = written.some(({ spread }) => spread);
  const matched =
    overloads && !hasSpread
      ? report.attempt(nameAt, () =>
          candidatesFor(
            overloads,
            shapes.map((shape: Partial<Argument>) => shape.name),
          ),
        )
      : undefined;
  const args = receiver ? [receiver] : [];
  for (const { value, spread } of written) {
    const node =
      value.kind === 'lambda' ? bindLambda(value, itemTypeFor(args, matched), scope) : scope.binding.bind(value, scope);
    if (spread && !mayBe(node.type, 'list'))
      refuse(
        scope,
        value,
        'arguments',
        `... spreads a list, but this is ${describeType(node.type)}.`,
        'Remove the dots.',
      );
    args.push(node);
  }
  if (!overloads)
    return reportUnknown(name, { ...nameAt, end: Math.min(nameAt.end, nameAt.start + name.length) }, scope);
  const candidates = matched && fitting(matched, args, nameAt, scope);
  if (!candidates && !hasSpread) return invalidNode(at);
  const reachable = candidates?.map(({ command }) => command) ?? overloads;
  const action = reachable.find(({ isAction }) => isAction);
  if (action) noteAction(scope, action.name, nameAt);
  for (const command of reachable) if (command.isHost) noteHostCode(scope, command.name, nameAt, command.isAsync);
  if (args.some((arg) => arg.kind === 'lambda' && arg.maySuspend)) scope.traits.suspensions++;
  const type = unionOf(
    reachable.map((command) => resultType(command, hasSpread || written[0]?.name ? undefined : args[0])),
  );
  return { kind: 'call', site: { at: nameAt, overloads: reachable, candidates, args: shapes }, args, at, type };
}

const FROM_OTHER_LANGUAGES = new Map(
  Object.entries({
    if: "A rule is written check : result, and a choice in it count > 1 ? 'many' : 'one'",
    length: 'Write name.Length, with no parentheses.',
    len: 'Write name.Length',
    filter: 'Write items.Where(i => i.price > 10)',
    select: 'Write items.Map(i => i.price)',
    some: 'Write items.Any(i => i.price > 10)',
    every: 'Write items.All(i => i.price > 10)',
    includes: "Write name.Contains('x')",
    tostring: 'Write Text(value)',
    avg: 'Write prices.Average()',
    tofixed: "Write Round(x, 2) for a number, or Format(x, 'F2') for a text.",
    roundup: 'Write Ceiling(x), which goes up to a whole number.',
    rounddown: 'Write Floor(x), which goes down to a whole number.',
    left: 'Write name.Substring(0, 3)',
    right: 'Write name.Substring(name.Length - 3)',
    mid: 'Write name.Substring(start, length). The first character is number 0.',
    datedif: 'Write DaysBetween(from, to) or YearsBetween(from, to)',
  }),
);

function reportUnknown(name: string, at: Span, scope: Scope): Node {
  const { registry, definitions } = scope.binding;
  const asValue =
    definitions?.hasLet(name, false) || registry.facts.has(name)
      ? `It is a value, so write ${name} with no parentheses.`
      : undefined;
  const asFormatter = registry.formatterNamed(name) && `In a template, write {value:${name}}.`;
  const near = scope.binding.report.wantsSuggestions
    ? didYouMean(name, [...(definitions?.callableNames ?? []), ...registry.commandNames])
    : undefined;
  const hint =
    asValue ??
    FROM_OTHER_LANGUAGES.get(name.toLowerCase()) ??
    near ??
    asFormatter ??
    "To see the commands, run 'rulewright commands'. A host's commands come from its plugins.";
  return refuse(scope, at, 'unknown-name', `There is no command ${quote(name)}.`, hint);
}

function itemOf(list: Type): Type {
  const type = withoutNull(list);
  return type.kind === 'list' ? type.item : ANY;
}

/** The type of the items that the next argument, a lambda, is called with. */
function itemTypeFor(args: readonly Node[], candidates: readonly Candidate[] = []): Type {
  const types = candidates.flatMap((candidate) => {
    const assigned = [...candidate.assignments()];
    const parameter = assigned.find(([position]) => position === args.length)![1];
    const list = assigned.find(([, { name }, asItem]) => name === parameter.over && !asItem);
    return parameter.type.kind === 'lambda' ? [itemOf((list && args[list[0]]?.type) ?? ANY)] : [];
  });
  return unionOf(types);
}

function bindLambda(lambda: ExpressionKind<'lambda'>, item: Type, scope: Scope): Node {
  if (lambda.parameters.length > 2)
    refuse(scope, lambda, 'arguments', 'A lambda gets at most an item and its index.', 'Write (item, index) => …');
  const parameters = lambda.parameters.map((name, index) => newVariable(name, index === 0 ? item : NUMBER));
  const { nodes, suspensions } = scope.traits;
  const body = scope.binding.bind(lambda.body, within(scope, ...parameters));
  return {
    kind: 'lambda',
    parameters,
    body,
    cost: costOf(scope.traits.nodes - nodes),
    maySuspend: scope.traits.suspensions > suspensions,
    at: lambda,
    type: LAMBDA,
  };
}

/** The candidates that the arguments' types and literal values leave possible. With none, it reports why. */
function fitting(
  candidates: readonly Candidate[],
  args: readonly Node[],
  at: Span,
  scope: Scope,
): Candidate[] | undefined {
  const misfits = candidates.map((candidate) => findMisfit(candidate, args, scope));
  const possible = candidates.filter((_, index) => !misfits[index]);
  if (possible.length > 0) return possible;
  const overloads = candidates.map(({ command }) => command);
  const only = misfits.every((misfit) => misfit!.message === misfits[0]!.message) ? misfits[0] : undefined;
  const found = args.map(describe);
  return scope.binding.report.attempt(only?.at ?? at, () => {
    throw argumentsError(overloads, only?.message ?? `No form of ${overloads[0]!.name} takes ${listed(found, 'and')}.`);
  });
}

function findMisfit(
  candidate: Candidate,
  args: readonly Node[],
  scope: Scope,
): { at: Span; message: string } | undefined {
  const { environment } = scope.binding;
  const { name } = candidate.command;
  for (const [position, parameter, asItem] of candidate.assignments()) {
    const arg = args[position]!;
    const { at } = arg;
    const wanted = asItem
      ? itemOf(parameter.type)
      : parameter.isOptional && arg.type.kind === 'null'
        ? NULL
        : parameter.type;
    if (arg.kind !== 'constant') {
      if (!mayConform(withoutNull(arg.type), wanted) && !mayConform(arg.type, wanted))
        return { at, message: parameter.mismatch(name, describe(arg), asItem) };
    } else if (asItem) {
      if (conform(arg.value, wanted, 'all', environment) === undefined)
        return { at, message: parameter.mismatch(name, describeValue(arg.value), true) };
    } else if (parameter.fit(arg.value, environment) === undefined)
      return { at, message: parameter.misfit(name, arg.value, environment) };
  }
  return undefined;
}

function resultType({ returns }: Command, first: Node | undefined): Type {
  if (typeof returns !== 'string') return returns;
  const list = first && withoutNull(first.type);
  if (returns === 'list') return list?.kind === 'list' ? list : list?.kind === 'any' || !list ? ANY : ANY_LIST;
  return unionOf([itemOf(list ?? ANY), NULL]);
}
