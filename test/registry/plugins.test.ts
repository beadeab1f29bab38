import { createEngine, defineAction, defineCommand, definePlugin, expose, lambda } from 'rulewright';
import { createEngine as createBareEngine } from 'rulewright/core';
import { container } from 'tsyringe';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { backEnds, errorOf } from '../support/engines.js';
import { placesOf, rejectionOf } from '../support/host.js';

const resolver = definePlugin({
  name: 'resolver',
  commands: [
    defineCommand({ name: 'Get', params: { token: z.string() }, run: ({ token }, { resolve }) => resolve(token) }),
  ],
});

describe.each(backEnds)('$name', ({ engineWith }) => {
  describe('containers', () => {
    it("gives a factory the engine's own child of the container", () => {
      const parent = container.createChildContainer().registerInstance('hotel', 'Fjord');
      const factory = (floor: number) => (own) => {
        own.registerInstance('floor', `${own.resolve('hotel')} ${floor}`);
        return resolver;
      };
      const engines = [1, 2].map((floor) => engineWith({ plugins: [factory(floor)], container: parent }));
      expect(engines.map((engine) => engine.evaluate("Get('floor')"))).toEqual(['Fjord 1', 'Fjord 2']);
      expect(parent.isRegistered('floor', true)).toBe(false);
    });

    it("resolves from the run's scope first, and for that run alone", () => {
      const parent = container
        .createChildContainer()
        .registerInstance('user', 'nobody')
        .registerInstance('hotel', 'Fjord');
      const chain = engineWith({ plugins: [resolver], container: parent }).chain("* : [Get('user'), Get('hotel')]");
      const scope = container.createChildContainer().registerInstance('user', 'Ida');
      expect([chain.run({}, { scope }).value, chain.run().value]).toEqual([
        ['Ida', 'Fjord'],
        ['nobody', 'Fjord'],
      ]);
    });

    it('names a token that is not registered', () => {
      const error = errorOf(() => engineWith({ plugins: [resolver] }).evaluate("Get('spa')"));
      expect(error).toMatchObject({ code: 'command', message: expect.stringContaining('"spa"') });
    });
  });

  describe('a computed fact', () => {
    function start() {
      const log: string[] = [];
      const facts = {
        double: ({ facts }) => (log.push('double'), facts.n * 2),
        nothing: () => void log.push('nothing'),
        later: async () => (log.push('later'), 7),
        broken: () => JSON.parse('{'),
      };
      return { log, engine: engineWith({ plugins: [{ name: 'p', facts }] }) };
    }

    it('is computed on first use, once a run', () => {
      const { log, engine } = start();
      const chain = engine.chain('n == 0 : 0 | nothing || nothing : 1 | * : double + DOUBLE');
      expect([0, 1, 2].map((n) => chain.run({ n }).value)).toEqual([0, 4, 8]);
      expect(log).toEqual(['nothing', 'double', 'nothing', 'double']);
    });

    it('may be asynchronous', async () => {
      const { log, engine } = start();
      expect(errorOf(() => engine.evaluate('later')).code).toBe('async');
      expect([await engine.evaluateAsync('later + later'), log]).toEqual([14, ['later']]);
    });

    it('needs no declaration, and fails at its place', () => {
      const chain = start().engine.chain('* : broken', { facts: z.object({}) });
      expect(placesOf(errorOf(() => chain.run({})))).toEqual(['command 1:5']);
    });
  });

  describe('expose', () => {
    class Ledger {
      total = 0;
      balance() {
        return this.total;
      }
    }
    class Till extends Ledger {
      add(amount, times = 1) {
        return (this.total += amount * times);
      }
      async close() {}
      'not-a-name'() {}
      static vat(amount) {
        return amount * this.rate;
      }
      static rate = 0.25;
    }

    it('binds the methods, and passes arguments by position', () => {
      const till = new Till();
      const engine = engineWith({
        plugins: [expose(till, { commands: ['balance'], actions: ['add'], prefix: 'Till' })],
      });
      expect([engine.chain('Till.Balance() == 0 : Till.Add(2, 3) : Till.Add(#)').run().value, till.total]).toEqual([
        12, 12,
      ]);
      expect(errorOf(() => engine.evaluate('Till.Close()')).code).toBe('unknown-name');
    });

    it("takes every other method as an action with '*', and none of Object's", () => {
      const engine = engineWith({ plugins: [expose(new Till(), { commands: ['balance'], actions: '*' })] });
      const own = engine.commands().filter(({ plugin }) => plugin === 'Till');
      expect(own.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['command balance', 'action add', 'action close']);
      expect(errorOf(() => engine.evaluate('true || close()')).code).toBe('async');
    });

    it('takes the static methods of a class', () => {
      expect(engineWith({ plugins: [expose(Till, { commands: ['vat'] })] }).evaluate('Vat(8)')).toBe(2);
    });
  });

  it("wraps a host's commands in its interceptors, the first outermost", () => {
    const wrap = (name: string) => (call, next) => `${name}(${call.kind} ${call.command} ${call.args.n}: ${next()})`;
    const commands = [defineCommand({ name: 'F', params: { n: z.number() }, run: () => 'ran' })];
    const engine = engineWith({
      plugins: [
        { name: 'a', interceptors: [wrap('a')] },
        { name: 'b', commands, interceptors: [wrap('b')] },
      ],
    });
    expect(engine.evaluate("Trim(f('1'))")).toBe('a(command F 1: b(command F 1: ran))');
  });
});

const withCommand = (definition) => ({ name: 'p', commands: [defineCommand({ name: 'F', run() {}, ...definition })] });

it.each([
  ['not a plugin', () => [undefined]],
  ['a promise', () => [async () => resolver]],
  ['a single command', () => resolver.commands],
  ['has no commands', () => [class Empty {}]],
  ['could not be made', () => [(own) => own.resolve('spa')]],
  ['are not a list', () => [{ name: 'p', commands: { Get: resolver.commands[0] } }]],
  ['one is missing', () => [{ name: 'p', formatters: [undefined] }]],
  ['interceptors are not a list', () => [{ name: 'p', interceptors: () => 1 }]],
  ['under commands', () => [{ name: 'p', actions: [defineAction({ name: 'F', run() {} })] }]],
  ["Did you mean 'commands'?", () => [{ name: 'p', command: [] }]],
  ['defineCommand', () => [{ name: 'p', commands: [{ name: 'F', run() {} }] }]],
  ['is not a function', () => [{ name: 'p', facts: { a: 1 } }]],
  ["fact 'a' is already", () => [1, 2].map((n) => ({ name: 'p', facts: { a: () => n } }))],
  ["already registered by 'resolver'", () => [resolver, withCommand({ name: 'GET', params: { key: z.string() } })]],
  ['not a name for a command', () => [withCommand({ name: 'free room' })]],
  ['a keyword', () => [withCommand({ name: 'Not' })]],
  ['no run function', () => [withCommand({ run: undefined })]],
  ["Did you mean 'params'?", () => [withCommand({ param: {} })]],
  ['not an object', () => [withCommand({ params: [z.string()] })]],
  ['a schema as its params', () => [withCommand({ params: z.object({}) })]],
  ['no zod 4 schema for its parameter', () => [withCommand({ params: { a: String } })]],
  ['as its returns', () => [withCommand({ returns: 'number' })]],
  ['as its rest', () => [withCommand({ params: { a: z.string() }, rest: 'a' })]],
  ["no parameter 'list'", () => [withCommand({ params: { of: lambda({ over: 'list' }) } })]],
  ["Did you mean 'max'?", () => [expose(Math, { commands: ['maxx'] })]],
  ['listed by name', () => [expose(Math, { commands: '*' })]],
  ['does not list the methods', () => [expose(Math)]],
  ['needs an object', () => [expose(undefined, { actions: '*' })]],
])('refuses a registration: %s', (advice, plugins) => {
  const error = errorOf(() => createEngine({ plugins: plugins() }));
  expect(error).toMatchObject({ code: 'plugin', message: expect.stringContaining(advice) });
});

it('has no commands in the bare engine, and shares none between engines', () => {
  expect(createBareEngine({ plugins: [resolver] }).commands()).toHaveLength(1);
  expect(createBareEngine().commands()).toEqual([]);
});

describe('engine.commands and engine.command', () => {
  const book = defineAction({
    name: 'Book',
    description: 'Books rooms.',
    params: { nights: z.number().default(1), rooms: z.array(z.string()) },
    rest: 'rooms',
    returns: z.string(),
    run: async ({ nights, rooms }) => rooms[0].repeat(nights),
  });
  const engine = createEngine({ plugins: [{ name: 'hotel', commands: [book] }] });

  it("describes the host's commands first", () => {
    expect(engine.commands()[0]).toEqual({
      name: 'Book',
      kind: 'action',
      plugin: 'hotel',
      signature: 'Book(nights: number = 1, ...rooms: text[]): text',
      description: 'Books rooms.',
      params: [
        { name: 'nights', type: 'number', optional: true, rest: false },
        { name: 'rooms', type: 'text[]', optional: false, rest: true },
      ],
      examples: [],
    });
  });

  it('gives a plain function that validates as a rule does', async () => {
    expect(engine.command('round')('1.25', 1)).toBe(1.3);
    expect(engine.command('Map')([1, 2], (n) => n * 2)).toEqual([2, 4]);
    expect(await engine.command('Book')('2', 'a')).toBe('aa');
    expect(errorOf(() => engine.command('Book')('two')).code).toBe('arguments');
    expect((await rejectionOf(engine.command('Book')(1))).code).toBe('command');
    expect(errorOf(() => engine.command('Boook')).message).toContain("Did you mean 'Book'?");
  });
});
