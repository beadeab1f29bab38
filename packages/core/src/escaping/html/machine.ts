import { misplaced, type Gives, type Insertion, type Machine } from '../machine.js';
import { escapeHtml, jsonInScript, textAfterAmpersand } from './escapers.js';
import { afterOperand, takesOperand, type Script } from './javascript.js';
import { insertInLink } from './link.js';
import { CODE_ELEMENTS, FALLBACK_ELEMENTS, type AttributeKind } from './names.js';
import { step, text, type Attribute, type Content, type State, type Tag } from './tokenizer.js';

type Refusal = readonly [description: string, hint: string];

const CHOOSE = 'Choose among texts of your own, as in';
const OR_RAW = 'If the value can be trusted, add :raw.';
const STYLE_HINT = `${CHOOSE} {level:high=>red|*=>black}. ${OR_RAW}`;
const CSS_BRACES = 'If these braces belong to the CSS, double them: p {{ margin: 0 }}. Or choose other delimiters.';
const UNQUOTED: Refusal = ['in an attribute without quotes', 'Put quotes around it, as in class="{name}".'];
const AFTER_BRACKET: Refusal = [
  'right after <',
  `Write &lt; to show a < sign. For a tag: ${CHOOSE.toLowerCase()} {if big}<h1>{else}<h2>{/if}.`,
];

const REFUSED_ATTRIBUTES: Partial<Record<AttributeKind, Refusal>> = {
  handler: ['in an event handler', 'Put it in an attribute such as data-id="{id}", and read this.dataset.id here.'],
  style: ['in a style attribute', STYLE_HINT],
  srcdoc: ['in a srcdoc attribute', 'Make that page with a template of its own, and link to it with src.'],
  setting: ['in an attribute that controls other attributes', `Write fixed text here. ${OR_RAW}`],
};

function describe(state: State): string {
  switch (state.at) {
    case 'text':
      return 'in plain text';
    case 'tag':
      return 'inside a tag';
    case 'attribute':
      return state.quote ? 'inside a quoted attribute' : 'inside a tag';
    case 'comment':
      return 'inside a comment';
    case 'content':
      return `inside <${state.element}>`;
  }
}

function asText(seen: string, next: State): Insertion<State> {
  if (seen === '&') return { escape: textAfterAmpersand, next: [next] };
  if (seen !== '') throw misplaced(...AFTER_BRACKET);
  return { escape: escapeHtml, accepts: (other) => other === textAfterAmpersand, next: [next] };
}

function refusalInTag({ part }: Tag): Refusal {
  if (part === 'equals') return UNQUOTED;
  if (part === 'element') return ["in a tag's name", `${CHOOSE} <h{level:1=>1|*=>2}>, or put a space before it.`];
  return ['among the attributes of a tag', `${CHOOSE} <input {if done}checked{/if}>, or write name="{value}".`];
}

function inAttribute(state: Attribute, gives: Gives): Insertion<State> {
  const { tag, link } = state;
  const refusal = REFUSED_ATTRIBUTES[state.kind] ?? (state.quote ? undefined : UNQUOTED);
  if (refusal) throw misplaced(...refusal);
  if (link) {
    const insertion = insertInLink(link, gives);
    return { ...insertion, next: insertion.next.map((next) => ({ ...state, link: next })) };
  }
  const isMetaContent = tag.element === 'meta' && tag.attribute === 'content';
  return asText(state.seen, isMetaContent ? { ...state, tag: { ...tag, meta: 'value' } } : state);
}

function inScript(state: Content, script: Script, gives: Gives): Insertion<State> {
  const example = 'as in: const name = {name:json};';
  if (state.escaped || state.seen.length > 1) throw misplaced('after <!-- in a script', 'Remove the <!-- and its -->.');
  if (state.foreign > 0) throw misplaced('in a script inside <svg> or <math>', 'Move the script out of that element.');
  if (!takesOperand(script)) {
    throw misplaced(
      'inside a JavaScript string, comment or regular expression',
      `Write it with :json and no quotes, on a line of its own, ${example}`,
    );
  }
  if (gives !== 'json') throw misplaced('in a script', `Add :json, ${example}`);
  return { escape: jsonInScript, next: [{ ...state, seen: '', script: afterOperand(script) }] };
}

function inContent(state: Content, gives: Gives): Insertion<State> {
  const { element, script, seen } = state;
  if (script) return inScript(state, script, gives);
  if (CODE_ELEMENTS.has(element)) {
    throw misplaced(
      describe(state),
      element === 'style' ? `${CSS_BRACES}\nFor a value: ${STYLE_HINT}` : `Use <pre> instead of <${element}>.`,
    );
  }
  const insertion = asText(seen, state);
  // No escape lets a < through, so the reading as markup, which is followed too, decides.
  return FALLBACK_ELEMENTS.has(element) ? { ...insertion, accepts: () => true } : insertion;
}

export const html: Machine<State> = {
  start: text(0),
  step,
  describe,

  insert(state, gives) {
    switch (state.at) {
      case 'text':
        return asText(state.seen, state);
      case 'tag':
        throw misplaced(...refusalInTag(state));
      case 'attribute':
        return inAttribute(state, gives);
      case 'comment':
        throw misplaced(describe(state), `Move it out of the comment, or write {// a note} instead. ${OR_RAW}`);
      case 'content':
        return inContent(state, gives);
    }
  },

  isPlainText: (state) => state.at === 'text' && !state.seen.startsWith('<'),
};
