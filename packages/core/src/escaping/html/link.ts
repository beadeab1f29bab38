import { misplaced, speller, unsafe, type Escape, type Gives, type Insertion } from '../machine.js';
import { percentEncode } from '../url.js';
import {
  encodedUrlPart,
  escapeHtml,
  REFRESH_LEAD,
  refreshTarget,
  urlList,
  urlPartAfterAmpersand,
  wholeUrl,
} from './escapers.js';

/** How far the URL in an attribute has come. */
export interface Link {
  readonly kind: 'url' | 'urls' | 'refresh';
  /** `code` is a URL whose content is run or shown as a page; `rest` is past any scheme, and harmless. */
  readonly at: 'start' | 'scheme' | 'code' | 'rest';
  /** The template's own scheme so far, or `?` once it is none that matters. */
  readonly scheme: string;
  /** A value has been inserted, and may be the start of a scheme. */
  readonly hasValue: boolean;
  /** An unfinished character reference, with its `&`. */
  readonly reference: string;
}

const CODE_SCHEMES = ['javascript:', 'vbscript:'];
const IMAGES = ['png', 'gif', 'jpeg', 'jpg', 'webp', 'avif'].map((type) => `data:image/${type}`);
const spell = speller([...CODE_SCHEMES, ...IMAGES]);
const FIRST: Record<Link['kind'], Escape> = { url: wholeUrl, urls: urlList, refresh: refreshTarget };
// The named references that give a character which a scheme may hold, skip or end with.
const NAMED = new Map(
  Object.entries({ '&colon': ':', '&Tab': '\t', '&NewLine': '\n', '&plus': '+', '&period': '.', '&fjlig': 'f' }),
);
const LONGEST_REFERENCE = 12;

export function startLink(kind: Link['kind'], at: Link['at'] = 'start'): Link {
  return { kind, at, scheme: '', hasValue: false, reference: '' };
}

/** Takes a character of the attribute as it is written, before references are decoded. */
export function stepLink(link: Link, character: string): Link {
  if (link.reference === '') {
    return character === '&' && isUndecided(link) ? { ...link, reference: '&' } : stepDecoded(link, character);
  }
  const longer = link.reference + character;
  if (/^&(?:#\d*|#x[\da-f]*|[a-z\d]+)$/i.test(longer)) {
    return {
      ...link,
      reference: longer.replace(/^(&#x?)0+(?=.)/i, (_, start: string) => start).slice(0, LONGEST_REFERENCE),
    };
  }
  const next = stepDecoded({ ...link, reference: '' }, decode(link.reference, character === ';'));
  return character === ';' ? next : stepLink(next, character);
}

/** `&` stands for any character that has no part in a scheme. */
function decode(reference: string, hasSemicolon: boolean): string {
  if (reference[1] !== '#') return (hasSemicolon && NAMED.get(reference)) || '&';
  const code = Number(`0${reference.slice(2)}`);
  return code > 0 && code < 128 ? String.fromCharCode(code) : '&';
}

function isUndecided({ at }: Link): boolean {
  return at === 'start' || at === 'scheme';
}

function stepDecoded(link: Link, character: string): Link {
  const { kind, at } = link;
  if (kind === 'urls' && /[\s,]/.test(character)) return startLink(kind);
  if (!isUndecided(link)) return link;
  if (kind === 'refresh' && at === 'start' && REFRESH_LEAD.test(character)) return link;
  // After a value a space may still be a leading one, because the value may be empty.
  if (character < ' ' || (character === ' ' && (at === 'start' || link.hasValue))) return link;
  if (character === ':' && link.hasValue) {
    throw unsafe(
      "This ':' would let the value before it choose the link's scheme, such as javascript:.",
      'Start the link with its scheme, as in href="https://{host}:8080/", or make the whole link one value.',
    );
  }
  const scheme = spell(link.scheme, character.toLowerCase());
  if (IMAGES.includes(scheme)) return startLink(kind, 'rest');
  if (CODE_SCHEMES.includes(scheme) || (scheme === '?' && link.scheme.includes(':'))) return startLink(kind, 'code');
  return scheme !== '?' || /[a-z\d+.-]/i.test(character) ? { ...link, at: 'scheme', scheme } : startLink(kind, 'rest');
}

export function insertInLink(link: Link, gives: Gives): Insertion<Link> {
  const { kind, at, reference } = link;
  if (at === 'code' || link.scheme.includes(':')) {
    throw misplaced(
      'in a javascript: or data: link',
      'Put the value in an attribute of its own, as in data-id="{id}".',
    );
  }
  if (at === 'rest') {
    const accepts = (other: Escape): boolean => other === (gives === 'url' ? encodedUrlPart : urlPartAfterAmpersand);
    return { escape: gives === 'url' ? escapeHtml : percentEncode, accepts, next: [link] };
  }
  if (reference === '&' && gives !== 'url') {
    return { escape: urlPartAfterAmpersand, next: [link, startLink(kind, 'rest')] };
  }
  if (reference !== '') throw misplaced('after this & in a link', 'Write &amp; instead of &.');
  // In a refresh the first value may be the delay, so the address can still be to come.
  const next: Link[] = [{ ...link, at: kind === 'refresh' ? at : 'scheme', scheme: '?', hasValue: true }];
  if (gives === 'url') return { escape: encodedUrlPart, next };
  return { escape: at === 'start' ? FIRST[kind] : percentEncode, next };
}
