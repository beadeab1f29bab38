import { RulewrightError, type LoadOptions } from '@rulewright/core';
import { checkNames, factsType, RuleBook, type ObjectType } from '@rulewright/core/internal';
import { checkTypes } from '../options.js';
import type { DataOptions } from './entries.js';
import { openRecords } from './open.js';

/** Options of `readRecords`. */
export interface ReadRecordsOptions extends DataOptions {
  /** A rule book or a zod schema, whose declared facts decide the names and types of CSV columns. */
  readonly facts?: RuleBook<never> | LoadOptions['facts'];
  /**
   * Hears of each record that cannot be read, with its number counted from 1, and reading goes on once what it returns
   * has settled. Without it, the first such record ends the loop with that error.
   */
  readonly onError?: ((error: RulewrightError, record: number) => unknown) | undefined;
}

const OPTIONS = ['facts', 'onError', 'onNotice', 'format', 'encoding', 'decimal', 'dateOrder'];

/**
 * The records of a CSV, TSV, JSON or JSON Lines file, of standard input (`-`) or of a stream of bytes, in order and in
 * constant memory. An ambiguous column is thrown before the first record. Leaving the loop closes the source.
 */
export async function* readRecords(
  source: string | AsyncIterable<Uint8Array>,
  options: ReadRecordsOptions = {},
): AsyncGenerator<Record<string, unknown>, void, undefined> {
  if (typeof source !== 'string' && typeof source?.[Symbol.asyncIterator] !== 'function') {
    throw new RulewrightError('arguments', "readRecords needs a path, '-' or a stream of bytes.");
  }
  checkNames(options, OPTIONS);
  checkTypes(options);
  const { facts, onError, ...forOpening } = options;
  const { batches } = await openRecords(source, { ...forOpening, facts: declaredBy(facts) });
  for await (const batch of batches) {
    for (const entry of batch) {
      if (!entry.error) yield entry.facts;
      else if (onError) await onError(entry.error, entry.record);
      else throw entry.error;
    }
  }
}

/** @internal The facts that a book or a schema declares, if it declares any. */
function declaredBy(facts: ReadRecordsOptions['facts']): ObjectType | undefined {
  const type = facts instanceof RuleBook ? facts.loaded.bound.binding.facts : factsType(facts);
  return type.kind === 'object' ? type : undefined;
}
