import { quote } from '../../diagnostics/wording.js';
import { unsafe, type Escape } from '../machine.js';
import { percentEncode } from '../url.js';

const SPECIAL = /[&<>"']/;

/** A call into the runtime's own search pays off only beyond a few characters, and five of them beyond a line. */
function isPlainlyClean(text: string): boolean {
  if (text.length < 8) return false;
  if (text.length < 100) return !SPECIAL.test(text);
  return !(text.includes("'") || text.includes('&') || text.includes('"') || text.includes('<') || text.includes('>'));
}

/** For text and quoted attributes. It runs for nearly every value of a page, so it makes no string unless it must. */
export function escapeHtml(text: string): string {
  if (isPlainlyClean(text)) return text;
  let escaped = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62 || code < 34) continue;
    let entity: string;
    if (code === 60) entity = '&lt;';
    else if (code === 62) entity = '&gt;';
    else if (code === 38) entity = '&amp;';
    else if (code === 34) entity = '&quot;';
    else if (code === 39) entity = '&#39;';
    else continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

/** Keeps a value from completing a character reference that the template's own `&` began. */
function detached(escaped: string): string {
  return /^[a-z\d#;]/i.test(escaped) ? `&#${escaped.charCodeAt(0)};${escaped.slice(1)}` : escaped;
}

export const textAfterAmpersand: Escape = (text) => detached(escapeHtml(text));
export const urlPartAfterAmpersand: Escape = (text) => detached(percentEncode(text));

/** For what a formatter has encoded already. A colon could still end a scheme. */
export const encodedUrlPart: Escape = (text) => escapeHtml(text).replaceAll(':', '%3A');

/** In JSON these characters occur only inside strings, where an escape means the same. */
export const jsonInScript: Escape = (text) =>
  text.replace(/[<>&\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

const PLAINLY_SAFE = /^(?:https?:|[/#?])/;
const SAFE_SCHEMES = new Set(['http', 'https', 'mailto', 'tel']);

function checkScheme(url: string): void {
  if (PLAINLY_SAFE.test(url)) return;
  const colon = url.indexOf(':');
  if (colon < 0) return;
  // Browsers skip spaces before a scheme and line breaks within it; older ones skip other control characters too.
  const scheme = url
    .slice(0, colon)
    .replace(/\p{Cc}/gu, '')
    .trimStart()
    .toLowerCase();
  if (SAFE_SCHEMES.has(scheme) || !/^[a-z\d+.-]*$/.test(scheme)) return;
  throw unsafe(
    `The link ${quote(url)} does not start with http:, https:, mailto: or tel:.`,
    'Correct the data, or write the start of the link in the template, as in href="sms:{number}".',
  );
}

export const wholeUrl: Escape = (text) => {
  checkScheme(text);
  return escapeHtml(text);
};

export const urlList: Escape = (text) => {
  text.split(/[\s,]+/).forEach(checkScheme);
  return escapeHtml(text);
};

/** What may come before the address in `<meta http-equiv="refresh" content="5; url='…'">`. */
export const REFRESH_LEAD = /^[\d\s.;,='"url]+/i;

export const refreshTarget: Escape = (text) => {
  checkScheme(text.replace(REFRESH_LEAD, ''));
  return escapeHtml(text);
};
