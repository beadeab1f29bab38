import { speller } from '../machine.js';

/** Enough of JavaScript's grammar to tell code from strings, comments and regular expressions. */
export interface Script {
  /** A quote or backtick is that string, `[` is a class in a regular expression, and `$` is a dollar in a template. */
  readonly at: 'code' | 'slash' | "'" | '"' | '`' | '$' | 'regex' | '[' | 'line' | 'block' | 'star' | 'lost';
  readonly afterBackslash: boolean;
  /** What a `/` here would begin. After `)` and the like it takes a parser to tell, so both are followed. */
  readonly slash: 'regex' | 'division' | 'either';
  /** The word or sign just read. */
  readonly word: string;
  /** What is open within template literals: `$` for `${`, or `{`. */
  readonly open: string;
}

export const SCRIPT_START: Script = { at: 'code', afterBackslash: false, slash: 'regex', word: '', open: '' };

const KEYWORDS = 'await case delete do else in instanceof new of return throw typeof void yield'.split(' ');
const spell = speller(KEYWORDS);
const LINE_BREAKS = '\n\r\u2028\u2029';
const DEEPEST = 50;

export function afterOperand(script: Script): Script {
  return { ...script, at: 'code', slash: 'division', word: '' };
}

function opened(script: Script, opener: string): Script {
  return { ...SCRIPT_START, ...(script.open.length < DEEPEST ? { open: script.open + opener } : { at: 'lost' }) };
}

function inCode(script: Script, character: string): Script {
  const { open } = script;
  if (/\s/.test(character)) return script.word === '' ? script : { ...script, word: '' };
  if (character === '/') return { ...script, at: 'slash', word: '' };
  if (character === '"' || character === "'" || character === '`') return { ...SCRIPT_START, open, at: character };
  if (/[\w$\x80-\uffff]/.test(character)) {
    const word = spell(/[+-]/.test(script.word) ? '' : script.word, character);
    return { ...script, word, slash: KEYWORDS.includes(word) ? 'either' : 'division' };
  }
  if (character === '{' && open !== '') return opened(script, '{');
  if (character === '}' && open.endsWith('$')) return { ...SCRIPT_START, at: '`', open: open.slice(0, -1) };
  if (character === '}') return { ...script, word: '', slash: 'either', open: open.slice(0, -1) };
  const isUnclear = character === ')' || character === '.' || character === script.word;
  const word = character === '+' || character === '-' ? character : '';
  return { ...script, word, slash: isUnclear ? 'either' : character === ']' ? 'division' : 'regex' };
}

function afterSlash(script: Script, character: string): Script[] {
  if (character === '/' || character === '*') return [{ ...script, at: character === '/' ? 'line' : 'block' }];
  const start = { ...SCRIPT_START, open: script.open };
  return [
    ...(script.slash === 'regex' ? [] : [inCode(start, character)]),
    ...(script.slash === 'division' ? [] : [inLiteral({ ...start, at: 'regex' }, character)]),
  ];
}

function inLiteral(script: Script, character: string): Script {
  const { at } = script;
  // A backslash before CR LF continues the line over both.
  if (script.afterBackslash) return character === '\r' ? script : { ...script, afterBackslash: false };
  if (character === '\\') return { ...script, afterBackslash: true };
  if (character === (at === 'regex' ? '/' : at) && at !== '[') return afterOperand(script);
  if (at === '`') return character === '$' ? { ...script, at: '$' } : script;
  if (character === '\n' || character === '\r') return afterOperand(script);
  if (at === 'regex' && character === '[') return { ...script, at: '[' };
  return at === '[' && character === ']' ? { ...script, at: 'regex' } : script;
}

export function stepScript(script: Script, character: string): Script[] {
  switch (script.at) {
    case 'code':
      return [inCode(script, character)];
    case 'slash':
      return afterSlash(script, character);
    case 'line':
      return [LINE_BREAKS.includes(character) ? { ...script, at: 'code' } : script];
    case 'block':
      return [character === '*' ? { ...script, at: 'star' } : script];
    case 'star':
      return [{ ...script, at: character === '/' ? 'code' : character === '*' ? 'star' : 'block' }];
    case '$':
      return [character === '{' ? opened(script, '$') : inLiteral({ ...script, at: '`' }, character)];
    case 'lost':
      return [script];
    default:
      return [inLiteral(script, character)];
  }
}

export function takesOperand({ at, slash }: Script): boolean {
  return at === 'code' || (at === 'slash' && slash === 'division');
}
