import { RulewrightError } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed, quote } from '../diagnostics/wording.js';
import { describeValue, isObject } from '../values/kind.js';

// Checks of what a host passes, for callers that TypeScript does not check.

export function badOption(name: string, wanted: string, value: unknown): RulewrightError {
  return new RulewrightError('arguments', `The option ${name} must be ${wanted}, but it is ${describeValue(value)}.`);
}

/** Options that change what rules do, and where each belongs. */
const PLACES = new Map([
  ['dryRun', 'a run or to createEngine'],
  ['timeZone', 'a run or to createEngine'],
  ['locale', 'a run or to createEngine'],
  ['currency', 'a run or to createEngine'],
  ['missing', 'createEngine'],
  ['limits', 'createEngine'],
]);

/**
 * Refuses a misspelt or misplaced option, since `dryrun: true` would quietly run the actions. Unrelated keys may be
 * there.
 */
export function checkNames(options: object, known: readonly string[]): void {
  if (!isObject(options))
    throw new RulewrightError('arguments', `The options must be an object, but they are ${describeValue(options)}.`);
  for (const name in options) {
    if (known.includes(name)) continue;
    const place = Reflect.get(options, name) === undefined ? undefined : PLACES.get(name);
    if (place)
      throw new RulewrightError('arguments', `The option ${name} has no effect here.`, {
        hint: `Give it to ${place}.`,
      });
    const hint = didYouMean(name, known);
    if (hint) throw new RulewrightError('arguments', `There is no option ${quote(name)}.`, { hint });
  }
}

/** The same, with no unrelated keys either: `html: true` would quietly leave a page unescaped. */
export function checkOnlyNames(options: object, known: readonly string[]): void {
  checkNames(options, known);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const hint = `The options here are ${listed(known, 'and')}.`;
    throw new RulewrightError('arguments', `There is no option ${quote(name)}.`, { hint });
  }
}

/** The option's value, or the first choice when it is left out. */
export function oneOf<Choice>(name: string, value: Choice | undefined, choices: readonly Choice[]): Choice {
  if (value === undefined) return choices[0]!;
  if (choices.includes(value)) return value;
  const shown = choices.map((choice) => (typeof choice === 'string' ? quote(choice) : String(choice)));
  throw badOption(name, `one of ${shown.join(', ')}`, value);
}
