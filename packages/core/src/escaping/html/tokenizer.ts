// The states of the HTML standard's tokenizer, joined wherever the difference cannot move the end of a token.
import { unsafe } from '../machine.js';
import { SCRIPT_START, stepScript, type Script } from './javascript.js';
import { startLink, stepLink, type Link } from './link.js';
import {
  attributeKind,
  CODE_ELEMENTS,
  FALLBACK_ELEMENTS,
  FOREIGN_ELEMENTS,
  spellAttribute,
  spellElement,
  TEXT_ELEMENTS,
  type AttributeKind,
} from './names.js';

interface Base {
  /** How many `svg` and `math` elements are open. */
  readonly foreign: number;
}

interface Text extends Base {
  readonly at: 'text';
  /** The unfinished start of a tag or comment, or `&` within a character reference. */
  readonly seen: string;
}

export interface Tag extends Base {
  readonly at: 'tag';
  readonly part: 'element' | 'gap' | 'slash' | 'name' | 'afterName' | 'equals';
  readonly element: string;
  readonly isEnd: boolean;
  readonly attribute: string;
  /** What a `meta` has had so far: `http-equiv`, or a value in its `content`. */
  readonly meta: '' | 'http-equiv' | 'value';
}

export interface Attribute {
  readonly at: 'attribute';
  readonly tag: Tag;
  readonly quote: string;
  readonly kind: AttributeKind;
  readonly link: Link | null;
  readonly seen: string;
}

interface Comment extends Base {
  readonly at: 'comment';
  readonly end: '-->' | '>' | ']]>';
  /** The part of the end that has been read. `<!--` counts as one, because `<!-->` is a whole comment. */
  readonly seen: string;
}

export interface Content extends Base {
  readonly at: 'content';
  readonly element: string;
  readonly seen: string;
  /** In a script: 1 after `<!--`, and 2 after a `<script` within that, where `</script>` does not end it. */
  readonly escaped: 0 | 1 | 2;
  readonly script: Script | null;
}

export type State = Text | Tag | Attribute | Comment | Content;

const SPACES = ' \t\n\f\r';
const DEEPEST_FOREIGN = 8;

export function text(foreign: number, seen = ''): Text {
  return { at: 'text', foreign, seen };
}

function tag(foreign: number, element: string, isEnd: boolean): Tag {
  return { at: 'tag', foreign, part: 'element', element, isEnd, attribute: '', meta: '' };
}

function comment(foreign: number, end: Comment['end'], seen = ''): Comment {
  return { at: 'comment', foreign, end, seen };
}

/** HTML folds the case of ASCII letters only. */
function lower(character: string): string {
  return character >= 'A' && character <= 'Z' ? character.toLowerCase() : character;
}

function referenceAfter(seen: string, character: string): string {
  return character === '&' || (seen === '&' && /[a-z\d#]/i.test(character)) ? '&' : '';
}

/** The longest end of `seen` that one of the tokens starts with. */
function partOf(tokens: readonly string[], seen: string): string {
  return seen === '' || tokens.some((token) => token.startsWith(seen)) ? seen : partOf(tokens, seen.slice(1));
}

function inText(state: Text, character: string): State | State[] {
  const { foreign, seen } = state;
  if (seen === '' || seen === '&') {
    const next = character === '<' ? '<' : referenceAfter(seen, character);
    return next === seen ? state : text(foreign, next);
  }
  if (seen[1] !== '!' && /[a-z]/i.test(character))
    return tag(foreign, spellElement('', lower(character)), seen === '</');
  const longer = seen + character;
  if (longer === '<!--') return comment(foreign, '-->', longer);
  if (longer === '<![CDATA[' && foreign > 0) return [comment(foreign, '>'), comment(foreign, ']]>')];
  if (['</', '<!-', '<![CDATA['].some((start) => start.startsWith(longer))) return text(foreign, longer);
  if (seen === '<' && character !== '?') return inText(text(foreign), character);
  return inComment(comment(foreign, '>'), character);
}

function inComment(state: Comment, character: string): State {
  const longer = state.seen + character;
  if (longer === '<!---') return { ...state, seen: longer };
  const ends = state.end === '-->' ? ['-->', '--!>'] : [state.end];
  // The dashes that open a comment can close it with >, but not with !>.
  const seen = partOf(ends, state.seen.startsWith('<') && character === '!' ? '' : longer);
  if (ends.includes(seen)) return text(state.foreign);
  return seen === state.seen ? state : { ...state, seen };
}

function afterTag({ foreign, element, isEnd, part }: Tag): State | State[] {
  if (FOREIGN_ELEMENTS.has(element)) {
    return text(isEnd ? Math.max(foreign - 1, 0) : part === 'slash' ? foreign : Math.min(foreign + 1, DEEPEST_FOREIGN));
  }
  const isFallback = FALLBACK_ELEMENTS.has(element);
  if (isEnd || !(isFallback || TEXT_ELEMENTS.has(element) || CODE_ELEMENTS.has(element))) return text(foreign);
  const script = element === 'script' ? SCRIPT_START : null;
  const content: Content = { at: 'content', foreign, element, seen: '', escaped: 0, script };
  // Whether the content is markup depends on the tree around it, and a title may be in a template meant for an SVG.
  return isFallback || foreign > 0 || element === 'title' ? [content, text(foreign)] : content;
}

function startAttribute(state: Tag, quote: string): Attribute {
  const isHttpEquiv = state.element === 'meta' && state.attribute === 'http-equiv';
  if (isHttpEquiv && state.meta === 'value') {
    throw unsafe('This http-equiv changes the meaning of the value before it.', 'Write http-equiv before content.');
  }
  const kind = attributeKind(state.element, state.attribute, state.meta === 'http-equiv');
  const link = kind === 'url' || kind === 'urls' || kind === 'refresh' ? startLink(kind) : null;
  return { at: 'attribute', tag: isHttpEquiv ? { ...state, meta: 'http-equiv' } : state, quote, kind, link, seen: '' };
}

function inTag(state: Tag, character: string): State | State[] {
  const { part } = state;
  if (character === '>') return afterTag(state);
  if (SPACES.includes(character)) {
    if (part === 'name') return { ...state, part: 'afterName' };
    return part === 'element' || part === 'slash' ? { ...state, part: 'gap' } : state;
  }
  if (part === 'equals') return startAttribute(state, character === '"' || character === "'" ? character : '');
  if (character === '/') return { ...state, part: 'slash', attribute: '' };
  if (part === 'element') return { ...state, element: spellElement(state.element, lower(character)) };
  if (character === '=' && (part === 'name' || part === 'afterName')) return { ...state, part: 'equals' };
  const attribute = spellAttribute(part === 'name' ? state.attribute : '', lower(character));
  return part === 'name' && attribute === state.attribute ? state : { ...state, part: 'name', attribute };
}

function inAttribute(state: Attribute, character: string): State | State[] {
  if (state.quote ? character === state.quote : character === '>' || SPACES.includes(character)) {
    const gap: Tag = { ...state.tag, part: 'gap', attribute: '' };
    return state.quote ? gap : inTag(gap, character);
  }
  const link = state.link && stepLink(state.link, character);
  const seen = link ? '' : referenceAfter(state.seen, character);
  return link === state.link && seen === state.seen ? state : { ...state, link, seen };
}

function inContent(state: Content, character: string): State | State[] {
  const { element, script } = state;
  if (element === 'plaintext') return state;
  const endTag = `</${element}`;
  let { escaped } = state;
  if (`${SPACES}/>`.includes(character)) {
    if (state.seen === endTag && escaped < 2) return inTag(tag(state.foreign, '?', true), character);
    if (state.seen === endTag) escaped = 1;
    else if (state.seen === '<script' && escaped === 1) escaped = 2;
  }
  const tokens = !script ? [endTag] : escaped ? [endTag, '<script', '-->'] : [endTag, '<!--'];
  let seen = partOf(tokens, state.seen + lower(character));
  if (seen === '<!--') [escaped, seen] = [1, '--'];
  else if (seen === '-->') [escaped, seen] = [0, ''];
  if (script) return stepScript(script, character).map((next) => ({ ...state, seen, escaped, script: next }));
  seen ||= referenceAfter(state.seen, character);
  return seen === state.seen ? state : { ...state, seen };
}

export function step(state: State, character: string): State | State[] {
  switch (state.at) {
    case 'text':
      return inText(state, character);
    case 'tag':
      return inTag(state, character);
    case 'attribute':
      return inAttribute(state, character);
    case 'comment':
      return inComment(state, character);
    case 'content':
      return inContent(state, character);
  }
}
