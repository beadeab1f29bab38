import type { backEnds } from '../support/engines.js';

/** A function that loads CSV text as the table `t`. `around` is the rest of the rule file. */
export function tableLoader({ engineWith }: (typeof backEnds)[number]) {
  return (csv: string, { around = '', policy = 'first' } = {}) =>
    engineWith().load(`${around}\ntable t (${policy}) from 't.csv'`, { file: 'main.rules', read: () => csv });
}
