import { RulewrightError, type Interceptor } from '@rulewright/core';

/** The longest that a timer can wait. */
export const LONGEST_WAIT = 2 ** 31 - 1;

export function optionError(interceptor: string, option: string, wanted: string): RulewrightError {
  return new RulewrightError('plugin', `The option '${option}' of ${interceptor} must be ${wanted}.`);
}

export function refuseOthers(interceptor: string, others: object, known: string): void {
  const [name] = Object.keys(others);
  if (name === undefined) return;
  throw new RulewrightError('plugin', `${interceptor} has no option '${name}'.`, { hint: `It has ${known}.` });
}

export function requireRange(interceptor: string, option: string, value: number, least: number, most: number): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  throw optionError(interceptor, option, `a number from ${least}${most === Infinity ? '' : ` to ${most}`}`);
}

export function requireCount(interceptor: string, option: string, value: number): void {
  if (!Number.isSafeInteger(value) || value < 1) throw optionError(interceptor, option, 'a whole number from 1');
}

/** Applies `intercept` to the named commands alone, and refuses a name that the engine lacks. */
export function forCommands(
  interceptor: string,
  names: readonly string[],
  intercept: Interceptor,
  { refusesActions = false } = {},
): Interceptor {
  const given: unknown = names;
  if (!Array.isArray(given) || !names.every((name) => typeof name === 'string')) {
    throw optionError(interceptor, 'commands', "a list of names, such as ['Notify']");
  }
  const chosen = new Map(names.map((name) => [name.toLowerCase(), name]));
  const selective: Interceptor = (call, next) =>
    chosen.has(call.command.toLowerCase()) ? intercept(call, next) : next();
  selective.verify = (commands) => {
    for (const [key, name] of chosen) {
      const overloads = commands.filter((command) => command.name.toLowerCase() === key);
      if (overloads.length === 0) {
        const known = [...new Set(commands.map((command) => command.name))];
        throw new RulewrightError(
          'plugin',
          `${interceptor} names '${name}', which is not a command of the application.`,
          {
            hint: `Standard commands are not intercepted. The application has: ${known.slice(0, 30).join(', ') || 'none'}${known.length > 30 ? ', …' : '.'}`,
          },
        );
      }
      if (refusesActions && overloads.some(({ kind }) => kind === 'action')) {
        throw new RulewrightError(
          'plugin',
          `${interceptor} names '${name}', which is an action and must run each time.`,
          {
            hint: 'If it changes nothing, define it with defineCommand.',
          },
        );
      }
    }
  };
  return selective;
}
