import { counted } from '@rulewright/core/internal';
import { status } from '../terminal.js';

const QUIET_MS = 300;
const EVERY_MS = 100;
const BAR_WIDTH = 24;

/** A progress bar on standard error, when that is a terminal and the work takes a while. */
export class Progress {
  private readonly isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private next = performance.now() + QUIET_MS;

  /** `fraction` is undefined for a pipe, whose length nobody knows. */
  show(records: number, fraction: number | undefined): void {
    if (!this.isShown || performance.now() < this.next) return;
    this.next = performance.now() + EVERY_MS;
    const count = counted(records, 'record');
    if (fraction === undefined) return status(count);
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const line = `[${bar}] ${String(Math.floor(fraction * 100)).padStart(3)}%  ${count}`;
    // A line that wraps could not be written over.
    status(line.slice(0, (process.stderr.columns || Infinity) - 1));
  }

  clear(): void {
    status();
  }
}
