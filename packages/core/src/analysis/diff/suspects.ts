import type { Node } from '../../binder/bound.js';
import { BoxTree } from '../reasoning/box-tree.js';
import { GAVE_UP } from '../reasoning/budget.js';
import { and, boxOf, TRUE, type Box, type Point } from '../reasoning/formula.js';
import { ANYWHERE, solve, USUAL, type Region } from '../reasoning/search.js';
import type { SetModel } from '../reasoning/set-model.js';
import { faults, firing, type Ending } from './endings.js';

/** A point at which the two versions may decide differently. If there is none, they are equivalent. */
export interface Suspect {
  readonly point: Point;
  /** The positions of the rules concerned. Undefined is no rule. */
  readonly old: number | undefined;
  readonly next: number | undefined;
  /** `alone`: just these rules fire. `among`: others may too. `fault`: the rule's check makes the run an error. */
  readonly kind: 'alone' | 'among' | 'fault';
  /** The steps whose results are to differ. */
  readonly steps: readonly Node[];
}

/** A version, with the identities of its rules' checks and steps. */
export interface Side {
  readonly model: SetModel;
  readonly checks: readonly number[];
  readonly steps: readonly number[];
}

type Search = Generator<Suspect | typeof GAVE_UP, void>;

/** Goes through the ways in which two versions of a set could differ. */
export class Suspects {
  private readonly budget;

  constructor(
    private readonly old: Side,
    private readonly next: Side,
    private readonly sound: Region,
  ) {
    this.budget = old.model.space.budget;
  }

  *all(): Search {
    const lists = [this.old, this.next].filter(({ model }) => model.set.policy === 'all').length;
    yield* lists === 2 ? this.ofLists() : this.ofRules(lists === 1);
    yield* this.ofFaults(this.next, this.old);
    yield* this.ofFaults(this.old, this.next);
  }

  /** Pairs each old rule, and no match, with each new one that does something else. A list is never the same as one value. */
  private *ofRules(differsAlways: boolean): Search {
    const { old, next, budget } = this;
    const [inOld, inNew] = [this.firstPositions(old), this.firstPositions(next)];
    // Mostly, the only new rules that can take over from an unedited one are the edited ones.
    const edited = [...next.checks.keys()].filter((other) => !inOld.has(next.checks[other]!));
    const editedTree = new BoxTree(next.model.boxes, budget, edited);
    const latestBefore = [-1];
    for (const check of next.checks) latestBefore.push(Math.max(latestBefore.at(-1)!, inOld.get(check) ?? -1));
    for (const position of [...old.checks.keys(), undefined]) {
      // A rule cannot fire in one version where the same check comes before the firing rule in the other.
      const last = position === undefined ? Infinity : (inNew.get(old.checks[position]!) ?? Infinity);
      const isRival = (other: number): boolean =>
        other <= last &&
        (differsAlways || position === undefined || old.steps[position] !== next.steps[other]) &&
        (inOld.get(next.checks[other]!) ?? Infinity) >= (position ?? Infinity);
      const box: Box = position === undefined ? new Map() : old.model.boxes[position]!;
      const keptItsPlace = last !== Infinity && latestBefore[last]! < position!;
      const rivals = budget.small(() =>
        keptItsPlace
          ? [...editedTree.meeting(box, isRival), ...[last].filter(isRival)]
          : next.model.tree.meeting(box, isRival),
      );
      if (rivals === GAVE_UP) yield rivals;
      else {
        const mayMissAll = last === Infinity && (position !== undefined || differsAlways);
        for (const other of mayMissAll ? [...rivals, undefined] : rivals)
          yield* this.suspect(
            firing(old.model, position),
            firing(next.model, other),
            position,
            other,
            differsAlways ? 'among' : 'alone',
          );
      }
    }
  }

  /** Under `all`, rules with the same steps must pass together, and those that swapped places must never both pass. */
  private *ofLists(): Search {
    const { old, next, budget } = this;
    const partners = pairUp(old, next);
    const objections = () => [old.model.withoutErrors(), next.model.withoutErrors()];
    const always: Ending = { formula: TRUE, objections };
    const when = (formula: Ending['formula']): Ending => ({ formula, objections: () => [] });
    let furthest = -1;
    for (const [position, { yes, no }] of old.model.checks.entries()) {
      const partner = partners.get(position);
      const other = next.model.checks[partner ?? -1];
      const formulas = !other ? [yes] : [and(yes, other.no), and(no, other.yes)];
      for (const formula of formulas) yield* this.suspect(always, when(formula), position, partner, 'among');
      if (partner === undefined) continue;
      const isSwapped = (earlier: number): boolean =>
        earlier < position && (partners.get(earlier) ?? -1) > partner && old.steps[earlier] !== old.steps[position];
      const swapped =
        partner > furthest ? [] : budget.small(() => old.model.tree.meeting(old.model.boxes[position]!, isSwapped));
      furthest = Math.max(furthest, partner);
      if (swapped === GAVE_UP) yield swapped;
      else
        for (const earlier of swapped)
          yield* this.suspect(always, when(and(yes, old.model.checks[earlier]!.yes)), position, partner, 'among');
    }
    const paired = new Set(partners.values());
    for (const [position, { yes }] of next.model.checks.entries())
      if (!paired.has(position)) yield* this.suspect(always, when(yes), undefined, position, 'among');
  }

  /** For each rule of one version, a point where it makes the run an error while the other version decides. */
  private *ofFaults(side: Side, other: Side): Search {
    const { budget, sound } = this;
    const decides = (fault: Ending): Point | undefined => {
      const { model } = other;
      const rules = model.set.policy === 'all' ? [] : model.tree.meeting(boxOf(fault.formula, budget), () => true);
      const endings: Ending[] =
        model.set.policy === 'all'
          ? [{ formula: TRUE, objections: () => [model.withoutErrors()] }]
          : [...rules, undefined].map((position) => firing(model, position));
      for (const ending of endings) {
        const point = this.solveBoth(fault, ending, sound);
        if (point) return point;
      }
      return undefined;
    };
    const isUnedited = (position: number): boolean =>
      side.model.set.policy === other.model.set.policy && side.checks[position] === other.checks[position];
    // Up to the first edited check, both versions fail alike.
    const from = side.checks.findIndex((_, position) => !isUnedited(position));
    for (let position = from; position >= 0 && position < side.checks.length; position++) {
      const point = budget.small(() =>
        faults(side.model, position, sound).reduce<Point | undefined>(
          (found, fault) => found ?? decides(fault),
          undefined,
        ),
      );
      const [old, next] = side === this.old ? [position, undefined] : [undefined, position];
      if (point) yield point === GAVE_UP ? point : { point, old, next, kind: 'fault', steps: [] };
    }
  }

  private *suspect(
    a: Ending,
    b: Ending,
    old: number | undefined,
    next: number | undefined,
    kind: Suspect['kind'],
  ): Search {
    const point = this.budget.small(() => {
      const anywhere = this.solveBoth(a, b, ANYWHERE);
      return anywhere && (this.solveBoth(a, b, USUAL) ?? anywhere);
    });
    if (!point) return;
    const rules = [this.old.model.set.rules[old ?? -1], this.next.model.set.rules[next ?? -1]];
    const steps = rules.flatMap((rule) => rule?.steps.map(({ value }) => value) ?? []);
    yield point === GAVE_UP ? point : { point, old, next, kind, steps };
  }

  private solveBoth(a: Ending, b: Ending, region: Region): Point | undefined {
    return solve(and(a.formula, b.formula), region, this.budget, ...a.objections(), ...b.objections());
  }

  /** Where each check first stops a run that passes it. */
  private firstPositions({ model, checks }: Side): Map<number, number> {
    const positions = new Map<number, number>();
    if (model.set.policy === 'all') return positions;
    checks.forEach((check, position) => void (positions.has(check) || positions.set(check, position)));
    return positions;
  }
}

/** Pairs old rules with new ones that have the same steps: first those with the same check too, then the rest in order. */
function pairUp(old: Side, next: Side): Map<number, number> {
  const partners = new Map<number, number>();
  const taken = new Set<number>();
  const keys = [
    (side: Side, at: number) => `${side.steps[at]} ${side.checks[at]}`,
    (side: Side, at: number) => `${side.steps[at]}`,
  ];
  for (const keyOf of keys) {
    const free = new Map<string, number[]>();
    for (let at = next.steps.length - 1; at >= 0; at--) {
      const key = keyOf(next, at);
      if (!free.has(key)) free.set(key, []);
      if (!taken.has(at)) free.get(key)!.push(at);
    }
    for (const at of old.steps.keys()) {
      const partner = partners.has(at) ? undefined : free.get(keyOf(old, at))?.pop();
      if (partner === undefined) continue;
      partners.set(at, partner);
      taken.add(partner);
    }
  }
  return partners;
}
