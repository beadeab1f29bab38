import { errorAt } from '../diagnostics/error.js';
import { textOf, type Span } from '../diagnostics/source.js';
import type { Script, ScriptFailure } from '../registry/sandbox.js';
import { conform } from '../values/conform.js';
import { withDefaults } from '../values/defaults.js';
import { isObject } from '../values/kind.js';
import { readExact } from '../values/read.js';
import { ANY, findField, type Type } from '../values/types.js';
import type { Node, Running } from './bound.js';
import { lookUp } from './names.js';
import { bindRead } from './read.js';
import { refuse, type Scope } from './scope.js';

/** `[EVAL]code[/EVAL]`, as a call of the sandbox with the values that the code names. */
export function bindScript(code: Span, at: Span, scope: Scope): Node {
  const { sandbox } = scope.binding;
  if (!sandbox) {
    const hint =
      "The application's developer can enable them with createEngine({ sandbox: await createSandbox() }), from 'rulewright/sandbox'. On the command line, leave out --no-scripts.";
    return refuse(scope, at, 'script', 'Scripts are not enabled.', hint);
  }
  const placeOf = ({ offset }: ScriptFailure): Span =>
    offset === undefined ? at : code.source.span(Math.min(code.end, code.start + offset));
  const script = sandbox.compile(textOf(code));
  if ('failure' in script) return refuse(scope, placeOf(script), script.failure, script.message, script.hint);
  const bound = script.names.map((name) => ({ name, node: bindVariable(name, at, scope) }));
  const known = bound.filter(({ node }) => node);
  const factNames = bound.filter(({ node }) => !node).map(({ name }) => name);
  for (const name of [...factNames, ...(script.factKeys === 'all' ? ['$'] : script.factKeys)])
    scope.traits.reads.add(name);
  const namedFacts = narrowed(scope.binding.facts, script.factKeys);
  const apply = (run: Running, values: readonly unknown[]): unknown => {
    const variables = new Map(known.map(({ name, node }, index) => [name, asDeclared(values[index], node!.type, run)]));
    for (const name of isObject(run.facts) ? factNames : []) {
      const value = readExact(run.facts, name);
      if (value !== undefined) variables.set(name, value);
    }
    const result = script.run(variables, asDeclared(run.facts, namedFacts, run), run.context);
    if ('failure' in result) throw errorAt(placeOf(result), result.failure, result.message, result.hint);
    return result.value;
  };
  return { kind: 'apply', args: known.map(({ node }) => node!), apply, maySuspend: false, at, type: ANY };
}

/** A script reads members itself, so they are converted beforehand. One that does not fit its type stays as it is. */
function asDeclared(value: unknown, type: Type, run: Running): unknown {
  const whole = withDefaults(value, type, run);
  return conform(whole, type, 'all', run) ?? whole;
}

function narrowed(facts: Type, keys: Script['factKeys']): Type {
  if (facts.kind !== 'object' || keys === 'all') return facts;
  return { kind: 'object', fields: new Map([...facts.fields].filter(([name]) => keys.includes(name))) };
}

/** JavaScript's names are exact. A declared fact arrives checked and converted, as in an expression. */
function bindVariable(name: string, at: Span, scope: Scope): Node | undefined {
  const { facts, definitions } = scope.binding;
  // The script in `let total = [EVAL]…[/EVAL]` may have a variable of its own by that name.
  if (definitions?.isBeingBound(name)) return undefined;
  const known = (name === 'result' ? lookUp('#', at, scope, true) : undefined) ?? lookUp(name, at, scope, true);
  if (known || facts.kind !== 'object' || findField(facts, name)?.name !== name) return known;
  return bindRead({ kind: 'facts', at, type: facts }, [{ key: name, at, keyAt: at }], scope, true);
}
