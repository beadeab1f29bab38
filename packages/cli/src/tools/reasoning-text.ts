import type { TraceEntry } from '@rulewright/core';
import { clip, counted, quote, showValue } from '@rulewright/core/internal';
import type { Reasoning, TracedTerm, TracedValue } from '@rulewright/core/internal';
import { paint } from '../terminal.js';
import { indented, pathText, written, writtenLines, type Places } from './places.js';

/** A set that tried more rules than this is summed up. */
const MOST_RULES = 40;
/** In a summary, this many rules that the same values turned down are still shown one by one. */
const FEW = 3;
const MOST_REASONS = 10;
const MOST_VALUES = 8;

/** Writes out how a run came to its result. With `isFull`, no rule is left out. */
export class ReasoningText {
  private readonly shownCalls = new Set<string>();

  constructor(
    private readonly places: Places,
    private readonly isFull: boolean,
  ) {}

  /** Paragraphs, each a list of lines. Some may be empty. */
  paragraphs({ trace, lets, absent }: Reasoning): string[][] {
    const worked = lets.map(({ name, value, from }) => {
      const sources = from.length > 0 ? paint.dim(` (${valuesText(from)})`) : '';
      return `${clip(name)} is ${showValue(value)}${sources}`;
    });
    return [
      this.calls(trace),
      worked.length > 0 ? [paint.bold('Worked out:'), ...indented(worked)] : [],
      absentNotes(absent),
    ];
  }

  /** One rule, the parts that decided it, and the sets that it called. */
  rule(entry: TraceEntry, width = 0): string[] {
    const mark = entry.failed ? paint.red('!') : entry.passed ? paint.green('✓') : paint.red('✗');
    const place = this.places.line(entry).padEnd(width);
    const [first, ...more] = writtenLines(entry.text);
    const details = [...more, ...entry.decidedBy.flatMap(termLines), ...this.calls(entry.inner ?? [], true)];
    return [`${mark} ${paint.dim(place)}  ${first}`, ...indented(details, place.length + 4)];
  }

  private calls(trace: readonly TraceEntry[], isInner = false): string[] {
    // A lambda may call a set once for each of a thousand items.
    const shownHere = new Set<string>();
    return callsIn(trace).flatMap((entries) => {
      const { set, file } = entries[0]!;
      const heading = paint.bold(clip(set)) + (isInner ? resultOf(entries) : '');
      const key = JSON.stringify([heading, entries.flatMap(({ passed }, position) => (passed ? position : []))]);
      if (shownHere.has(key)) return [];
      shownHere.add(key);
      if (this.shownCalls.has(key)) return `${heading} ${paint.dim('(as above)')}`;
      this.shownCalls.add(key);
      return [`${heading} ${paint.dim(`(${pathText(file)})`)}`, ...indented(this.rules(entries))];
    });
  }

  private rules(entries: readonly TraceEntry[]): string[] {
    const width = this.places.line(entries.at(-1)!).length;
    if (this.isFull || entries.length <= MOST_RULES) return entries.flatMap((entry) => this.rule(entry, width));
    const byReason = new Map<string, TraceEntry[]>();
    for (const entry of entries.filter(({ passed, failed }) => !passed && !failed)) {
      const reason = valuesText(entry.decidedBy.flatMap(({ values }) => values));
      if (!byReason.get(reason)?.push(entry)) byReason.set(reason, [entry]);
    }
    const reasons = [...byReason].sort(([, a], [, b]) => b.length - a.length);
    const listed = reasons.slice(0, MOST_REASONS);
    const others = reasons.slice(MOST_REASONS).reduce((count, [, rules]) => count + rules.length, 0);
    const alone = new Set(listed.flatMap(([, rules]) => (rules.length <= FEW ? rules : [])));
    const summary = listed
      .filter(([, rules]) => rules.length > FEW)
      .map(([reason, rules]) => `${paint.red('✗')} ${counted(rules.length, 'rule')}${reason && `, because ${reason}`}`);
    if (others > 0) summary.push(`${paint.red('✗')} ${counted(others, 'rule')}, for other reasons`);
    const shown = entries.filter((entry) => entry.passed || entry.failed || alone.has(entry));
    const hint = paint.dim('explain --all lists every rule, and --rule NUMBER one of them.');
    return [...summary, ...shown.flatMap((entry) => this.rule(entry, width)), ...(summary.length > 0 ? [hint] : [])];
  }
}

export function absentNotes(absent: Reasoning['absent']): string[] {
  return absent.flatMap(({ path, near }) =>
    near === undefined
      ? []
      : `${paint.yellow('note:')} ${written(path)} is absent, but there is ${quote(near)}. Is one of them misspelt?`,
  );
}

/** Splits a trace where another set starts, or the same one starts again. */
function callsIn(trace: readonly TraceEntry[]): TraceEntry[][] {
  const calls: TraceEntry[][] = [];
  for (const entry of trace) {
    const first = calls.at(-1)?.[0];
    const isFirstAgain = first?.line === entry.line && first.column === entry.column && first.file === entry.file;
    if (first?.set !== entry.set || isFirstAgain) calls.push([]);
    calls.at(-1)!.push(entry);
  }
  return calls;
}

function resultOf(entries: readonly TraceEntry[]): string {
  if (!entries.some(({ passed, failed }) => passed || failed)) return ' matches nothing';
  const values = entries.flatMap((entry) => ('value' in entry ? [entry.value] : []));
  return values.length === 0 ? '' : ` gives ${showValue(values.length === 1 ? values[0] : values)}`;
}

function termLines({ text, values }: TracedTerm): string[] {
  if (values.length === 0) return [];
  return [paint.cyan(values[0]!.text === text ? valuesText(values) : `${written(text)}: ${valuesText(values)}`)];
}

function valuesText(values: readonly TracedValue[]): string {
  const shown = values
    .slice(0, MOST_VALUES)
    .map(({ text, value, absent }) => `${written(text)} is ${absent ? 'absent' : showValue(value)}`);
  return [...new Set(shown), ...(values.length > MOST_VALUES ? ['…'] : [])].join(', ');
}

export function joinParagraphs(paragraphs: readonly (readonly string[])[]): string[] {
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}
