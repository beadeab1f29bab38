// Rulewright beside its peers: node bench/run.mjs [CASE…] [--rounds N] [--quick]
// A CASE is the start of a name in harness/cases.mjs. --quick keeps one peer a case.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { CASES } from './harness/cases.mjs';
import { contest, median } from './harness/contest.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '31' }, quick: { type: 'boolean' } },
});
const names = Object.keys(CASES).filter(
  (name) => positionals.length === 0 || positionals.some((start) => name.startsWith(start)),
);
if (names.length === 0) throw new Error(`There is no such case. The cases are ${Object.keys(CASES).join(', ')}.`);

const rounded = (number) => Number(number.toPrecision(3)).toLocaleString('en-US');
const duration = (ns) =>
  ns < 1e3 ? `${rounded(ns)} ns` : ns < 1e6 ? `${rounded(ns / 1e3)} µs` : `${rounded(ns / 1e6)} ms`;
const verdict = (isMet, target) => `target ${target}: ${isMet ? 'met' : 'MISSED'}`;

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians of ${options.rounds} rounds.`);
const own = {};
for (const name of names) {
  const { title, peers, target: [rival, least] = [] } = CASES[name];
  const others = options.quick ? [rival ?? peers.at(-1)] : peers.toSorted((a, b) => (b === rival) - (a === rival));
  const times = await contest(name, ['rulewright', ...others], Number(options.rounds));
  own[name] = median(times.rulewright);
  console.log(`\n${title}\n  ${'rulewright'.padEnd(20)}${duration(own[name]).padStart(9)}`);
  for (const peer of others) {
    const ratio = median(times[peer].map((time, round) => time / times.rulewright[round]));
    const goal = peer === rival ? verdict(ratio >= least, least) : '';
    const figures = `${duration(median(times[peer])).padStart(9)}${rounded(ratio).padStart(11)} × ours`;
    console.log(`  ${peer.padEnd(20)}${figures}  ${goal}`.trimEnd());
  }
}
const growth = own['tariff-10k'] / own['tariff-1k'];
if (growth)
  console.log(`\n10,000 rules take ${rounded(growth)} × the time of 1,000  ${verdict(growth <= 3, 'at most 3')}`);
