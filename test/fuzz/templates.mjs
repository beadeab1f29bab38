// A grammar of templates.
import { AWKWARD, WORDS } from './facts.mjs';
import { dateFormat, numberFormat } from './formats.mjs';

export const ESCAPES = ['none', 'none', 'none', 'html', 'html', 'url', 'json', 'csv', 'shell'];
// prettier-ignore
export const DELIMITERS = [['${', '}'], ['[%', '%]'], ['[', ']'], ['#', '#']];

// prettier-ignore
const TEXT = ['Dear ', ', ', ' ', ' ', '\n', '\r\n', '{{', '}}', '\\', '"', "'", '`', '$', '\u2028', '😀', '<p>', '</p>', '<a href="', '">', '<script>', '</script>', '<!--', '-->', ';'];
// prettier-ignore
const FORMATTERS = ['upper', 'lower', 'title', 'trim', 'json', 'url', 'raw', 'list', 'repeat:2', 'truncate:3', 'join:; ', 'default:none', 'currency:EUR', 'Trim().PadLeft(3)', '1-2', 'plural:one=>{#} item|*=>{#} items'];

export function template(expressions, depth, [open, close] = ['{', '}']) {
  const { random } = expressions;
  const inner = () => template(expressions, depth - 1, [open, close]);
  const tag = (content) => `${open}${content}${close}`;
  const value = (type) => expressions.of(type, depth - 1).replace(/^\{.*\}$/s, '($&)');
  const width = () => (random.oneIn(5) ? `,${random.below(20) - 10}` : '');
  const branch = () => random.pick([...WORDS, tag('#'), tag('n'), "'a|b'"]);
  const otherwise = () => (random.oneIn(2) ? tag('else') + inner() : '');
  const flat = [
    () => random.pick(TEXT),
    () => random.pick(TEXT),
    () => tag(value('any') + width()),
    () => tag(value('any') + width()),
    () => tag(`${value('number')}${width()}:${numberFormat(random)}`),
    () => tag(`${value('date')}${width()}:${dateFormat(random)}`),
    () => tag(`${value(random.pick(['text', 'any']))}${width()}:${random.pick(FORMATTERS)}`),
    () => tag(`${value('number')}:${random.pick(['=', '!=', '<', '>='])}${random.below(3)}?${branch()}:${branch()}`),
    () => tag(`${value('text')}:a=>${branch()}|gold=>${branch()}${random.pick(['', '|*=>other', '|*=>other'])}`),
    () => tag(random.pick(['s:a|b|gold', '@Date:yyyy', '@See: a', '// note', '0', '1:N1', 'Unit Price'])),
  ];
  const blocks = [
    () => `${tag(`if ${value('boolean')}`)}${inner()}${otherwise()}${tag('/if')}`,
    () => `${tag(`if ${value('any')}`)}${inner()}${tag(`else if ${value('boolean')}`)}${inner()}${tag('/if')}`,
    () =>
      tag(`for row in ${value('list')}`) +
      expressions.with(['row', 'loop.number', 'loop.last', 'loop'], inner) +
      `${otherwise()}${tag('/for')}`,
    () => `<upcase>${inner()}</upcase>`,
  ];
  return random.some(1, 3, () => random.pick(depth > 0 && random.oneIn(4) ? blocks : flat)).join('');
}

/** A template that can usually be run backwards. */
export function reversibleTemplate(random) {
  const field = () =>
    random.pick([
      () => random.pick(['s', 't', 'o.s', 'n', 'numbers[0]', () => `\`${random.pick(AWKWARD)}\``]),
      () => `${random.pick(['s', 't', 'n'])},${random.below(24) - 12}`,
      () => `${random.pick(['n', 'm', 'o.n'])}:${numberFormat(random)}`,
      () => `d:${dateFormat(random)}`,
      () => random.pick(['t:a|b|gold', 't:a=>first|b=>second|gold=>third']),
    ]);
  return random.some(1, 4, () => `{${field()}}${random.pick(['|', ' ', ', ', '--', '\n', '"', '1', ''])}`).join('');
}
