import { createEngine, defineAction, defineCommand, RulewrightError } from 'rulewright';
import { z } from 'zod';

/** A plugin whose commands write their calls to `log`, as `Name(argument)`. */
export function recordingHost() {
  const log: string[] = [];
  const params = { value: z.unknown() };
  const noting = (name: string) => (args: { value: unknown }) => {
    log.push(`${name}(${JSON.stringify(args.value)})`);
    return args.value;
  };
  const later = (name: string) => async (args: { value: unknown }) => {
    await new Promise((resolve) => setImmediate(resolve));
    return noting(name)(args);
  };
  const fail = (): never => {
    throw new Error('out of order');
  };
  const commands = [
    defineCommand({ name: 'Ask', params, run: noting('Ask') }),
    defineCommand({ name: 'AskLater', params, run: later('AskLater') }),
    defineCommand({ name: 'BrokenAsk', run: fail }),
    defineAction({ name: 'Do', params, run: noting('Do') }),
    defineAction({ name: 'DoLater', params, run: later('DoLater') }),
    defineAction({ name: 'BrokenDo', params, run: fail }),
  ];
  return { log, plugins: [{ name: 'host', commands }] };
}

export type EngineWith = (options?: Parameters<typeof createEngine>[0]) => ReturnType<typeof createEngine>;

/** The RulewrightError that `pending` is rejected with. Anything else fails the test. */
export async function rejectionOf(pending: Promise<unknown>): Promise<RulewrightError> {
  const [settled] = await Promise.allSettled([pending]);
  if (settled.status === 'fulfilled') throw new Error(`Expected an error, but got ${JSON.stringify(settled.value)}`);
  if (settled.reason instanceof RulewrightError) return settled.reason;
  throw settled.reason;
}

/** Each diagnostic as `code line:column`, with its file if it has one. */
export function placesOf({ diagnostics }: RulewrightError): string[] {
  return diagnostics.map(({ code, file, line, column }) => `${code} ${file ? `${file}:` : ''}${line}:${column}`);
}
