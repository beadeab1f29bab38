import { misplaced, speller, unsafe, type Escape, type Machine } from './machine.js';

/** The word that ends a here-document. */
interface Marker {
  readonly word: string;
  readonly stripsTabs: boolean;
  readonly isQuoted: boolean;
}

interface State {
  /**
   * What is open, innermost last: a quote or backtick, `$` for `$'`, `(` for `$(` or `(`, `{` for `${`, `[` for `$[`,
   * `+` for a parenthesis in arithmetic, and `#` for a comment.
   */
  readonly open: string;
  /** The operator just read, when the next character can extend it. */
  readonly last: '' | '$' | '(' | '<' | '<<';
  /** The word so far: empty between words, and `?` once it cannot become `case`. */
  readonly word: string;
  readonly afterBackslash: boolean;
  /** The marker after `<<`, while it is being read. */
  readonly marker: Marker | null;
  /** Here-documents that start on the next line, or have started. */
  readonly documents: readonly Marker[];
  /** In a here-document, the line so far; a line feed once it cannot be the marker. */
  readonly line: string | null;
  /** Shells disagree on how to read the text, or it takes a full parser to tell. */
  readonly isLost: boolean;
}

const START: State = {
  open: '',
  last: '',
  word: '',
  afterBackslash: false,
  marker: null,
  documents: [],
  line: null,
  isLost: false,
};
const LOST: State = { ...START, isLost: true };
const LONGEST = 100;
const ENDS_WORD = ' \t\n;&|<>()';
const CLOSERS: Record<string, string> = {
  "'": "'",
  $: "'",
  '"': '"',
  '`': '`',
  '(': ')',
  '+': ')',
  '{': '}',
  '[': ']',
};
const spell = speller(['case']);

const oneWord: Escape = (text) => {
  if (!text.includes('\0')) return `'${text.replaceAll("'", "'\\''")}'`;
  throw unsafe('A shell word cannot hold the character U+0000.', 'Remove that character from the data.');
};

function push(state: State, opener: string): State {
  if (state.open.length === LONGEST) return LOST;
  const startsCommand = opener === '(';
  return { ...state, open: state.open + opener, last: startsCommand ? '(' : '', word: startsCommand ? '' : '?' };
}

function inDocument(state: State, line: string, character: string): State {
  const { word, stripsTabs, isQuoted } = state.documents[0]!;
  if (state.afterBackslash) {
    if (character === '\n' && line !== '\n') return LOST;
    return { ...state, afterBackslash: false, line: '\n' };
  }
  if (character === '\\' && !isQuoted) return { ...state, afterBackslash: true };
  if (character === '\n') {
    const documents = state.documents.slice(line === word ? 1 : 0);
    return { ...state, documents, line: documents.length > 0 ? '' : null };
  }
  if (line === '\n' || (line === '' && stripsTabs && character === '\t')) return state;
  return { ...state, line: word.startsWith(line + character) ? line + character : '\n' };
}

function inMarker(state: State, marker: Marker, character: string): State {
  const { afterBackslash, open } = state;
  const inQuotes = /['"]$/.test(open);
  if (marker.word.length === LONGEST || state.documents.length === LONGEST) return LOST;
  if (afterBackslash ? character === '\n' || inQuotes : character === '`' || character === '$') return LOST;
  if (!afterBackslash) {
    const quoted = { ...state, marker: { ...marker, isQuoted: true } };
    if (character === '\\') return { ...quoted, afterBackslash: true };
    if (inQuotes && open.endsWith(character)) return { ...quoted, open: open.slice(0, -1) };
    if (!inQuotes && `'"`.includes(character)) return { ...quoted, open: open + character };
    if (!inQuotes && ENDS_WORD.includes(character)) {
      if (marker.word === '' && !marker.isQuoted) return ' \t'.includes(character) ? state : LOST;
      return step({ ...state, marker: null, documents: [...state.documents, marker] }, character);
    }
  }
  return { ...state, afterBackslash: false, marker: { ...marker, word: marker.word + character } };
}

function inCommand(state: State, character: string): State {
  const { open, last, word } = state;
  if (last === '<<' && character !== '<') {
    const marker = { word: '', stripsTabs: character === '-', isQuoted: false };
    const next: State = { ...state, last: '', marker };
    return marker.stripsTabs ? next : inMarker(next, marker, character);
  }
  if (character === '#' && word === '') return push(state, '#');
  if (!ENDS_WORD.includes(character)) return { ...state, last: '', word: spell(word, character) };
  // The patterns of a case end in a lone parenthesis, which hides where a quoted $( ends.
  if (word === 'case' && /[^(]/.test(open)) return LOST;
  if (character === '(')
    return last === '(' ? push(push({ ...state, open: open.slice(0, -1) }, '+'), '+') : push(state, '(');
  const next: State = { ...state, last: '', word: '' };
  if (character === '<') return { ...next, last: last === '' ? '<' : last === '<' ? '<<' : '' };
  return character === '\n' && state.documents.length > 0 ? { ...next, line: '' } : next;
}

function step(state: State, character: string): State {
  if (state.isLost) return state;
  if (state.line !== null) return inDocument(state, state.line, character);
  if (state.marker) return inMarker(state, state.marker, character);
  const inside = state.open.at(-1) ?? '';
  const outer = state.open.slice(0, -1);
  if (inside === '#') return character === '\n' ? inCommand({ ...state, open: outer }, character) : state;
  if (state.afterBackslash) {
    if (inside === '$' && character === "'") return LOST;
    return { ...state, afterBackslash: false, ...(character !== '\n' && { last: '', word: '?' }) };
  }
  if (character === CLOSERS[inside]) return { ...state, open: outer, last: '', word: '?' };
  if (inside === "'") return state;
  if (state.last === '<<') return inCommand(state, character);
  if (character === '\\') return { ...state, afterBackslash: true };
  if (inside === '`' || inside === '$') return state;
  if (state.last === '$' && '({['.includes(character)) return push(state, character);
  if (character === '$') return { ...state, last: state.last === '$' ? '' : '$', word: '?' };
  if (character === '`' || character === '"') return push(state, character);
  if (character === "'" && inside !== '"') {
    return inside === '{' && outer.endsWith('"') ? LOST : push(state, state.last === '$' ? '$' : "'");
  }
  if (inside === '' || inside === '(') return inCommand(state, character);
  if ((inside === '+' && character === '(') || (inside === '[' && character === '[')) return push(state, inside);
  return state.last === '' ? state : { ...state, last: '' };
}

const USE_A_VARIABLE = 'Set a variable on an earlier line, as in name={name}, and write "$name" here.';

/** Where the state is and what to do about it, unless a word may stand there. */
function obstacle(state: State): readonly [description: string, hint: string] | undefined {
  const { open, last } = state;
  if (state.isLost) {
    return [
      'after text that shells read in different ways',
      'Set a variable at the top, as in name={name}, and write "$name" here.',
    ];
  }
  if (state.line !== null || state.marker || last === '<<') return ['inside a here-document', USE_A_VARIABLE];
  if (open.endsWith('#')) return ['inside a comment', 'Move the value out of the comment.'];
  if (open.includes('`')) return ['inside backticks', 'Write $(…) instead of the backticks.'];
  if (/[{[+]/.test(open)) return ['inside ${…} or arithmetic', USE_A_VARIABLE];
  if (/['"$]/.test(open)) {
    return ['inside shell quotes', 'The value gets its own quotes, so close yours first: echo "Hello, "{name}'];
  }
  if (state.afterBackslash) return ['right after a backslash', 'Remove the backslash, or write \\\\ for a real one.'];
  return last === '$' ? ['right after $', 'Remove the $, or write \\$ for a real one.'] : undefined;
}

export const shell: Machine<State> = {
  start: START,
  step,

  insert(state) {
    const found = obstacle(state);
    if (found) throw misplaced(...found);
    return { escape: oneWord, next: [{ ...state, last: '', word: '?' }] };
  },

  describe: (state) => obstacle(state)?.[0] ?? 'outside quotes',
  isPlainText: (state) => !obstacle(state) && state.documents.length === 0,
};
