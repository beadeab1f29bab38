// A grammar of expressions. It aims at a type, so that most of what it writes gets past the checker and runs.
import { AWKWARD, DATES, NUMBERS, WORDS } from './facts.mjs';
import { dateFormat, numberFormat } from './formats.mjs';

const TYPES = ['number', 'text', 'boolean', 'date', 'list', 'object'];
const PATTERNS = ['a+', '^\\d+$', '(?<n>\\w)(?<s>.)?', '(a*)*b', '[', '(?<__proto__>.)', '\\p{L}{2,}', ''];

export const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

export class Expressions {
  /** Names that are in sight, such as `#` and a lambda's item. */
  variables = [];

  constructor(random, commands) {
    this.random = random;
    this.commands = commands;
  }

  with(names, make) {
    const { variables } = this;
    this.variables = [...variables, ...names];
    const made = make();
    this.variables = variables;
    return made;
  }

  literalText(text = this.random.pick(this.random.oneIn(3) ? AWKWARD : WORDS)) {
    return this.random.oneIn(3) || /[\r\n]/.test(text) ? JSON.stringify(text) : quoted(text);
  }

  of(wanted, depth) {
    const { random } = this;
    const type = wanted === 'any' || random.oneIn(40) ? random.pick(TYPES) : wanted;
    if (depth <= 0 || random.oneIn(4)) return random.oneIn(7) ? this.untyped() : this.simple(type);
    const inner = (other = type) => this.of(other, depth - 1);
    if (!random.oneIn(4)) return this.compound(type, inner);
    return random.pick([
      () => `(${inner('boolean')} ? ${inner()} : ${inner()})`,
      () => `(${this.untyped()} ?? ${inner()})`,
      () => `(${inner()} ${random.pick(['&&', '||'])} ${inner()})`,
      () => `See(${inner()})`,
      () => `See(${inner()})`,
      () => `[${inner()}][${random.pick(['0', '0', () => inner('number')])}]`,
      () => `{ k: ${inner()} }${random.pick(['.k', '.K', '?.k', "['k']"])}`,
      () => random.pick([`Late(${inner()})[0]`, `Late(${inner()})[0]`, 'Refuse(1)']),
      () => this.anyCall(inner),
    ]);
  }

  untyped() {
    const { random, variables } = this;
    if (variables.length > 0 && !random.oneIn(3)) return random.pick(variables);
    // prettier-ignore
    return random.pick([
      'odd', 'odd', 'odd.n', 'odd?.next.next', 'odd[0]', 'absent', 'absent?.n', 'null', 'o?.s', '$[0]', 'o[s]', 'o.method',
      () => `$[${this.literalText(random.pick(AWKWARD))}]`,
      () => `${random.pick(['', 'o.', 'odd?.'])}\`${random.pick(AWKWARD).replaceAll('`', '``')}\``,
    ]);
  }

  simple(type) {
    const { random } = this;
    const number = () => String(random.pick(random.oneIn(5) ? NUMBERS : NUMBERS.slice(0, 6)));
    const text = () => this.literalText();
    return random.pick(
      {
        number: [number, number, number, number, 'n', 'n', 'm', 'N', 'o.n', 'numbers[0]', 'items.Length', 'computed'],
        text: [text, text, text, 's', 's', 't', 'o.s', "$['s']", 'items[0].s'],
        boolean: ['true', 'false', 'b', 'b', 'absent', 's'],
        date: ['d', 'd', 'Now()', () => quoted(random.pick(DATES))],
        list: ['numbers', 'numbers', 'items', '[]', () => `[${random.some(1, 4, random.pick([[number], [text]])[0])}]`],
        object: ['o', 'o', '$', '{}', 'items[0]'],
      }[type],
    );
  }

  compound(type, inner) {
    const { random } = this;
    const run = (operand, operators) =>
      `(${random.some(1, 3, () => `${inner(operand)} ${random.pick(operators)} `).join('')}${inner(operand)})`;
    const compared = (side, operators) => `(${inner(side)} ${random.pick(operators)} ${inner(side)})`;
    const over = (command, result) =>
      random.oneIn(2)
        ? `numbers.${command}((x, i) => ${this.with(['x', 'i'], () => inner(result))})`
        : `${command}(items, it => ${this.with(['it.n', 'it.s', 'it'], () => inner(result))})`;
    return random.pick(
      {
        number: [
          () => run('number', ['+', '-', '*', '/', '%']),
          () => run('number', ['+', '-', '*']),
          () => `-${inner()}`,
          () => over(random.pick(['Sum', 'Max', 'Average']), 'number'),
          () => `Round(${inner()}, digits: ${random.below(4)})`,
          () => `Max(0, ...${inner('list')})`,
          () => `Host.Twice(${inner()})`,
          () => `(${inner('text')}).Length`,
        ],
        text: [
          () => run('text', ['+']),
          () => `$'${random.pick(['', 'a ', '${{'])}{${inner('any')}}${random.pick(['', '`', '\\'])}'`,
          () => `(${inner()})${random.pick(['.', '?.'])}${random.pick(['Trim()', 'ToUpper()', 'PadLeft(4)'])}`,
          () => `${random.pick(['Text', 'Json'])}(${inner('any')})`,
          () => `Format(${inner('number')}, ${this.literalText(numberFormat(random))})`,
          () => `Format(${inner('date')}, ${this.literalText(dateFormat(random))})`,
        ],
        boolean: [
          () => compared('any', ['==', '!=']),
          () => compared(random.pick(TYPES), ['==', '!=']),
          () => compared('number', ['<', '<=', '>', '>=', '==']),
          () => compared(random.pick(['number', 'date']), ['<', '<=', '>', '>=']),
          () => `(${inner(random.pick(['number', 'text']))} ${random.pick(['in', 'not in'])} ${inner('list')})`,
          () => run('boolean', ['&&', '||', 'and', 'or']),
          () => `(${random.pick(['!', 'not '])}${inner('any')})`,
          () => over(random.pick(['Any', 'All']), 'boolean'),
          () => `Matches(${inner('text')}, ${quoted(random.pick(PATTERNS))})`,
        ],
        date: [() => `${random.pick(['AddDays', 'AddMonths', 'AddHours'])}(${inner()}, ${inner('number')})`],
        list: [
          () => `[${random.some(0, 3, () => inner('any')).join(', ')}]`,
          () => over('Where', 'boolean'),
          () => over(random.pick(['Map', 'Distinct']), 'any'),
          () => over('Sort', 'number'),
        ],
        object: [() => `{ ${random.some(1, 2, () => `${this.literalText()}: ${inner('any')}`).join(', ')} }`],
      }[type],
    );
  }

  /** A call of any registered command, with arguments drawn from its signature. */
  anyCall(inner) {
    const { random } = this;
    const { name, params } = random.pick(this.commands);
    const args = params
      .filter(({ optional }) => !optional || random.oneIn(2))
      .map(({ type }) =>
        type === 'lambda'
          ? `x => ${this.with(['x'], () => inner('any'))}`
          : inner(TYPES.find((known) => type.includes(known)) ?? 'any'),
      );
    return `${name}(${args.join(', ')})`;
  }
}
