import type { Node } from '../../binder/bound.js';
import { conditionsOf } from '../../binder/walk.js';
import { SKIPPED } from '../../runtime/inspector.js';
import type { Frame } from '../../runtime/interpreter.js';
import type { Run } from '../../runtime/run.js';
import { after } from '../../values/awaitable.js';
import { passes } from '../../values/passing.js';
import { Rehearsal } from '../explain/rehearsal.js';

/** The run of one `expect` line. It keeps the values of that line's own conditions and of their sides. */
export class Trial extends Rehearsal {
  private readonly seen = new Map<Node, unknown>();

  constructor(
    run: Run,
    private readonly subject: Node,
  ) {
    super(run);
    for (const condition of conditionsOf(subject)) {
      const sides = condition.kind === 'comparison' ? [condition.left, condition.right] : [];
      for (const node of [subject, condition, ...sides]) this.seen.set(node, undefined);
    }
  }

  /** Whether the line's value is known, without the result of any action. */
  get hasValue(): boolean {
    return this.isComplete && this.seen.get(this.subject) !== SKIPPED;
  }

  /** The first condition of the line that did not pass. */
  get unmet(): Node {
    return conditionsOf(this.subject).find((condition) => !passes(this.seen.get(condition))) ?? this.subject;
  }

  valueAt(node: Node): unknown {
    return this.seen.get(node);
  }

  protected override result(node: Node, frame: Frame): unknown {
    const result = super.result(node, frame);
    return this.seen.has(node) ? after(result, (value) => (this.seen.set(node, value), value)) : result;
  }
}
