import { RulewrightError } from '@rulewright/core';
import { jsonText, plainText, type Environment } from '@rulewright/core/internal';

const MOST_CHARACTERS = 200_000_000;
const LIMITS = { source: 0, depth: 500, steps: 0, characters: MOST_CHARACTERS };

/** A host's object may contain itself, or share its parts so often that its text would not fit in memory. */
class Budget implements Environment {
  readonly timeZone = 'UTC';
  readonly locale = undefined;
  readonly currency = undefined;
  readonly limits = LIMITS;
  private spent = 0;

  spendSteps(): void {}

  spendCharacters(count: number): void {
    this.spent += count;
    if (this.spent > MOST_CHARACTERS) throw new RulewrightError('limit', 'The result is too large to write.');
  }
}

/** A value as JSON on one line, with what a rule can read of a host's objects: getters and `Map` entries too. */
export function toJson(value: unknown): string {
  return jsonText(value, new Budget());
}

/** A value as the text of a cell: nothing for null, and JSON for a list or an object. */
export function toCell(value: unknown): string {
  return Array.isArray(value) ? toJson(value) : plainText(value, new Budget());
}
