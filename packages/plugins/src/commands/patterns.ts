import { defineCommand, definePlugin, toolkit, type Context, type Plugin } from '@rulewright/core';
import { RE2JS, RE2JSSyntaxException } from 're2js';
import { argumentError } from '../support/errors.js';
import { keepNewest } from '../support/remembered.js';
import { BOOLEAN, TEXT, TEXT_OR_NULL } from '../support/schemas.js';

const LONGEST_PATTERN = 2000;
const MOST_INSTRUCTIONS = 5000;
const MOST_PATTERNS_KEPT = 500;
/** Matching may run every instruction at every character; this many such moves cost a step. */
const MOVES_A_STEP = 16;
/** Each move also copies the groups' positions; this many groups double its cost. */
const GROUPS_A_MOVE = 16;
/** re2js would keep 8 MB of states for each pattern. */
const MOST_BYTES_KEPT = 128_000;
const BYTES_BUILT_A_STEP = 16;
const STEPS_TO_COMPILE = { pattern: 200, character: 50, instruction: 10 };
/** Unicode's classes, and ranges beyond ASCII that ignore case, take far longer to compile than the rest. */
const WIDE_CLASS = /\\p|-(?:\\x|[^ -~])/i;
const WIDE_CLASS_COST = 20;

const compiled = new Map<string, RE2JS>();

function tooLarge(reason: string): Error {
  return argumentError(`The pattern is too large: ${reason}.`, 'Split it into several, or use smaller repeat counts.');
}

function parse(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    throw argumentError(
      `The pattern, ${toolkit.describe(pattern)}, cannot be read: ${error.getDescription()}.`,
      /\(\?<?[=!]|\\[1-9k]/.test(pattern)
        ? 'Patterns cannot look ahead, look behind or refer back. Join several Matches with && and not instead.'
        : 'To match one of ( ) [ ] { } . * + ? ^ $ | \\ itself, put a \\ before it.',
    );
  }
}

function compile(pattern: string, context: Context): RE2JS {
  if (pattern.length > LONGEST_PATTERN) throw tooLarge(`it has more than ${LONGEST_PATTERN} characters`);
  const cost = WIDE_CLASS.test(pattern) ? WIDE_CLASS_COST : 1;
  context.spendSteps(STEPS_TO_COMPILE.pattern + pattern.length * STEPS_TO_COMPILE.character * cost);
  const expression = parse(pattern);
  if (expression.programSize() > MOST_INSTRUCTIONS) {
    throw tooLarge(`with its repeats written out, it has more than ${MOST_INSTRUCTIONS} parts`);
  }
  context.spendSteps(expression.programSize() * STEPS_TO_COMPILE.instruction * cost);
  keepNewest(compiled, pattern, expression, MOST_PATTERNS_KEPT);
  return expression;
}

/** The compiled pattern, with the run charged for matching it against the text. */
function prepare(pattern: string, text: string, context: Context): RE2JS {
  const expression = compiled.get(pattern) ?? compile(pattern, context);
  const moves = (text.length + 1) * expression.programSize() * (1 + expression.groupCount() / GROUPS_A_MOVE);
  context.spendSteps(Math.ceil(moves / MOVES_A_STEP));
  return expression;
}

/** Frees what matching has built up, so that the patterns kept stay small. */
function release(expression: RE2JS, context: Context): void {
  expression.reset();
  const states = expression.re2().lazyDFA;
  const bytes = states ? states.maxMem - states.memBudget : 0;
  if (bytes <= MOST_BYTES_KEPT) return;
  states.clearCache();
  context.spendSteps(Math.ceil(bytes / BYTES_BUILT_A_STEP));
}

function firstMatch(expression: RE2JS, text: string, context: Context): unknown {
  const matcher = expression.matcher(text);
  if (!matcher.find()) return null;
  const groupText = (group: string | number): string | null => {
    const found = matcher.group(group);
    context.spendCharacters(found?.length ?? 0);
    return found;
  };
  const names = Object.keys(expression.namedGroups());
  return names.length === 0 ? groupText(0) : Object.fromEntries(names.map((name) => [name, groupText(name)]));
}

/** The standard commands `Matches` and `Match`, which take linear time whatever the pattern. */
export const patternsPlugin: Plugin = definePlugin({
  name: 'patterns',
  standard: true,
  commands: [
    defineCommand({
      name: 'Matches',
      description:
        'Whether a regular expression (RE2 syntax) fits anywhere in a text. `^` and `$` pin it to the ends, and `(?i)` ignores case. False for null.',
      params: { text: TEXT_OR_NULL, pattern: TEXT },
      returns: BOOLEAN,
      examples: [{ expression: String.raw`Matches('NO-0150', '^[A-Z]{2}-\d{4}$')`, result: true }],
      run({ text, pattern }, context) {
        const expression = prepare(pattern, text ?? '', context);
        const matches = text !== null && expression.test(text);
        release(expression, context);
        return matches;
      },
    }),
    defineCommand({
      name: 'Match',
      description:
        'Gives the named groups of the first match, or the matched text if the pattern names none. Null if nothing matches.',
      params: { text: TEXT_OR_NULL, pattern: TEXT },
      examples: [
        { expression: String.raw`Match('order 66 of 99', '\d+')`, result: '66' },
        {
          expression: String.raw`Match('size 4x3', '(?<width>\d+)x(?<height>\d+)')`,
          result: { width: '4', height: '3' },
        },
      ],
      run({ text, pattern }, context) {
        const expression = prepare(pattern, text ?? '', context);
        const match = text === null ? null : firstMatch(expression, text, context);
        release(expression, context);
        return match;
      },
    }),
  ],
});
