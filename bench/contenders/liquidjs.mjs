import { Liquid } from 'liquidjs';

const LETTER = 'Dear {{customer.name}}, order {{id}} with {{count}} items ships to {{customer.city}}.';
const LIST =
  '<ul>{% for item in items %}<li>{{item.name | escape}} x {{item.qty}}{% if item.gift %} (gift){% endif %}</li>{% endfor %}</ul>';

const liquid = new Liquid();

function renderer(text) {
  const parsed = liquid.parse(text);
  return (facts) => liquid.renderSync(parsed, facts);
}

export const letter = () => renderer(LETTER);
export const list = () => renderer(LIST);
export const once = () => (facts) => liquid.parseAndRenderSync(LETTER, facts);
