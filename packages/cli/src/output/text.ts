import type { Entry } from '@rulewright/files/internal';
import { write } from '../terminal.js';
import type { Writer } from './writer.js';

/** Each result as it is, ending its line. Failures are left to standard error. */
export class TextWriter implements Writer<string> {
  readonly omitsFailures = true;
  pending = '';

  result(_: Entry, text: string): void {
    this.pending += text === '' || text.endsWith('\n') ? text : `${text}\n`;
  }

  failure(): void {}

  flush(): void {
    if (this.pending !== '') write(this.pending);
    this.pending = '';
  }

  end(): void {
    this.flush();
  }
}
