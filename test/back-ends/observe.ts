import { createEngine, defineAction, defineCommand, definePlugin, lambda, RulewrightError } from 'rulewright';
import { z } from 'zod';
import { NOW } from '../support/engines.js';

/** An engine whose host code notes each call, and a way to get all that a host could see of one run. */
export function observedEngine(jit: boolean, { waits = false, ...options } = {} as Record<string, any>) {
  let log: unknown[] = [];
  const noting = (name, give) => (args) => (log.push([name, args]), give(args));
  const maybeLater = (value) => (waits ? Promise.resolve(value) : value);
  const command = (name, params, give) => defineCommand({ name, params, run: noting(name, give) });
  const host = definePlugin({
    name: 'observed',
    commands: [
      command('Echo', { value: z.unknown() }, ({ value }) => maybeLater(value)),
      command('Half', { value: z.number() }, ({ value }) => value / 2),
      command('Positive', { value: z.number().positive(), by: z.number().int().default(1) }, ({ by }) => by),
      command('Kind', { value: z.number() }, () => 'number'),
      command('Kind', { value: z.string() }, () => 'text'),
      command('Kind', { value: z.unknown() }, () => undefined),
      command('Broken', {}, () => {
        throw new Error('down');
      }),
      defineCommand({ name: 'Twice', params: { each: lambda() }, run: ({ each }) => (each(1, 0), each(2, 1)) }),
      defineAction({
        name: 'Send',
        params: { value: z.unknown() },
        run: noting('Send', ({ value }) => maybeLater(value)),
      }),
    ],
    facts: { level: () => (log.push(['level']), maybeLater(2)) },
  });
  const engine = createEngine({ plugins: [host], now: NOW, jit, ...options });

  async function observe(run: () => any) {
    log = [];
    try {
      const { matched, value, fired, events } = await run();
      return { matched, value, fired, events, log };
    } catch (error) {
      if (!(error instanceof RulewrightError)) throw error;
      return { code: error.code, message: error.message, call: error.call?.command, calls: error.calls, log };
    }
  }
  return { engine, observe };
}
