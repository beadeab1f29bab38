import type { Definition, Node } from '../../binder/bound.js';
import { childrenOf } from '../../binder/walk.js';
import { seededRandom } from '../../runtime/random.js';
import { setOwn } from '../../values/kind.js';
import { passes } from '../../values/passing.js';
import { DAY } from '../../values/time-zone.js';
import { ANY, choicesOf, mayBe, optionsOf, withoutNull, type Type } from '../../values/types.js';
import { Blank, type Dimension } from './dimension.js';
import type { Point } from './formula.js';
import { rootsOf } from './identity.js';
import { isDateLike } from './question.js';
import { Shape, shapeOf } from './shapes.js';
import type { Space } from './space.js';

export type Facts = Record<string, unknown>;

const GUESSES = 24;
const MOST_NODES_SEARCHED = 2000;
const LONGEST_LIST = 200;
const ABSENT = Symbol('absent');

/** Chooses among values that fit, the first of which is the plainest. */
type Choose = <T>(plain: T, fits: (value: unknown) => boolean) => T;

/** Makes facts for the points of a space. They are only candidates, until a run confirms them. */
export class Examples {
  private readonly shape: Shape;

  constructor(
    private readonly space: Space,
    definitions: readonly Definition[],
  ) {
    this.shape = shapeOf(definitions, (key) => space.identities.spelling(key));
  }

  /**
   * The point's own facts come first. What an unknown or one of `steps` gives cannot be set directly, so guesses follow,
   * made of the values wanted of the unknowns and the literals in their text.
   */
  *at(point: Point, steps: readonly Node[] = []): Generator<Facts, void> {
    const given = this.givenAt(point);
    yield this.build(given, (plain) => plain);
    const unknowns = this.space.dimensions.filter(({ path }) => !path);
    const open = [...steps.filter(({ kind }) => kind !== 'constant'), ...unknowns.map(({ node }) => node)];
    const wanted = unknowns.map((unknown) => unknown.values[point(unknown)]);
    const literals = literalsIn(open);
    const toPass = literalsIn(unknowns.filter((_, at) => wanted[at] === true).map(({ node }) => node));
    this.space.budget.spend(10 * (open.length + literals.length));
    const near = [...wanted, ...literals].flatMap((value) => (typeof value === 'number' ? [value - 1, value + 1] : []));
    const random = seededRandom(1);
    const oneOf = <T>(list: readonly T[]): T | undefined => list[Math.floor(random() * list.length)];
    const from =
      (...pools: (readonly unknown[])[]): Choose =>
      <T>(plain: T, fits: (value: unknown) => boolean) => {
        for (const pool of pools) this.space.budget.spend(pool.length);
        return oneOf(
          oneOf([[plain], ...pools.map((pool) => pool.filter(fits))].filter((pool) => pool.length > 0))!,
        ) as T;
      };
    const anything = from(wanted, literals, inverses(wanted, literals, this.space.now), [
      ...near,
      0,
      2,
      1000,
      '',
      'Other',
      false,
      '2000-01-01',
    ]);
    for (const choose of open.length > 0 ? [from(wanted, toPass), anything] : [])
      for (let turn = 0; turn < GUESSES; turn++) yield this.build(given, choose);
    // Dimensions are not always independent, so the last guesses also move or free some of the facts of the point.
    for (let turn = 0; turn < 2 * GUESSES; turn++) {
      const moved = this.givenAt((dimension) => (random() < 0.25 ? anyUsualCell(dimension, random) : point(dimension)));
      yield this.build(new Map([...moved].filter(() => open.length === 0 || random() < 0.7)), anything);
    }
  }

  private givenAt(point: Point): Map<Shape, unknown> {
    const given = new Map<Shape, unknown>();
    this.space.budget.spend(this.space.dimensions.length);
    for (const dimension of this.space.dimensions) {
      if (!dimension.path) continue;
      const value = dimension.values[point(dimension)];
      const path = value instanceof Blank ? dimension.path.slice(0, value.depth + 1) : dimension.path;
      const shape = path.reduce<Shape | undefined>((holder, key) => holder?.members.get(key), this.shape);
      if (!shape || (given.has(shape) && !(value instanceof Blank))) continue;
      given.set(shape, value instanceof Blank ? (value.isAbsent ? ABSENT : null) : written(value, dimension));
    }
    return given;
  }

  private build(given: ReadonlyMap<Shape, unknown>, choose: Choose): Facts {
    const valueOf = (shape: Shape, inherited: Type = ANY): unknown => {
      this.space.budget.spend(10);
      const value = given.get(shape);
      const known = [shape.declared, inherited, shape.guessed].find(({ kind }) => kind !== 'any') ?? ANY;
      const type = optionsOf(withoutNull(known))[0]!;
      const keys = [...shape.members.keys()];
      const hasParts = keys.length > 0 || shape.item !== undefined || Array.isArray(value);
      if (value === false && keys.length > 0) return null;
      if (given.has(shape) && (value === ABSENT || !passes(value) || !hasParts)) return value;
      const lengthKey = keys.find((key) => String(key).toLowerCase() === 'length');
      const length = lengthKey === undefined ? undefined : given.get(shape.members.get(lengthKey)!);
      const count = typeof length === 'number' ? Math.min(LONGEST_LIST, Math.max(0, Math.ceil(length))) : undefined;
      const positions = keys.filter((key) => typeof key === 'number');
      const isMeasured = lengthKey !== undefined && keys.length === 1 && type.kind !== 'object';
      if (type.kind === 'list' || shape.item || positions.length > 0 || Array.isArray(value)) {
        const size =
          count ?? Math.min(LONGEST_LIST, Math.max(choose(1, isShortLength), ...positions.map((at) => at + 1)));
        const item = (at: number): unknown =>
          valueOf(shape.members.get(at) ?? shape.item ?? new Shape(undefined), type.kind === 'list' ? type.item : ANY);
        return Array.from({ length: size }, (_, at) => item(at)).map((each) => (each === ABSENT ? null : each));
      }
      if (isMeasured) return count === undefined ? simpleValue({ kind: 'text' }, choose) : 'x'.repeat(count);
      return keys.length > 0 || type.kind === 'object' ? objectOf(shape) : simpleValue(type, choose);
    };
    const objectOf = ({ members }: Shape): Facts => {
      const object = {};
      for (const [key, member] of members) {
        const value = valueOf(member);
        if (value !== ABSENT) setOwn(object, String(key), value);
      }
      return object;
    };
    return objectOf(this.shape);
  }
}

/** Facts from which one simple step gives a wanted number: a factor, a sum, or the years or days since a date. */
function inverses(wanted: readonly unknown[], literals: readonly unknown[], now: Date): unknown[] {
  const numbersIn = (values: readonly unknown[]): number[] =>
    values.filter((value) => typeof value === 'number').slice(0, 8);
  return numbersIn(wanted).flatMap((target) => {
    const numbers = numbersIn(literals).flatMap((by) => [
      target / by,
      Math.ceil(target / by),
      target * by,
      target - by,
      target + by,
    ]);
    const yearsAgo = new Date(now).setUTCFullYear(now.getUTCFullYear() - target) - DAY;
    const instants = Math.abs(target) < 1000 ? [yearsAgo, now.getTime() - target * DAY] : [];
    return [
      ...numbers.filter(Number.isFinite),
      ...instants.map((instant) => new Date(instant).toISOString().slice(0, 10)),
    ];
  });
}

function anyUsualCell({ usual }: Dimension, random: () => number): number {
  const at = 2 * Math.floor((random() * usual.length) / 2);
  return usual[at]! + Math.floor(random() * (usual[at + 1]! - usual[at]!));
}

function isShortLength(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 12;
}

/** A date as text where it is read back as a date, so that the example survives JSON. */
function written(value: unknown, { readers }: Dimension): unknown {
  const converts = value instanceof Date && [...readers.values()].every(({ type }) => !mayBe(type, 'text'));
  return converts ? value.toISOString() : value;
}

function simpleValue(type: Type, choose: Choose): unknown {
  const choices: readonly unknown[] | undefined = choicesOf(type);
  if (choices) return choose(choices[0], (value) => choices.includes(value));
  if (type.kind === 'date') return choose('2026-01-01', (value) => typeof value === 'string' && isDateLike(value));
  if (type.kind === 'any') return choose(1, (value) => typeof value === 'number' || typeof value === 'string');
  const plain = type.kind === 'text' ? 'text' : type.kind === 'boolean' ? true : 1;
  return choose(plain, (value) => typeof value === typeof plain && !isDateLike(value));
}

function literalsIn(roots: readonly Node[]): unknown[] {
  const nodes = new Set(roots);
  const literals = new Set<unknown>();
  for (const node of nodes) {
    if (node.kind === 'constant') for (const value of [node.value].flat()) literals.add(value);
    if (nodes.size > MOST_NODES_SEARCHED) continue;
    const below = node.kind === 'use' ? rootsOf(node.definition) : childrenOf(node);
    for (const child of below.slice(0, MOST_NODES_SEARCHED)) nodes.add(child);
  }
  return [...literals];
}
