// The sandbox's speed beside a fresh QuickJS context, and a soak with limit violations. Exits 1 if a target is missed.
// Build first (node scripts/bundle.mjs). Both timings need a core to spare, for the thread that keeps the time limit.
import { getQuickJS } from 'quickjs-emscripten';
import { createEngine } from 'rulewright';
import { createSandbox } from 'rulewright/sandbox';

const TIMEOUT_MS = 250;
const EVALUATIONS = 100_000;
const VIOLATIONS = 200;
const SMALL_SCRIPT = 'price * quantity + 1';
const VIOLATING_SCRIPTS = [
  'while (true) {}',
  "/^(x*)*y/.test('x'.repeat(60))",
  'Array(2 ** 32 - 1).indexOf(0)',
  "while (true) 'y'.repeat(4e6)",
  'new Promise(() => { while (true) {} }); 1',
  'const a = []; try { while (true) a.push(new Uint8Array(2 ** 16).fill(1)) } catch {} 1',
  'const down = () => down() + 1; down()',
  'let a = []; for (let i = 0; i < 50000; i++) a = [a]; JSON.stringify(a)',
  "'y'.repeat(2e6)",
  '[{ get a() { while (true) {} } }]',
];

const engine = createEngine({ sandbox: await createSandbox({ timeoutMs: TIMEOUT_MS }) });
const compile = (code) => engine.chain(`* : [EVAL]${code}[/EVAL]`);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function report(name, figure, target, isMet) {
  console.log(`${isMet ? 'ok    ' : 'MISSED'} ${name}: ${figure} (target: ${target})`);
  if (!isMet) process.exitCode = 1;
}

function microsecondsEach(evaluate) {
  const count = 500;
  const started = performance.now();
  for (let price = 0; price < count; price++) {
    if (evaluate({ price, quantity: 3 }) !== price * 3 + 1) throw new Error('A small script gave a wrong result.');
  }
  return ((performance.now() - started) * 1000) / count;
}

async function compareSpeed() {
  const quickJs = await getQuickJS();
  const chain = compile(SMALL_SCRIPT);
  const inSandbox = (facts) => chain.run(facts).value;
  const inFreshContext = (facts) => {
    const context = quickJs.newContext();
    for (const [name, value] of Object.entries(facts)) {
      context.newNumber(value).consume((handle) => context.setProp(context.global, name, handle));
    }
    const result = context.unwrapResult(context.evalCode(SMALL_SCRIPT)).consume(context.dump);
    context.dispose();
    return result;
  };
  // The two take turns, so that a change in the machine's load falls on both. The first rounds are warm-up.
  const rounds = Array.from({ length: 31 }, () => [inSandbox, inFreshContext].map(microsecondsEach)).slice(10);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const figure = `${(theirs / ours).toFixed(2)}x, ${ours.toFixed(0)} µs against ${theirs.toFixed(0)} µs`;
  report('speed beside a fresh context', figure, 'at least 1x', ours <= theirs);
}

function soak() {
  const ordinary = compile('globalThis.seen = (globalThis.seen ?? 0) + 1; `${seen} ${items.map((n) => n * factor)}`');
  const violating = VIOLATING_SCRIPTS.map(compile);
  let wrong = 0;
  let latest = 0;

  function outcomeOf(chain, facts) {
    try {
      return chain.run(facts).value;
    } catch (error) {
      return error.code;
    }
  }

  function runRounds(count) {
    for (let round = 0; round < count; round++) {
      const started = performance.now();
      if (outcomeOf(violating[round % violating.length], {}) !== 'limit') wrong++;
      latest = Math.max(latest, performance.now() - started - TIMEOUT_MS);
      for (let factor = 0; factor < EVALUATIONS / VIOLATIONS; factor++) {
        if (outcomeOf(ordinary, { items: [1, round], factor }) !== `1 ${factor},${round * factor}`) wrong++;
      }
    }
  }

  runRounds(2 * violating.length);
  const resident = process.memoryUsage.rss();
  runRounds(VIOLATIONS);
  const growth = (process.memoryUsage.rss() - resident) / 2 ** 20;
  report(`wrong outcomes in ${EVALUATIONS} evaluations and ${VIOLATIONS} violations`, wrong, 'none', wrong === 0);
  report('growth of resident memory', `${growth.toFixed(1)} MB`, 'under 20 MB', growth < 20);
  report('latest stop', `${latest.toFixed(1)} ms late`, 'at most 50 ms', latest <= 50);
}

await compareSpeed();
soak();
