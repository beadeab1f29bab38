// One function for each parser: it writes an input, and tries it on both back ends.
import { createEngine } from 'rulewright';
import { Expressions } from './expressions.mjs';
import { DATES, FACTS_BLOCK, hostPlugin, NUMBERS, someFacts } from './facts.mjs';
import { dateFormat, numberFormat } from './formats.mjs';
import { mutate } from './mutate.mjs';
import { attempt, checkSame, Fault, show } from './oracle.mjs';
import { Random } from './random.mjs';
import { POLICIES, ruleFile, rules, table } from './rule-files.mjs';
import { DELIMITERS, ESCAPES, reversibleTemplate, template } from './templates.mjs';
import { checkTools } from './tools.mjs';

const RUNS_OF_EACH = 3;
// prettier-ignore
const PLACES = [{}, {}, {}, { timeZone: 'America/New_York' }, { locale: 'de-DE', currency: 'EUR' }, { locale: 'ar-EG', timeZone: 'Asia/Kathmandu' }];

let calls = [];
const plugins = [hostPlugin((name, value) => calls.length < 200 && calls.push(`${name}(${show(value)})`))];
const roomy = { steps: 20_000, characters: 100_000 };
const enginePairs = [
  { limits: roomy },
  { limits: roomy },
  { limits: roomy, missing: 'null' },
  { limits: { steps: 12, characters: 30 } },
].map((options) =>
  [false, true].map((jit) => createEngine({ plugins, now: '2026-03-08T07:30:00Z', seed: 1, jit, ...options })),
);
const commands = enginePairs[0][0].commands().filter(({ kind, plugin }) => kind === 'command' && plugin !== 'host');

/** One input, and all that is tried with it. Odd seeds mutate what the grammar wrote. */
class Trial {
  sources = {};
  /** How far it got: `refused` when compiling, `failed` in every run, or `ran`. */
  reached = 'refused';

  constructor(seed) {
    this.random = new Random(seed);
    this.isMutated = seed % 2 === 1;
    this.expressions = new Expressions(this.random, commands);
    this.engines = this.random.pick(enginePairs);
    this.options = this.random.pick(PLACES);
  }

  source(text, file) {
    return (this.sources[file] = this.isMutated ? mutate(text, this.random) : text);
  }

  async observe(work) {
    calls = [];
    return { ...(await attempt(work, this.sources)), calls };
  }

  /** Compiles on both back ends, and gives the pair, or undefined if the text is refused. */
  async compile(make) {
    const results = [];
    for (const engine of this.engines) results.push(await this.observe(() => make(engine)));
    checkSame('the back ends compile differently', ...results.map(({ error }) => ({ error })));
    return results[0].error ? undefined : results.map(({ value }) => value);
  }

  /** Does `work` with each of the pair, and gives the result that they agree on. */
  async both(pair, work) {
    const reference = await this.observe(() => work(pair[0]));
    checkSame('the back ends disagree', reference, await this.observe(() => work(pair[1])));
    if (this.reached !== 'ran') this.reached = reference.error ? 'failed' : 'ran';
    return reference;
  }

  /** Runs a method and its asynchronous twin on several facts. */
  async run(pair, method, ...leading) {
    for (let count = 0; pair && count < RUNS_OF_EACH; count++) {
      const args = [...leading, (this.facts = someFacts(this.random))];
      const now = await this.both(pair, (target) => target[method](...args, this.options));
      const later = await this.both(pair, (target) => target[`${method}Async`](...args, this.options));
      if (now.error?.code !== 'async') checkSame('waiting changes the result', now, later);
      if (method !== 'run') continue;
      const traced = await this.observe(async () => {
        const { matched, value, fired, events } = await pair[1].runAsync(...args, { ...this.options, trace: true });
        return { matched, value, fired, events };
      });
      if (later.error?.code !== 'limit' && traced.error?.code !== 'limit')
        checkSame('tracing changes the result', later, traced);
      const dry = await this.observe(() => pair[1].runAsync(...args, { ...this.options, dryRun: true }));
      if (dry.calls.some((call) => call.startsWith('Do('))) throw new Fault('a dry run ran an action', dry.calls);
    }
  }

  async book(files) {
    const read = (path) => (Object.hasOwn(files, path) ? files[path] : undefined);
    Object.assign(this.sources, files);
    const pair = await this.compile((engine) => engine.load(files['main.rules'], { file: 'main.rules', read }));
    for (const name of pair?.[0].sets ?? []) await this.run(pair, 'run', name);
    for (const name of pair?.[0].templates ?? []) await this.run(pair, 'render', name);
    await checkTools(this, pair?.[0], (text) => this.engines[0].load(text, { file: 'main.rules', read }));
  }
}

export const targets = {
  async expressions(trial) {
    const text = trial.source(trial.expressions.of('any', 3));
    await trial.run(trial.engines, 'evaluate', text);
  },

  async chains(trial) {
    const { random } = trial;
    const text = trial.source(rules(trial.expressions, ' | '));
    const options = { policy: random.pick(POLICIES), bareWords: random.oneIn(10) };
    await trial.run(await trial.compile((engine) => engine.chain(text, options)), 'run');
  },

  async 'rule files'(trial) {
    await trial.book({
      'main.rules': trial.source(ruleFile(trial.expressions), 'main.rules'),
      'other.rules': `let shared = ${trial.expressions.of('number', 1)}`,
      'table.csv': 'n,s,then fee\n<2,a|b,1.5\n2..10,*,3',
    });
  },

  async tables(trial) {
    const { random } = trial;
    await trial.book({
      'main.rules': `${random.oneIn(3) ? FACTS_BLOCK : ''}\ntable grid (${random.pick(POLICIES)}) from 'table.csv'`,
      'table.csv': trial.source(table(random), 'table.csv'),
    });
  },

  async templates(trial) {
    const { random } = trial;
    const options = { escape: random.pick(ESCAPES), delimiters: random.oneIn(6) ? random.pick(DELIMITERS) : undefined };
    const text = trial.source(template(trial.expressions, 2, options.delimiters));
    await trial.run(await trial.compile((engine) => engine.template(text, options)), 'render');
    if (random.oneIn(4))
      await trial.both(trial.engines, (engine) => [engine.capture(text, 1, 'a'), engine.format(text, 1, 'a')]);
  },

  async 'format patterns'(trial) {
    const { random, engines, options } = trial;
    const isDate = random.oneIn(2);
    const pattern = trial.source(isDate ? dateFormat(random) : numberFormat(random));
    const value = isDate
      ? new Date(random.pick(DATES).replace(/T02:30$/, ''))
      : random.pick(NUMBERS) * random.pick([1, -1, 1 / 3]);
    await trial.both(engines, (engine) => engine.apply(value, pattern));
    trial.facts = { value, pattern };
    const evaluate = (text) =>
      trial.both(engines, (engine) => engine.evaluate((trial.sources[undefined] = text), trial.facts, options));
    const { value: written } = await evaluate('Format(value, pattern)');
    if (!isDate || written === undefined) return;
    trial.facts.written = random.oneIn(2) ? written : mutate(written, random);
    await evaluate('ParseDate(written, pattern)');
  },

  async 'reverse parsing'(trial) {
    const { random, options } = trial;
    const text = trial.source(reversibleTemplate(random));
    const pair = await trial.compile((engine) => engine.template(text));
    for (let count = 0; pair && count < RUNS_OF_EACH; count++) {
      const facts = (trial.facts = someFacts(random));
      const { value: written = 'a|1' } = await trial.both(pair, (target) => target.render(facts, options));
      const input = (trial.facts = random.oneIn(2) ? written : mutate(written, random));
      await trial.both(pair, (target) => target.parse(input, options));
    }
  },
};

/** Tries the input that the seed names. A fault comes back with all that is needed to see it again. */
export async function fuzz(target, seed) {
  const trial = new Trial(seed);
  try {
    await targets[target](trial);
    if (Object.keys(Object.prototype).length > 0) throw new Fault('Object.prototype was changed', '');
    return { reached: trial.reached };
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    const input = [trial.sources, trial.facts, trial.options].map((part) => show(part).slice(0, 2500)).join('\n');
    return {
      reached: trial.reached,
      kind: fault.kind,
      report: `${target}, seed ${seed}: ${fault.message.slice(0, 1500)}\n${input}`,
    };
  }
}
