import type { RulewrightError } from '@rulewright/core';
import { printable } from '@rulewright/core/internal';
import type { Entry } from '@rulewright/files/internal';
import { errorJson } from '../errors.js';
import { write } from '../terminal.js';
import { toJson } from './values.js';
import type { Layout, Writer } from './writer.js';

export class JsonLinesWriter<Result> implements Writer<Result> {
  pending = '';

  constructor(private readonly layout: Layout<Result>) {}

  result({ record }: Entry, result: Result): void {
    this.pending += `${this.layout.json(record, result)}\n`;
  }

  failure({ record }: Entry, error: RulewrightError): void {
    const { call, calls, ...plain } = errorJson(error);
    try {
      this.pending += `${toJson({ record, error: { ...plain, ...(call && { call }), ...(calls && { calls }) } })}\n`;
    } catch {
      // A call's arguments may be host objects that contain themselves.
      this.pending += `${toJson({ record, error: plain })}\n`;
    }
  }

  flush(): void {
    // Our escapes are JSON's too, so this changes no value.
    if (this.pending !== '') write(printable(this.pending));
    this.pending = '';
  }

  end(): void {
    this.flush();
  }
}
