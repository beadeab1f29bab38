// Each case is [name, outcome, work]. The outcome is the limit that stops it, another error's code, or `ok`.
import { long } from './long.mjs';
import { mistakes } from './mistakes.mjs';
import { characters, depth, source, steps } from './too-much.mjs';

const expecting = (outcome, list) => list.map(([name, work]) => [name, outcome, work]);

export const cases = [
  ...expecting('source', source),
  ...expecting('depth', depth),
  ...expecting('steps', steps),
  ...expecting('characters', characters),
  ...expecting('ok', long),
  ...mistakes,
];
