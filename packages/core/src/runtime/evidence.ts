import type { Node, ReadStep } from '../binder/bound.js';
import { childrenOf } from '../binder/walk.js';
import { textOf } from '../diagnostics/source.js';
import type { TracedTerm, TracedValue } from '../diagnostics/trace.js';
import { passes } from '../values/passing.js';
import type { Run } from './run.js';
import { weigh } from './weigh.js';

type Absence = Pick<TracedValue, 'absent' | 'near'>;

const SHOWN: ReadonlySet<Node['kind']> = new Set(['read', 'computed', 'use', 'call', 'arithmetic', 'apply']);
const MOST_TERMS = 100;

/** The values that a traced run has seen, from which it tells what decided a check. */
export class Evidence {
  readonly values = new Map<Node, unknown>();
  readonly absent = new Map<ReadStep, Absence>();
  private readonly weighed = new WeakSet<object>();

  constructor(private readonly run: Run) {}

  /** A value for the trace. Like a result, it must be small enough for the host to write out. */
  released(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || this.weighed.has(value)) return value;
    weigh(value, this.run);
    this.weighed.add(value);
    return value;
  }

  decidedBy(check: Node): TracedTerm[] {
    const terms = new Set<Node>();
    this.findTerms(check, terms, new Set());
    return [...terms].slice(0, MOST_TERMS).map((term) => ({
      text: textOf(term.at),
      passed: passes(this.values.get(term)),
      values: this.valuesIn(term),
    }));
  }

  private findTerms(node: Node, terms: Set<Node>, seen: Set<Node>): void {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.kind === 'use' && node.definition.kind === 'let' && isCondition(node.definition.body))
      return this.findTerms(node.definition.body, terms, seen);
    if (node.kind !== 'logic' || node.operator === '??') return void terms.add(node);
    // The operand that ended it decides alone, as does one that failed with an error and so has no value.
    const last = node.operands.find(
      (operand) => !this.values.has(operand) || passes(this.values.get(operand)) === (node.operator === '||'),
    );
    for (const operand of last ? [last] : node.operands) this.findTerms(operand, terms, seen);
  }

  /** The facts, lets, calls and sums that were evaluated for a node, the outermost first. */
  valuesIn(term: Node): TracedValue[] {
    const found = new Map<string, TracedValue>();
    const visit = (node: Node): void => {
      if (node.kind === 'lambda') return;
      const text = SHOWN.has(node.kind) && this.values.has(node) ? textOf(node.at) : undefined;
      if (text !== undefined && !found.has(text))
        found.set(text, { text, value: this.released(this.values.get(node)), ...this.absenceIn(node) });
      childrenOf(node).forEach(visit);
    };
    visit(term);
    return [...found.values()];
  }

  private absenceIn(node: Node): Absence | undefined {
    return node.kind === 'read' ? node.steps.map((step) => this.absent.get(step)).find(Boolean) : undefined;
  }
}

function isCondition(node: Node): boolean {
  return node.kind === 'comparison' || node.kind === 'not' || (node.kind === 'logic' && node.operator !== '??');
}
