import { RulewrightError } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { counted, listed, quote } from '../diagnostics/wording.js';
import type { Environment } from '../values/environment.js';
import { describeValue } from '../values/kind.js';
import { optionsOf, type Type } from '../values/types.js';
import type { Command } from './command.js';
import { OMITTED, type Parameter } from './parameter.js';

/** A command's arguments by parameter name, converted and with defaults. */
export type Inputs = Record<string, unknown>;

/** For each parameter, its argument's position, the positions that a variadic one takes, or none. */
type Slot = number | readonly number[] | undefined;

/** An overload that a call fits by count and names. */
export class Candidate {
  constructor(
    readonly command: Command,
    readonly slots: readonly Slot[],
  ) {}

  /** Each argument's position, with the parameter that takes it and whether as one of its items. */
  *assignments(): Generator<[position: number, parameter: Parameter, asItem: boolean]> {
    for (const [index, slot] of this.slots.entries()) {
      for (const position of typeof slot === 'number' ? [slot] : (slot ?? []))
        yield [position, this.command.parameters[index]!, slot !== position];
    }
  }

  /** The inputs for these values, or the position of the first parameter that they do not fit. */
  fit(values: readonly unknown[], environment: Environment): Inputs | number {
    const { parameters } = this.command;
    const inputs: Inputs = {};
    for (let index = 0; index < parameters.length; index++) {
      const parameter = parameters[index]!;
      const fit = this.slots[index] === undefined ? OMITTED : parameter.fit(this.valueFor(index, values), environment);
      if (fit === undefined) return index;
      if (fit !== OMITTED) inputs[parameter.name] = fit;
      else if (parameter.fallback) inputs[parameter.name] = parameter.fallback();
    }
    return inputs;
  }

  /** Lower is better: exact before converted, then fixed before variadic, then specific types before `any`. */
  cost(values: readonly unknown[], inputs: Inputs): number {
    return this.costWith((slot, name) =>
      typeof slot === 'number'
        ? inputs[name] !== values[slot]
        : slot.some((position, item) => (inputs[name] as unknown[])[item] !== values[position]),
    );
  }

  /** Whether it is chosen over `other` for any values that fit it with no conversion. */
  beatsWhenExact(other: Candidate): boolean {
    if (this.command.isHost !== other.command.isHost) return this.command.isHost;
    if (this.costWith(() => false) < other.costWith(() => false)) return true;
    const mine = new Map([...this.assignments()].map(([position, ...taker]) => [position, takenKinds(...taker)]));
    return [...other.assignments()].some(([position, parameter, asItem]) => {
      const [kinds, others] = [mine.get(position)!, takenKinds(parameter, asItem)];
      return ![...kinds, ...others].includes('any') && !kinds.some((kind) => others.includes(kind));
    });
  }

  private costWith(isConverted: (slot: NonNullable<Slot>, name: string) => boolean): number {
    const { parameters, rest } = this.command;
    let cost = rest ? 1e4 : 0;
    for (let index = 0; index < parameters.length; index++) {
      const { name, type } = parameters[index]!;
      const slot = this.slots[index];
      cost += slot === undefined ? 1 : isConverted(slot, name) ? 1e6 : vagueness(type);
    }
    return cost;
  }

  valueFor(index: number, values: readonly unknown[]): unknown {
    const slot = this.slots[index]!;
    return typeof slot === 'number' ? values[slot] : slot.map((position) => values[position]);
  }
}

function vagueness(type: Type): number {
  if (type.kind === 'list') return type.item.kind === 'any' ? 200 : 0;
  return type.kind === 'any' ? 400 : type.kind === 'union' ? 100 : 0;
}

function takenKinds({ type }: Parameter, asItem: boolean): string[] {
  return optionsOf(asItem && type.kind === 'list' ? type.item : type).map(({ kind }) => kind);
}

/** Matches arguments to parameters by position, then by name. A text says why they do not match. */
function match(command: Command, names: readonly (string | undefined)[]): Candidate | string {
  const { name, parameters, rest } = command;
  const fixed = parameters.length - (rest ? 1 : 0);
  const slots: Slot[] = parameters.map(() => undefined);
  const extra: number[] = [];
  for (const [position, given] of names.entries()) {
    if (given === undefined && position < fixed) slots[position] = position;
    else if (given === undefined && rest) extra.push(position);
    else if (given === undefined)
      return `${name} takes ${fixed === 0 ? 'no arguments' : `at most ${counted(fixed, 'argument')}`}, but here it has ${names.length}.`;
    else {
      const index = parameters.findIndex((parameter) => parameter.name.toLowerCase() === given.toLowerCase());
      if (index < 0)
        return `${name} has no parameter ${quote(given)}. ${
          didYouMean(
            given,
            parameters.map((parameter) => parameter.name),
          ) ?? ''
        }`.trim();
      if (slots[index] !== undefined || (index === fixed && extra.length > 0))
        return `${name} is given ${given} twice.`;
      slots[index] = position;
    }
  }
  if (rest && (extra.length > 0 || !rest.isOptional)) slots[fixed] ??= extra;
  const missing = parameters
    .filter((parameter, index) => slots[index] === undefined && !parameter.isOptional)
    .map((parameter) => parameter.name);
  return missing.length > 0 ? `${name} needs a value for ${listed(missing, 'and')}.` : new Candidate(command, slots);
}

export function argumentsError(overloads: readonly Command[], message: string): RulewrightError {
  const signatures = overloads.map(({ signature }) => signature);
  const forms = signatures.length === 1 ? signatures[0] : `as one of:\n  ${signatures.join('\n  ')}`;
  const mayBeSpread = overloads.some(({ rest }) => rest) && /\bit has a list\b/.test(message);
  const spreading = mayBeSpread ? `To pass the items of a list, write ${overloads[0]!.name}(...list). ` : '';
  return new RulewrightError('arguments', message, { hint: `${spreading}It is written ${forms}` });
}

/** The overloads that take these arguments, of which the unnamed are undefined. Throws `arguments` if none does. */
export function candidatesFor(overloads: readonly Command[], names: readonly (string | undefined)[]): Candidate[] {
  const matches = overloads.map((command) => match(command, names));
  const candidates = matches.filter((candidate) => typeof candidate !== 'string');
  if (candidates.length > 0) return candidates;
  const reasons = new Set(matches as string[]);
  throw argumentsError(
    overloads,
    reasons.size === 1
      ? [...reasons][0]!
      : `No form of ${overloads[0]!.name} takes ${names.some(Boolean) ? 'these arguments' : counted(names.length, 'argument')}.`,
  );
}

export interface Choice {
  readonly command: Command;
  readonly inputs: Inputs;
}

/** The best overload for these values. A host's overloads come first, and any that fits beats the standard ones. */
export function choose(candidates: readonly Candidate[], values: readonly unknown[], environment: Environment): Choice {
  let best: Choice | undefined;
  let bestCost = Infinity;
  for (const candidate of candidates) {
    const { command } = candidate;
    if (best?.command.isHost && !command.isHost) break;
    const inputs = candidate.fit(values, environment);
    if (typeof inputs === 'number') continue;
    const cost = candidates.length === 1 ? 0 : candidate.cost(values, inputs);
    if (cost < bestCost) [best, bestCost] = [{ command, inputs }, cost];
  }
  if (best) return best;
  const reasons = new Set(
    candidates.map((candidate) => {
      const index = candidate.fit(values, environment) as number;
      return candidate.command.parameters[index]!.misfit(
        candidate.command.name,
        candidate.valueFor(index, values),
        environment,
      );
    }),
  );
  const overloads = candidates.map(({ command }) => command);
  throw argumentsError(
    overloads,
    reasons.size === 1
      ? [...reasons][0]!
      : `No form of ${overloads[0]!.name} takes ${listed(values.slice(0, 13).map(describeValue), 'and')}.`,
  );
}
