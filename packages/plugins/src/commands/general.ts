import {
  RulewrightError,
  defineAction,
  defineCommand,
  definePlugin,
  toolkit,
  type Context,
  type Plugin,
} from '@rulewright/core';
import { argumentError } from '../support/errors.js';
import { ANY, NUMBER, OBJECT, OPTIONAL_ANY, TEXT, WHOLE } from '../support/schemas.js';
import { charged } from '../support/text.js';
import { withParameters } from './url.js';

const UUID_LENGTH = 36;
const STEPS_TO_KEEP_AN_EVENT = 16;
const LONGEST_MESSAGE = 1000;

function uuid(context: Context): string {
  context.spendCharacters(UUID_LENGTH);
  const group = (mask = 0xffff, fixed = 0): string =>
    ((Math.floor(context.random() * 0x10000) & mask) | fixed).toString(16).padStart(4, '0');
  const [version, variant] = [group(0x0fff, 0x4000), group(0x3fff, 0x8000)];
  return `${group()}${group()}-${group()}-${version}-${variant}-${group()}${group()}${group()}`;
}

/** The message may hold anyone's data, and it ends up in logs and on terminals. */
function safeMessage(message: string): string {
  const kept = toolkit.sliceCharacters(message.slice(0, 2 * LONGEST_MESSAGE), 0, LONGEST_MESSAGE);
  return kept.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, ' ') + (kept.length < message.length ? '…' : '');
}

/** The standard commands `Text`, `Json`, `Uuid`, `Random` and `Url`, and the actions `Emit` and `Fail`. */
export const generalPlugin: Plugin = definePlugin({
  name: 'general',
  standard: true,
  commands: [
    defineCommand({
      name: 'Text',
      description: 'Writes any value as a template shows it. Null gives empty text.',
      params: { value: ANY },
      returns: TEXT,
      examples: [{ expression: "'No. ' + Text(12.50)", result: 'No. 12.5' }],
      run({ value }, context) {
        const text = toolkit.text(value, context);
        // The toolkit charges for lists and objects.
        return typeof value === 'number' || value instanceof Date ? charged(text, context) : text;
      },
    }),
    defineCommand({
      name: 'Json',
      description: 'Writes any value as JSON.',
      params: { value: ANY },
      returns: TEXT,
      examples: [{ expression: "Json({ id: 7, tags: ['new'] })", result: '{"id":7,"tags":["new"]}' }],
      run: ({ value }, context) => toolkit.json(value, context),
    }),
    defineCommand({
      name: 'Uuid',
      description:
        "Gives a random identifier (UUID version 4). It follows the run's `seed`, so never use it as a secret.",
      returns: TEXT,
      examples: [{ expression: 'Uuid().Length', result: UUID_LENGTH }],
      run: (_, context) => uuid(context),
    }),
    defineCommand({
      name: 'Random',
      description: "Gives a random number from 0 up to, but never, 1. It follows the run's `seed`.",
      returns: NUMBER,
      examples: [{ expression: 'Random() < 1', result: true }],
      run: (_, context) => context.random(),
    }),
    defineCommand({
      name: 'Random',
      description: 'Gives a random whole number from `min` to `max`, both included.',
      params: { min: WHOLE, max: WHOLE },
      returns: WHOLE,
      examples: [{ expression: 'Random(1, 3) in [1, 2, 3]', result: true }],
      run({ min, max }, context) {
        if (min <= max) return Math.min(max, min + Math.floor(context.random() * (max - min + 1)));
        throw argumentError(`The min of Random, ${min}, is above its max, ${max}.`, 'Write Random(min, max).');
      },
    }),
    defineCommand({
      name: 'Url',
      description:
        'Sets and encodes query parameters. Null or empty text removes one, a list repeats it, and the rest of the address stays as it is.',
      params: { base: TEXT, parameters: OBJECT },
      returns: TEXT,
      examples: [{ expression: "Url('/search?page=2#top', { q: 'R&D', page: null })", result: '/search?q=R%26D#top' }],
      run: ({ base, parameters }, context) => withParameters(base, parameters, context),
    }),
    defineAction({
      name: 'Emit',
      description: "Adds an event to the outcome's `events`, also in a dry run or a test. It gives null.",
      params: { name: TEXT, data: OPTIONAL_ANY },
      examples: [{ expression: "Emit('review', { reason: 'large order' })", result: null }],
      run({ name, data = null }, context) {
        context.spendSteps(STEPS_TO_KEEP_AN_EVENT);
        context.emit(name, data);
      },
    }),
    defineAction({
      name: 'Fail',
      description: 'Ends the run with a `command` error that has this message, also in a dry run or a test.',
      params: { message: TEXT },
      examples: [{ expression: "2 > 1 ? 'fine' : Fail('The order has no items.')", result: 'fine' }],
      run({ message }) {
        throw new RulewrightError('command', safeMessage(message) || 'A rule called Fail.');
      },
    }),
  ],
});
