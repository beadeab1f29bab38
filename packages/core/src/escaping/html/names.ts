import { speller } from '../machine.js';

/** Elements whose content is not markup. */
export const TEXT_ELEMENTS = new Set(['title', 'textarea']);
export const CODE_ELEMENTS = new Set(['script', 'style', 'xmp', 'plaintext']);
/** Their content is skipped by a browser that has the feature, and is markup to any other reader. */
export const FALLBACK_ELEMENTS = new Set(['noscript', 'iframe', 'noembed', 'noframes']);
export const FOREIGN_ELEMENTS = new Set(['svg', 'math']);
const ANIMATIONS = ['set', 'animate'];

export type AttributeKind = 'text' | 'url' | 'urls' | 'refresh' | 'handler' | 'style' | 'srcdoc' | 'setting';

const URLS = `action background cite classid codebase data dynsrc formaction href icon longdesc lowsrc manifest poster
  profile src usemap xlink:href xml:base`.split(/\s+/);
const URL_LISTS = ['archive', 'imagesrcset', 'ping', 'srcset'];
// An SVG animation can write these into any attribute, href included.
const ANIMATED = ['attributename', 'by', 'from', 'to', 'values'];

export const spellElement = speller([
  ...TEXT_ELEMENTS,
  ...CODE_ELEMENTS,
  ...FALLBACK_ELEMENTS,
  ...FOREIGN_ELEMENTS,
  ...ANIMATIONS,
  'meta',
]);

const spell = speller([...URLS, ...URL_LISTS, ...ANIMATED, 'on', 'style', 'srcdoc', 'http-equiv', 'content']);

/** Every event handler is spelt `on`. */
export function spellAttribute(soFar: string, character: string): string {
  return soFar === 'on' ? soFar : spell(soFar, character);
}

export function attributeKind(element: string, name: string, hasHttpEquiv: boolean): AttributeKind {
  if (name === 'on') return 'handler';
  if (name === 'style' || name === 'srcdoc') return name;
  if (URLS.includes(name)) return 'url';
  if (URL_LISTS.includes(name)) return 'urls';
  if (name === 'content' && hasHttpEquiv) return 'refresh';
  const isSetting =
    element === 'meta' ? name === 'http-equiv' : ANIMATIONS.includes(element) && ANIMATED.includes(name);
  return isSetting ? 'setting' : 'text';
}
