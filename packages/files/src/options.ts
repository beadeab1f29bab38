import { badOption } from '@rulewright/core/internal';

const TYPES = {
  root: 'string',
  encoding: 'string',
  onNotice: 'function',
  onReload: 'function',
  onError: 'function',
} as const;

/** Refuses now what would otherwise fail much later, such as a callback that is not a function. */
export function checkTypes(options: object): void {
  for (const [name, type] of Object.entries(TYPES)) {
    const value: unknown = Reflect.get(options, name);
    if (value !== undefined && typeof value !== type)
      throw badOption(name, type === 'string' ? 'text' : 'a function', value);
  }
}
