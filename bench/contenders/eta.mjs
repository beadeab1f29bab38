import { Eta } from 'eta';

const LETTER =
  'Dear <%= it.customer.name %>, order <%= it.id %> with <%= it.count %> items ships to <%= it.customer.city %>.';
const LIST =
  '<ul><% for (const item of it.items) { %><li><%= item.name %> x <%~ item.qty %><% if (item.gift) { %> (gift)<% } %></li><% } %></ul>';

function renderer(text, autoEscape) {
  const eta = new Eta({ autoEscape });
  const compiled = eta.compile(text);
  return (facts) => compiled.call(eta, facts);
}

export const letter = () => renderer(LETTER, false);
export const list = () => renderer(LIST, true);

export function once() {
  const eta = new Eta({ autoEscape: false });
  return (facts) => eta.renderString(LETTER, facts);
}
