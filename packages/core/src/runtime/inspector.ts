import type { CallSite, Definition, Node, NodeKind, ReadStep, Rule, RuleSet } from '../binder/bound.js';
import { errorAt, type RecordedCall } from '../diagnostics/error.js';
import { textOf } from '../diagnostics/source.js';
import type { TraceEntry } from '../diagnostics/trace.js';
import { counted } from '../diagnostics/wording.js';
import { after, finishing } from '../values/awaitable.js';
import { passes } from '../values/passing.js';
import { admitHostCall, chooseFor, invoke, placed } from './calling.js';
import { Evidence } from './evidence.js';
import { HALTED } from './failure.js';
import { Interpreter, type Frame } from './interpreter.js';
import { deciderOf } from './policy.js';
import { isAbsent, nearName } from './reading.js';

/** The result of an action that a dry run did not run. It may be handed on, but whatever needs it ends the run. */
export const SKIPPED = Symbol('skipped');

const MOST_TRACED = 250_000;

type Entry = { -readonly [Key in keyof TraceEntry]: TraceEntry[Key] };

/** The interpreter of a dry or traced run. */
export class Inspector extends Interpreter {
  readonly trace: TraceEntry[] = [];
  /** Every rule whose steps were started, in any set. */
  readonly firedRules = new Set<Rule>();
  /** Every action that a dry run came to, with the standard ones that it does run. */
  readonly actions: RecordedCall[] = [];
  isComplete = true;
  protected readonly evidence = this.run.settings.trace ? new Evidence(this.run) : undefined;
  /** The last time that each rule was tried. */
  protected readonly entries = new Map<Rule, Entry>();
  private traced = 0;
  /** The entry whose check or steps are being evaluated. */
  private current: Entry | undefined;

  /** The definition's value, with null for whatever was skipped. */
  inspect(definition: Definition): unknown {
    const shown = (value: unknown): unknown => (value === SKIPPED || !this.isComplete ? null : value);
    return finishing(
      () => this.definition(definition),
      (value) => (this.isComplete && isAll(definition) ? (value as unknown[]).map(shown) : shown(value)),
      (thrown) => {
        if (thrown !== HALTED) throw thrown;
        return null;
      },
    );
  }

  override check(rule: Rule, set?: RuleSet): unknown {
    const { evidence } = this;
    if (!evidence) return super.check(rule);
    const entry = this.addEntry(rule, set!);
    return finishing(
      () => this.within(entry, () => super.check(rule)),
      (value) => {
        Object.assign(entry, { passed: passes(value), decidedBy: evidence.decidedBy(rule.check) });
        return value;
      },
      (thrown) => {
        Object.assign(entry, { failed: true, decidedBy: evidence.decidedBy(rule.check) });
        throw thrown;
      },
    );
  }

  override fire(rule: Rule, passed: unknown): unknown {
    this.firedRules.add(rule);
    const entry = this.entries.get(rule);
    if (!entry) return super.fire(rule, passed);
    entry.fired = true;
    const result = this.within(entry, () => super.fire(rule, passed));
    return after(result, (value) => (value === SKIPPED ? value : (entry.value = this.evidence!.released(value))));
  }

  /** Every rule is tried in turn, with no index, so that the trace has them all. */
  protected override set(set: RuleSet): unknown {
    return this.evidence ? deciderOf(set).decideAmong(undefined, this.rulesOf(set), this.run) : super.set(set);
  }

  protected override operand(node: Node, frame: Frame): unknown {
    return after(this.result(node, frame), (value) => (value === SKIPPED ? this.halt() : value));
  }

  protected override result(node: Node, frame: Frame): unknown {
    const { evidence } = this;
    const result = super.result(node, frame);
    return evidence ? after(result, (value) => (evidence.values.set(node, value), value)) : result;
  }

  protected override use(node: NodeKind<'use'>): unknown {
    return isAll(node.definition) ? after(super.use(node), skippedAsWhole) : super.use(node);
  }

  protected override collection(node: NodeKind<'list' | 'object'>, frame: Frame): unknown {
    return after(super.collection(node, frame), skippedAsWhole);
  }

  protected override step(holder: unknown, key: unknown, step: ReadStep): unknown {
    const value = super.step(holder, key, step);
    if (value === null && this.evidence && isAbsent(holder, key)) {
      const near = nearName(holder, key);
      this.evidence.absent.set(step, { absent: true, ...(near !== undefined && { near }) });
    }
    return value;
  }

  protected override call(site: CallSite, values: readonly unknown[]): unknown {
    const { run } = this;
    if (!run.settings.dryRun) return super.call(site, values);
    // A host's command may have caught the halt that came out of its lambda.
    if (!this.isComplete) this.halt();
    // Map only collects its lambda's results, so it is the way to act on each item of a list.
    const collects = site.overloads.every(({ name, isHost }) => name === 'Map' && !isHost);
    let hasSkipped = false;
    const onSkipped = (): null => (collects ? ((hasSkipped = true), null) : this.halt());
    const guarded = values.map((value) =>
      typeof value === 'function'
        ? (...args: unknown[]) =>
            after<unknown, unknown>(Reflect.apply(value, undefined, args), (item) =>
              item === SKIPPED ? onSkipped() : item,
            )
        : value,
    );
    return placed(site.at, () => {
      const { command, inputs } = chooseFor(site, guarded, run);
      if (command.isAction) this.actions.push({ command: command.name, args: inputs });
      if (!command.isAction || !command.isHost)
        return after(invoke(command, inputs, run), (value) => (hasSkipped ? SKIPPED : value));
      admitHostCall(command, inputs, run);
      (run.extras.calls ??= []).push({ command: command.name, args: inputs });
      return SKIPPED;
    });
  }

  private halt(): never {
    this.isComplete = false;
    throw HALTED;
  }

  private addEntry(rule: Rule, set: RuleSet): Entry {
    const { source, start, end } = rule.at;
    if (++this.traced > MOST_TRACED) {
      const message = `The trace would have more than the limit of ${counted(MOST_TRACED, 'rule')}.`;
      throw errorAt(rule.at, 'limit', message, 'Run it without the option trace.');
    }
    const last = source.position(end);
    const entry: Entry = {
      set: set.name,
      ...(rule.label !== undefined && { label: rule.label }),
      ...(source.file !== undefined && { file: source.file }),
      ...source.position(start),
      endLine: last.line,
      endColumn: last.column,
      text: textOf(rule.at),
      passed: false,
      fired: false,
      decidedBy: [],
    };
    (this.current ? ((this.current.inner ??= []) as TraceEntry[]) : this.trace).push(entry);
    this.entries.set(rule, entry);
    return entry;
  }

  private within(entry: Entry, work: () => unknown): unknown {
    const outer = this.current;
    this.current = entry;
    return finishing(
      work,
      (value) => ((this.current = outer), value),
      (thrown) => {
        this.current = outer;
        throw thrown;
      },
    );
  }
}

function isAll(definition: Definition): boolean {
  return definition.kind === 'set' && definition.policy === 'all';
}

function skippedAsWhole(collection: unknown): unknown {
  return Object.values(collection as object).includes(SKIPPED) ? SKIPPED : collection;
}
