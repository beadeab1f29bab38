import { describeValue, isObject } from '../values/kind.js';
import { misplaced, unchanged, unsafe, type Escape, type Machine } from './machine.js';

/** Text with no quote or bracket so far is a `fragment`: the inside of a string that someone else will quote. */
interface State {
  readonly at: 'fragment' | 'structure' | 'string' | 'backslash' | 'hex';
  /** The digits that a `\u` still needs. */
  readonly digits?: number;
}

const STRUCTURE: State = { at: 'structure' };
const STRING: State = { at: 'string' };
const SCALAR = /^ *(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null) *$/;

const insideString: Escape = (text) => JSON.stringify(text).slice(1, -1);

const outsideString: Escape = (text, value) => {
  if (SCALAR.test(text) || (isObject(value) && isJson(text))) return text;
  if ((value === null || value === undefined) && text.trim() === '') return 'null';
  throw unsafe(
    `Outside quotes, JSON needs a number, true, false or null, but this gives ${describeValue(text)}.`,
    'Put double quotes around the placeholder, or add :json to write the value as it is, such as a list.',
  );
};

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export const json: Machine<State> = {
  start: { at: 'fragment' },

  step(state, character) {
    switch (state.at) {
      case 'fragment':
      case 'structure':
        return character === '"' ? STRING : character === '{' || character === '[' ? STRUCTURE : state;
      case 'string':
        return character === '"' ? STRUCTURE : character === '\\' ? { at: 'backslash' } : state;
      case 'backslash':
        return character === 'u' ? { at: 'hex', digits: 4 } : STRING;
      case 'hex':
        if (character === '"') return STRUCTURE;
        return state.digits === 1 ? STRING : { at: 'hex', digits: state.digits! - 1 };
    }
  },

  insert(state, gives) {
    const next = [state];
    if (state.at === 'string') return { escape: insideString, next };
    if (!this.isPlainText(state)) throw misplaced('after a backslash', 'In JSON, one backslash is written as \\\\.');
    if (gives === 'json') return { escape: unchanged, next };
    if (state.at === 'structure') return { escape: outsideString, next };
    return { escape: insideString, accepts: (other) => other === outsideString, next };
  },

  describe(state) {
    return this.isPlainText(state) ? 'outside quotes' : 'inside a JSON string';
  },

  isPlainText: ({ at }) => at === 'fragment' || at === 'structure',
};
