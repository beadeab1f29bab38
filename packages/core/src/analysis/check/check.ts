import type { Let, RuleSet } from '../../binder/bound.js';
import { reachableFrom } from '../../binder/definition.js';
import type { Span } from '../../diagnostics/source.js';
import { clip, listed, quote } from '../../diagnostics/wording.js';
import type { LoadedBook, MapUse } from '../../program/book.js';
import { badOption, checkNames } from '../../runtime/options.js';
import type { Settings } from '../../runtime/settings.js';
import { choicesOf, optionsOf } from '../../values/types.js';
import { Budget, GAVE_UP } from '../reasoning/budget.js';
import { Identities } from '../reasoning/identity.js';
import { SetModel } from '../reasoning/set-model.js';
import { Space } from '../reasoning/space.js';
import { bindTests, type BoundTests } from '../testing/bind.js';
import { DataSurvey } from './data-survey.js';
import { findDeadRules } from './dead-rules.js';
import { diagnosticOf, Findings, type CheckReport } from './findings.js';
import { findGap } from './gaps.js';
import { intendedGaps } from './intended-gaps.js';
import { findOverlaps } from './overlaps.js';
import { Witness } from './witness.js';

/** The options of `book.check`. */
export interface CheckOptions {
  /** Real facts. A path that the rules read, but that is in none of them, gets a warning. */
  readonly records?: Iterable<unknown> | undefined;
}

/** @internal */
export function checkReport(book: LoadedBook, options: CheckOptions): CheckReport {
  checkNames(options, ['records']);
  const { records } = options;
  if (records !== undefined && (typeof records !== 'object' || typeof records?.[Symbol.iterator] !== 'function'))
    throw badOption('records', 'a list or another iterable of facts', records);
  const survey = records && new DataSurvey(book);
  for (const record of records ?? []) survey!.see(record);
  const { found, undecided } = checkBook(book, survey);
  return { diagnostics: found.map(diagnosticOf), undecided, complete: undecided.length === 0 };
}

/** @internal `isUsedElsewhere` tells of a let that another file uses by including this one. */
export function checkBook(
  book: LoadedBook,
  survey?: DataSurvey,
  isUsedElsewhere?: (definition: Let) => boolean,
): Findings {
  const findings = new Findings();
  const { definitions } = book.bound;
  const tests = bindTests(book);
  for (const problem of tests.problems)
    findings.found.push({ ...problem, at: problem.at ?? book.source.span(0), severity: 'error' });
  const budget = new Budget(definitions.reduce((sum, { traits }) => sum + traits.nodes, 0));
  for (const definition of definitions)
    if (definition.kind === 'set') checkSet(definition, tests, book.compiler.settings, budget, findings);
  const used = new Set(usedLets(book, tests));
  for (const definition of definitions) {
    // An included file's lets may be there for its other users.
    if (definition.kind !== 'let' || definition.at.source !== book.source) continue;
    if (used.has(definition) || isUsedElsewhere?.(definition)) continue;
    const message = `No rule, template or test uses the let ${quote(definition.name)}.`;
    findings.warn({
      code: 'unused-let',
      at: definition.at,
      message,
      hint: 'Remove it, or look for a misspelt use of it.',
    });
  }
  for (const map of book.maps) checkMap(map, findings);
  survey?.report(findings);
  sortFindings(findings, book.source.file);
  return findings;
}

/** @internal */
export function usedLets(book: LoadedBook, tests: BoundTests = bindTests(book)): Let[] {
  const users = book.bound.definitions.filter(({ kind }) => kind !== 'let');
  return [...reachableFrom([...users, ...tests.uses])].filter((definition) => definition.kind === 'let');
}

function checkSet(set: RuleSet, tests: BoundTests, settings: Settings, budget: Budget, findings: Findings): void {
  const modelOf = (rules: RuleSet): SetModel => {
    const space = new Space(new Identities(false), settings, budget);
    const checks = space.add(rules);
    space.finish();
    return new SetModel(rules, checks, space);
  };
  const models = budget.large(() => {
    const model = modelOf(set);
    const intended = set.policy === 'all' ? [] : intendedGaps(set, tests.tests, settings, budget);
    return { model, forGaps: intended.length > 0 ? modelOf({ ...set, rules: [...set.rules, ...intended] }) : model };
  });
  if (models === GAVE_UP)
    return findings.leaveOpen(
      set,
      set.at,
      'limit',
      `Gave up on all of ${quote(set.name)}: its checks are too involved.`,
    );
  if (set.policy !== 'all') findGap(new Witness(models.forGaps, settings), findings);
  findDeadRules(models.model, findings);
  if (set.policy === 'unique') findOverlaps(new Witness(models.model, settings), findings);
}

function checkMap({ at, keys, type }: MapUse, findings: Findings): void {
  if (keys.includes(undefined)) return;
  const known = new Set(keys.map((key) => key!.toLowerCase()));
  const choices = optionsOf(type).flatMap((option) => choicesOf(option) ?? []);
  const missing = choices.map(String).filter((choice) => !known.has(choice.toLowerCase()));
  if (missing.length === 0) return;
  const message = `This map has no text for ${listed(missing.map(quote))}, which the value is declared to allow.`;
  findings.warn({
    code: 'missing-choice',
    at,
    message,
    hint: `Add ${clip(missing[0]!)}=>text, or *=>text for all other values.`,
  });
}

function sortFindings({ found }: Findings, mainFile: string | undefined): void {
  const files = [...new Set([mainFile, ...found.map(({ at }) => at.source.file)])];
  const rankOf = ({ source, start }: Span): number[] => {
    const { line, column } = source.position(start);
    return [files.indexOf(source.file), line, column];
  };
  const ranks = new Map(
    found.map((finding) => [finding, [Number(finding.severity !== 'error'), ...rankOf(finding.at)]]),
  );
  found.sort((a, b) => ranks.get(a)!.reduce((order, rank, index) => order || rank - ranks.get(b)![index]!, 0));
}
