import type { Definition, Rule, RuleSet } from '../binder/bound.js';
import { finishOf } from '../escaping/position.js';
import type { Column } from '../runtime/index/column.js';
import { peek, type Peek } from '../runtime/index/peek.js';
import { Interpreter } from '../runtime/interpreter.js';
import { deciderOf, type Rules } from '../runtime/policy.js';
import { NOTHING, type Routine, type Run } from '../runtime/run.js';
import type { Link } from './emitter.js';
import { Generator, UNSUITED } from './generator.js';
import { emitRead } from './reads.js';

/** A set up to this size is one function. A larger one has a function for each rule that it gets to. */
const MOST_NODES_INLINE = 500;

const links = { sync: new WeakMap<Definition, Link>(), async: new WeakMap<Definition, Link>() };

/** The generated code of a definition, for one kind of run. */
export function linkOf(definition: Definition, isAsync: boolean): Link {
  const mayWait = isAsync && definition.traits.suspensions > 0;
  const known = mayWait ? links.async : links.sync;
  if (!known.has(definition)) {
    const link: Link = { routine: (run) => (link.routine = routineOf(definition, mayWait))(run) };
    known.set(definition, link);
  }
  return known.get(definition)!;
}

/** The function that returns what `emit` gives, or undefined for what is left to the interpreter. */
function generate<Made>(mayWait: boolean, emit: (generator: Generator) => string, more = ''): Made | undefined {
  const generator = new Generator(mayWait, (definition) => linkOf(definition, mayWait));
  try {
    generator.code.line(`return ${emit(generator)};`);
  } catch (thrown) {
    if (thrown === UNSUITED) return undefined;
    throw thrown;
  }
  return generator.code.compile<Made>(`run${more}`);
}

function routineOf(definition: Definition, mayWait: boolean): Routine {
  if (definition.kind === 'set') return routineOfSet(definition, mayWait);
  const finish = definition.kind === 'template' && finishOf(definition.escape);
  const routine = generate<Routine>(mayWait, (generator) => {
    const { code } = generator;
    const value = generator.value(definition.body);
    return finish ? `finishAt(${code.constant(finish)}, ${value}, ${code.constant(definition.at)})` : value;
  });
  return routine ?? ((run) => new Interpreter(run).definition(definition));
}

function routineOfSet(set: RuleSet, mayWait: boolean): Routine {
  const decider = deciderOf(set);
  const index = decider.buildIndex();
  const isInline = !index && set.policy === 'first' && set.traits.nodes <= MOST_NODES_INLINE;
  const inline = isInline && generate<Routine>(mayWait, (generator) => emitFirst(set, generator));
  if (inline) return inline;
  const rules = new GeneratedRules(set, mayWait, index && peekOf(index.columns));
  return (run) => decider.decide(rules, run);
}

function emitFirst(set: RuleSet, generator: Generator): string {
  const { code } = generator;
  for (const [position, rule] of set.rules.entries()) {
    const passed = rule.steps[0]?.previous.isUsed ? generator.value(rule.check) : undefined;
    code.block(`if (${passed ? `passes(${passed})` : generator.test(rule.check)})`, () => {
      const value = generator.steps(rule, passed ?? 'true');
      code.line(`run.fired = ${code.constant(deciderOf(set).fired(position))};`);
      code.line(`return ${value};`);
    });
  }
  code.line(`run.fired = ${code.constant(NOTHING)};`);
  return 'null';
}

function peekOf(columns: readonly Column[]): Peek {
  return generate<Peek>(false, (generator) => {
    const { code } = generator;
    const cells = columns.map((column) => {
      const { subject, kind } = column;
      const likely = kind === 'passing' || kind === 'presence' || kind === 'day' ? undefined : kind;
      const value =
        subject.kind === 'read'
          ? emitRead(subject, likely, generator, 'peekStep')
          : `${code.constant(peek)}(${code.constant(subject)}, run)`;
      return code.variable(`${code.constant(column)}.cellOf(${value}, run)`);
    });
    return `[${cells.join(', ')}]`;
  })!;
}

type Fire = (run: Run, passed: unknown) => unknown;

class GeneratedRules implements Rules {
  private readonly checks: (Routine | undefined)[];
  private readonly fires: (Fire | undefined)[];

  constructor(
    private readonly set: RuleSet,
    private readonly mayWait: boolean,
    readonly peek: Peek | undefined,
  ) {
    this.checks = set.rules.map(() => undefined);
    this.fires = set.rules.map(() => undefined);
  }

  check(position: number, run: Run): unknown {
    return (this.checks[position] ??= this.checkOf(this.set.rules[position]!))(run);
  }

  fire(position: number, passed: unknown, run: Run): unknown {
    return (this.fires[position] ??= this.fireOf(this.set.rules[position]!))(run, passed);
  }

  private checkOf(rule: Rule): Routine {
    const { check, steps } = rule;
    const routine = generate<Routine>(this.mayWait, (generator) =>
      steps[0]?.previous.isUsed ? generator.value(check) : generator.test(check),
    );
    return routine ?? ((run) => new Interpreter(run).check(rule));
  }

  private fireOf(rule: Rule): Fire {
    const only = rule.steps.length === 1 ? rule.steps[0]!.value : undefined;
    if (only?.kind === 'constant') return giving(only.value);
    const fire = generate<Fire>(this.mayWait, (generator) => generator.steps(rule, 'passed'), ', passed');
    return fire ?? ((run, passed) => new Interpreter(run).fire(rule, passed));
  }
}

/** Most rows of a table give a literal, which needs no code of its own. */
function giving(value: unknown): Fire {
  return () => value;
}
