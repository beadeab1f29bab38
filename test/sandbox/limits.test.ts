import { RulewrightError } from 'rulewright';
import { createSandbox, type SandboxLimits } from 'rulewright/sandbox';
import { describe, expect, it } from 'vitest';
import { backEnds, errorOf } from '../support/engines.js';
import { evaluator, patientSandbox } from './support.js';

const hasty = await createSandbox({ timeoutMs: 500 });
const small = await createSandbox({ timeoutMs: 20_000, memoryMb: 2, sourceKb: 1, inputKb: 1, outputKb: 1 });
const shortRuns = await createSandbox({ timeoutMs: 20_000, runTimeoutMs: 500 });

const cyclic: Record<string, unknown> = {};
cyclic.self = cyclic;
const nestedLists = 'let a = []; for (let i = 0; i < 50000; i++) a = [a];';

describe.each(backEnds)('$name', (backEnd) => {
  function expectContained(sandbox: typeof hasty, code: string, words: string, facts?: object): void {
    const evaluate = evaluator(backEnd, sandbox);
    const error = errorOf(() => evaluate(code, facts));
    expect(error.code).toBe('limit');
    const { message, hint } = error.diagnostics[0]!;
    expect(`${message} ${hint}`).toContain(words);
    expect(evaluate('l.map((n) => n * 2).join()', { l: [1, 2] })).toBe('2,4');
  }

  // Each of these waits out its time, and the clock does not depend on the back end, so they are shared out.
  const endless = [
    'while (true) {}',
    'while (true) try { while (true) {} } finally { continue }',
    "/^(x*)*y/.test('x'.repeat(60))",
    'Array(2 ** 32 - 1).indexOf(0)',
    'Array(2 ** 32 - 1).sort()',
    "Array(2 ** 32 - 1).join('')",
    "while (true) 'y'.repeat(4e6)",
    "new Promise(() => { while (true) {} }); 'done'",
    "(async () => { while (true) {} })(); 'done'",
    '[{ get a() { while (true) {} } }]',
    'throw { get message() { while (true) {} } }',
    'for (let day = 0; ; day++) new Date(day * 864e5).getHours() + Math.random()',
  ];
  it.each(endless.filter((_, index) => index % 2 === Number(backEnd.jit)))('stops %j', (code) =>
    expectContained(hasty, code, 'timeoutMs'),
  );

  it.each([
    ["Array.from({ length: 300 }, (_, i) => String(i).padEnd(2 ** 20, 'padding')).length", 'memoryMb'],
    ['try { new ArrayBuffer(2 ** 31 - 1) } catch {} 1', 'memoryMb'],
    ['const a = []; while (true) try { a.push({}) } catch {}', 'memoryMb'],
    ['const down = () => down() + 1; down()', 'stack'],
    [`${'('.repeat(4000)}0${')'.repeat(4000)}`, 'stack'],
    [`${nestedLists} JSON.stringify(a)`, 'stack'],
    [`${nestedLists} a`, 'limits.depth'],
    ['let a = [0]; for (let i = 0; i < 60; i++) a = [a, a]; a', 'outputKb'],
    ['Array(2 ** 32 - 1)', 'outputKb'],
    [`1${' '.repeat(16 * 1024)}`, 'sourceKb'],
  ])('stops script %# at its limit', (code, words) => expectContained(patientSandbox, code, words));

  it('survives parentheses nested about as deep as the stack allows', () => {
    const evaluate = evaluator(backEnd);
    for (const depth of [200, 800, 1600]) {
      try {
        expect(evaluate(`${'('.repeat(depth)}7${')'.repeat(depth)}`)).toBe(7);
      } catch (error) {
        expect(error).toMatchObject({ code: 'limit' });
      }
      expect(evaluate('3 + 4')).toBe(7);
    }
  });

  it.each<[string, unknown, string]>([
    ['40 MB of text', 'x'.repeat(40 * 2 ** 20), 'inputKb'],
    ['a sparse list', Array(2 ** 32 - 1), 'inputKb'],
    ['a buffer', new Uint8Array(2 ** 26), 'inputKb'],
    ['a list that doubles', Array.from({ length: 60 }).reduce((list) => [list, list], 'leaf'), 'inputKb'],
    ['a cycle', cyclic, 'limits.depth'],
  ])('refuses to copy in %s', (_, value, words) => expectContained(patientSandbox, 'typeof v', words, { v: value }));

  it.each<[string, string, string]>([
    ['memoryMb', 'new ArrayBuffer(1.5 * 2 ** 20).byteLength', 'new ArrayBuffer(2 * 2 ** 20).byteLength'],
    ['sourceKb', `'${'é'.repeat(511)}'`, `'${'é'.repeat(512)}'`],
    ['outputKb', "'é'.repeat(511)", "'é'.repeat(512)"],
    ['inputKb', 'fits.length', 'exceeds.length'],
  ])('takes %s from the options', (option, within, past) => {
    const facts = { fits: 'é'.repeat(500), exceeds: 'é'.repeat(512) };
    expect(evaluator(backEnd, small)(within, facts)).toBeTruthy();
    expectContained(small, past, option, facts);
  });

  it('gives all scripts of a run one budget, and the next run a new one', () => {
    const engine = backEnd.engineWith({ sandbox: shortRuns });
    const template = engine.template('{for n in l}[EVAL]Array(1e5).indexOf(n)[/EVAL]{/for}');
    const error = errorOf(() => template.render({ l: Array(100_000).fill(1) }));
    expect(error.code).toBe('limit');
    expect(error.message).toContain('runTimeoutMs');
    expect(template.render({ l: [1, 2] })).toBe('-1-1');
  });

  it("counts results against the run's own limits", () => {
    const engine = backEnd.engineWith({ sandbox: patientSandbox, limits: { characters: 100, steps: 100 } });
    expect(errorOf(() => engine.evaluate("[EVAL]['x'.repeat(101)][/EVAL]")).message).toContain('limits.characters');
    expect(errorOf(() => engine.evaluate('[EVAL]Array(101)[/EVAL]')).message).toContain('limits.steps');
  });

  it('leaves nothing for the next evaluation', () => {
    const evaluate = evaluator(backEnd);
    const look = '[typeof mark, typeof given, [].mark, Math.max(1, 2), Reflect.ownKeys(globalThis).length]';
    const clean = evaluate(look);
    const litter = 'var mark = (Array.prototype.mark = given); Math.max = Math.min; Object.freeze(globalThis);';
    evaluate(`${litter} Promise.resolve().then(() => { Array.prototype.mark = 1 }); 0`, { given: 1 });
    expect(evaluate(look)).toEqual(clean);
    errorOf(() => evaluate(`${litter} new ArrayBuffer(1e9)`, { given: 1 }));
    expect(evaluate(look)).toEqual(clean);
  });

  it('has nothing of the host', () => {
    const names = ['process', 'require', 'console', 'setTimeout', 'WebAssembly', 'std', 'os'];
    const code = "names.filter((name) => name in names.constructor.constructor('return this')())";
    expect(evaluator(backEnd)(code, { names })).toEqual([]);
  });
});

describe('createSandbox', () => {
  it.each<[unknown, string]>([
    [null, 'must be an object'],
    [250, 'must be an object'],
    [{ timeoutMS: 1 }, "Did you mean 'timeoutMs'?"],
    [{ timeoutMs: 0 }, 'timeoutMs must be a whole number'],
    [{ timeoutMs: Infinity }, 'timeoutMs must be a whole number'],
    [{ inputKb: '5' }, "not the text '5'"],
    [{ memoryMb: 1.5 }, 'from 1 to 1,024'],
    [{ memoryMb: 4096 }, 'from 1 to 1,024'],
  ])('refuses the limits %j', async (limits, words) => {
    const error: unknown = await createSandbox(limits as SandboxLimits).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(RulewrightError);
    expect(error).toMatchObject({ code: 'arguments', message: expect.stringContaining(words) });
  });
});
