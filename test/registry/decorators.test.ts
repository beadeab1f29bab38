import { readFileSync } from 'node:fs';
import * as rulewright from 'rulewright';
import { container, inject, injectable } from 'tsyringe';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as zod from 'zod';
import { backEnds, errorOf } from '../support/engines.js';

const source = readFileSync(new URL('fixtures/class-plugin.ts', import.meta.url), 'utf8');

/** The test runner cannot compile standard decorators, so TypeScript does. */
function compiled(experimentalDecorators: boolean) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, experimentalDecorators };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const exports = {};
  new Function('exports', 'require', outputText)(exports, (name: string) => ({ rulewright, zod })[name]);
  return exports;
}

describe.each([
  ['legacy', true],
  ['standard', false],
])('%s decorators', (_, isLegacy) => {
  const { Desk, HotelPlugin, HostelPlugin } = compiled(isLegacy);
  // Standard decorators cannot mark a parameter, so the constructor is marked as plain JavaScript would do it.
  inject(Desk)(HotelPlugin, undefined, 0);
  injectable()(HotelPlugin);

  describe.each(backEnds)('$name', ({ engineWith }) => {
    it('makes commands, actions, formatters and facts of a class with an injected service', async () => {
      const desk = new Desk();
      const engine = engineWith({
        plugins: [HotelPlugin],
        container: container.createChildContainer().registerInstance(Desk, desk),
      });
      const chain = engine.chain("IsFree(room) : Book(room) | * : $'{Hotel.Name()} {Brand()} {bookedCount:stars:+}'");
      expect((await chain.runAsync({ room: '101' })).value).toBe('101 in UTC');
      expect((await chain.runAsync({ room: '101' })).value).toBe('Fjord Fjord +');
      expect(desk.booked).toEqual(['101']);
    });

    it('knows an action, an async method and an unmarked one', () => {
      const engine = engineWith({ plugins: [new HotelPlugin(new Desk())] });
      const texts = ["Book('1') : 1", "true : 1 | * : Book('1')", '* : unmarked()'];
      expect(texts.map((text) => errorOf(() => engine.chain(text).run()).code)).toEqual([
        'effect',
        'async',
        'unknown-name',
      ]);
    });

    it('constructs the class anew for each engine', async () => {
      const [first, second] = [1, 2].map(() => engineWith({ plugins: [HotelPlugin] }));
      await first.evaluateAsync("Book('101')");
      expect([first.evaluate('bookedCount'), second.evaluate('bookedCount')]).toEqual([1, 0]);
    });

    it('lets a subclass inherit marked methods and override them', () => {
      const engine = engineWith({ plugins: [new HostelPlugin(new Desk())] });
      expect(engine.evaluate("[IsFree('dorm'), IsFree('101'), Brand(), $'{2 + 0:stars}']")).toEqual([
        true,
        false,
        'Fjord',
        '**',
      ]);
    });
  });

  it('says how to mark a class whose services are unknown', () => {
    const error = errorOf(() => rulewright.createEngine({ plugins: [compiled(isLegacy).HotelPlugin] }));
    expect(error).toMatchObject({ code: 'plugin', message: expect.stringContaining('@inject(Token)') });
  });
});
