import Handlebars from 'handlebars';

const LETTER = 'Dear {{customer.name}}, order {{id}} with {{count}} items ships to {{customer.city}}.';
const LIST = '<ul>{{#each items}}<li>{{name}} x {{qty}}{{#if gift}} (gift){{/if}}</li>{{/each}}</ul>';
const QUICKEST = { knownHelpersOnly: true, data: false };

export const letter = () => Handlebars.compile(LETTER, { ...QUICKEST, noEscape: true });
export const list = () => Handlebars.compile(LIST, { ...QUICKEST });
export const once = () => (facts) => letter()(facts);
