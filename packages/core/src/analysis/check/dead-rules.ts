import { counted, quote } from '../../diagnostics/wording.js';
import { GAVE_UP } from '../reasoning/budget.js';
import { holdsAt, junction } from '../reasoning/formula.js';
import { ruleNames } from '../reasoning/rule-names.js';
import { ANYWHERE, solve } from '../reasoning/search.js';
import type { SetModel } from '../reasoning/set-model.js';
import type { Findings } from './findings.js';

/** A longer list of covering rules is not tried without each in turn, and may have some to spare. */
const MOST_PRUNED = 40;

/** The rules that stop a run before a rule, and for each whether it only ever does so by an error. */
type Cover = Map<number, boolean>;

/** Warns of the rules that no facts at all can fire. */
export function findDeadRules(model: SetModel, findings: Findings): void {
  const { set } = model;
  const dead = new Set<number>();
  const open = set.rules.filter((rule, position) => {
    const cover = model.space.budget.small(() => coverOf(position, model, dead));
    if (cover === GAVE_UP || !cover) return cover === GAVE_UP;
    dead.add(position);
    const rules = [...cover.keys()].sort((a, b) => a - b).map((other) => set.rules[other]!);
    const [why, hint] = reasonFor(cover, ruleNames(rules, rule));
    findings.warn({ code: 'never-fires', at: rule.at, set, rules, message: `This rule can never fire: ${why}`, hint });
    return false;
  });
  if (open.length === 0) return;
  const message = `Gave up on whether ${counted(open.length, 'rule')} of ${quote(set.name)} can fire: ${ruleNames(open)}.`;
  findings.leaveOpen(set, open[0]!.at, 'limit', message);
}

function reasonFor(cover: Cover, names: string): [why: string, hint: string] {
  if (cover.size === 0)
    return ['no facts can pass its check.', 'Look for parts that contradict each other, or && where || is meant.'];
  const errors = [...cover.values()].filter(Boolean).length;
  const isOne = cover.size === 1;
  if (errors === cover.size)
    return [
      `${names} ${isOne ? 'ends' : 'end'} in an error for all facts that would pass it.`,
      'Move it up, or mend the earlier check.',
    ];
  const verb = `${isOne ? 'takes' : 'together take'}${errors > 0 ? ', or end in an error for,' : ''}`;
  return [`${names} ${verb} all facts that would pass it.`, 'Move it up, narrow what comes before it, or remove it.'];
}

/** Undefined if the rule may fire, and empty if it contradicts itself. */
function coverOf(position: number, model: SetModel, dead: ReadonlySet<number>): Cover | undefined {
  const { checks, set } = model;
  const { budget } = model.space;
  const { yes } = checks[position]!;
  const cover: Cover = new Map();
  const objection = model.getsPast({
    before: set.policy === 'first' ? position : 0,
    isExempt: (other) => dead.has(other),
    onObjection: (other, isError) => void cover.set(other, isError && cover.get(other) !== false),
  });
  if (solve(yes, ANYWHERE, budget, objection)) return undefined;
  if (cover.size > 1) budget.large(() => prune(cover, position, model));
  return cover;
}

/** Drops the rules that the search met on its way, but that the proof does not need. */
function prune(cover: Cover, position: number, { checks, space: { budget } }: SetModel): void {
  const { yes } = checks[position]!;
  // Those met last settled the matter, so a search that asks them first seldom gets to the rest.
  const latestFirst = [...cover.keys()].reverse();
  const needed = new Set<number>();
  solve(yes, ANYWHERE, budget, (point) => {
    const other = latestFirst.find((each) => !holdsAt(checks[each]!.no, point, budget))!;
    needed.add(other);
    return checks[other]!.no;
  });
  for (const other of latestFirst) if (!needed.has(other)) cover.delete(other);
  if (cover.size > MOST_PRUNED) return;
  for (const other of [...cover.keys()].sort((a, b) => Number(cover.get(b)) - Number(cover.get(a)) || b - a)) {
    const rest = [...cover.keys()].filter((each) => each !== other).map((each) => checks[each]!.no);
    if (!solve(junction('and', [...rest, yes]), ANYWHERE, budget)) cover.delete(other);
  }
}
