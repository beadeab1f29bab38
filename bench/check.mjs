// The time of check on the 10,000-rule tariff, beside the time of loading it. Exits 1 if the target is missed.
// Build first (node scripts/bundle.mjs).
import { createEngine } from 'rulewright';
import { tariff } from './workloads.mjs';

const SIZE = 10_000;
const ROUNDS = 5;
const MOST_TIMES_LOAD = 5;

const { rules } = tariff(SIZE);
const termText = ([path, operator, literal]) => `${path} ${operator} ${JSON.stringify(literal)}`;
const chainOf = (list) => list.map(({ when, then }) => `${when.map(termText).join(' && ')} : ${then}`).join('\n');
const literalOf = ({ when }, path, operator) => when.find((term) => term[0] === path && term[1] === operator)?.[2];
const cellsOf = (rule) => [
  literalOf(rule, 'zone', '=='),
  literalOf(rule, 'service', '=='),
  literalOf(rule, 'weight', '>='),
];
const rowOf = (rule) => `${cellsOf(rule).join()}..<${literalOf(rule, 'weight', '<')},${rule.then}`;
const csv = ['zone,service,weight,then price', ...rules.map(rowOf)].join('\n');
const chain = chainOf(rules);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Worked out without the engine: a rule is dead after one for its zone and band that leaves the service open. */
function deadRules() {
  const open = new Set();
  return rules.flatMap((rule, position) => {
    const [zone, service, band] = cellsOf(rule);
    if (open.has(`${zone} ${band}`)) return [position];
    if (service === undefined) open.add(`${zone} ${band}`);
    return [];
  });
}

async function timed(work) {
  const started = performance.now();
  const result = await work();
  return [result, performance.now() - started];
}

async function measure(name, load, firstLine) {
  const [loads, checks] = [[], []];
  const expected = deadRules().map((position) => position + firstLine);
  for (let round = 0; round < ROUNDS; round++) {
    const [book, loadMs] = await timed(load);
    const [{ diagnostics, complete }, checkMs] = await timed(() => book.check());
    const dead = diagnostics.filter(({ code }) => code === 'never-fires').map(({ line }) => line);
    const gap = diagnostics.find(({ code }) => code === 'gap');
    if (!complete || dead.join() !== expected.join() || !gap || book.run('main', gap.example).matched)
      throw new Error(`The verdicts on the ${name} are wrong or incomplete.`);
    loads.push(loadMs);
    checks.push(checkMs);
  }
  const ratio = median(checks) / median(loads);
  const isMet = ratio <= MOST_TIMES_LOAD;
  if (!isMet) process.exitCode = 1;
  console.log(
    `${isMet ? 'ok    ' : 'MISSED'} ${name}: load ${median(loads).toFixed(0)} ms, check ${median(checks).toFixed(0)} ms, ` +
      `${ratio.toFixed(1)} times (first round ${(checks[0] / loads[0]).toFixed(1)}; target: at most ${MOST_TIMES_LOAD}). ` +
      `Complete, with ${expected.length} dead rules and a gap.`,
  );
}

const engine = createEngine();
await measure('chain', () => engine.load(chain), 1);
await measure('table', () => engine.load("table main from 'tariff.csv'", { read: () => csv }), 2);

const edited = engine.load(chainOf(rules.with(0, { ...rules[0], then: 0 })));
const original = engine.load(chain);
const [{ sets }, diffMs] = await timed(() => original.diff(edited));
if (sets[0].changes.length !== 1 || sets[0].undecided.length > 0) throw new Error('diff missed the one edited price.');
console.log(`       diff after one edited price: ${diffMs.toFixed(0)} ms`);
