import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backEnds } from '../support/engines.js';

// Few letters, shared by the values and the template's own text, so that most texts can be split in several ways.
const letters = fc.constantFrom('a', 'b', ',', '-', '.', ' ', '1', '0', 'é', '😀');
const text = fc.string({ unit: letters, maxLength: 5 });
const number = fc.oneof(
  fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 1000),
  fc.integer({ min: -20, max: 20 }),
  fc.double({ noNaN: true, noDefaultInfinity: true, min: -1e40, max: 1e40 }),
);
const date = fc.date({ min: new Date('1950-01-02'), max: new Date('2049-12-30'), noInvalidDate: true });
const orNull = <Value>(values: fc.Arbitrary<Value>) => fc.option(values, { freq: 10 });

const facts = fc.record({
  s: text,
  t: fc.record({ u: text }),
  n: orNull(number),
  m: orNull(number),
  i: fc.integer(),
  d: orNull(date),
  k: fc.constantFrom('a', 'ab', 'B'),
});

const withSpecs = (names: string[], specs: string[]) =>
  names.flatMap((name) => specs.map((spec) => [name, `:${spec}`]));
const field = fc.oneof(
  fc.constantFrom(['s', ''], ['t.u', ''], ['k', ''], ['i', '']),
  fc.constantFrom(...withSpecs(['n'], ['N2', 'F0', 'C', 'P1', 'R', '#,##0.0#', '0.0;(0.0);nil'])),
  fc.constantFrom(...withSpecs(['m'], ['E2', 'G', '00.0e+0']), ...withSpecs(['i'], ['D5', 'N0', '### ###', '00-00'])),
  fc.constantFrom(...withSpecs(['d'], ['O', 'D', 'g', 's', 'yyyyMMdd', 'ddd dd MMM', 'hh:mm tt', 'MM/yy', 'ss.fff'])),
  fc.constantFrom(...withSpecs(['k'], ['a|ab|b', 'a=>1|b=>1,|*=>-'])),
);
const placeholder = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(field, fc.constantFrom('', '', '', ',4', ',-7'))
      .map(([[name, spec], width]) => `{${name}${width}${spec}}`),
  },
  fc.constant('{k:a=>[{s}]|*=>{#}.{i:D}}'),
);
const template = fc
  .array(fc.tuple(placeholder, fc.string({ unit: letters, minLength: 1, maxLength: 2 })), {
    minLength: 1,
    maxLength: 5,
  })
  .chain((pieces) =>
    fc.boolean().map((endsInField) =>
      pieces
        .flat()
        .slice(0, endsInField ? -1 : undefined)
        .join(''),
    ),
  );

describe.each(backEnds)('parsing what was rendered: $name', ({ engineWith, jit }) => {
  it.each([{}, { locale: 'de-DE', currency: 'EUR', timeZone: 'Asia/Tokyo' }, { locale: 'sv', currency: 'SEK' }])(
    'gives facts that render the same text, with %j',
    (options) => {
      const engine = engineWith(options);
      const property = fc.property(template, facts, (source, values) => {
        const compiled = engine.template(source);
        const rendered = compiled.render(values);
        const parsed = compiled.parse(rendered);
        expect(parsed).not.toBeNull();
        expect(compiled.render(parsed!)).toBe(rendered);
      });
      fc.assert(property, { seed: 6 + Number(jit), numRuns: 250 });
    },
  );

  it('gives the same facts for fixed-width records', () => {
    const compiled = engineWith().template('{name,-5}{sum,16:N3}{day,8:yyyyMMdd}{rest}');
    const records = fc.record({
      name: text.map((name) => name.trimEnd()),
      sum: fc.integer().map((whole) => whole / 1000),
      day: date.map((day) => new Date(day.toISOString().slice(0, 10))),
      rest: text,
    });
    const property = fc.property(records, (record) => {
      expect(compiled.parse(compiled.render(record))).toEqual(record);
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});

describe('the split', () => {
  it('is the one that a regular expression with lazy groups and back references finds', () => {
    const engine = backEnds[0]!.engineWith();
    const word = (minLength: number, maxLength: number) =>
      fc.string({ unit: fc.constantFrom('x', 'y'), minLength, maxLength });
    const pieces = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c', 'd'), word(1, 2)), { minLength: 1, maxLength: 5 });
    const property = fc.property(pieces, word(6, 16), (fields, input) => {
      const groups = fields.map(([name, after], index) =>
        fields.findIndex(([other]) => other === name) === index ? `(?<${name}>.*?)${after}` : `\\k<${name}>${after}`,
      );
      const expected = new RegExp(`^${groups.join('')}$`).exec(input)?.groups ?? null;
      expect(engine.template(fields.map(([name, after]) => `{${name}}${after}`).join('')).parse(input)).toEqual(
        expected,
      );
    });
    fc.assert(property, { seed: 6, numRuns: 3000 });
  });
});
