import type { CallSite, NodeKind } from '../binder/bound.js';
import type { Candidate } from '../registry/overloads.js';
import { propertyName, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { isPlainly, isUsable } from './guards.js';

export function emitCall({ site, args }: NodeKind<'call'>, emitter: Emitter): string {
  const { code } = emitter;
  const values = args.map((arg) => emitter.value(arg));
  const result = code.variable();
  const slow = `${result} = callAt(${code.constant(site)}, [${values.join(', ')}], run);`;
  for (const candidate of site.candidates ?? []) {
    const fit = plainFit(candidate, site, values, code);
    if (!fit) continue;
    code.block(`if (${fit.conditions.join(' && ') || 'true'})`, () =>
      emitDirectCall(candidate, site, `{ ${fit.inputs.join(', ')} }`, result, code),
    );
    code.line('else');
  }
  code.line(slow);
  if (emitter.mayWait && site.overloads.some(({ isHost }) => isHost)) code.settle(result);
  return result;
}

/** When the values fit this overload as they are, and better than any other. Undefined leaves it to `choose`. */
function plainFit(
  candidate: Candidate,
  site: CallSite,
  values: readonly string[],
  code: Code,
): { conditions: string[]; inputs: string[] } | undefined {
  const { command, slots } = candidate;
  if (command.isAction || command.transforms || command.interceptors.length > 0) return undefined;
  if (!site.candidates!.every((other) => other === candidate || candidate.beatsWhenExact(other))) return undefined;
  // Only a host's call can be aborted, and a run with a signal takes the path that looks at it.
  const conditions = command.isHost ? ['run.settings.signal === undefined'] : [];
  const inputs: string[] = [];
  for (const [position, parameter] of command.parameters.entries()) {
    const { name, type, fallback, needsParsing } = parameter;
    const slot = slots[position];
    if (slot === undefined) {
      if (fallback) inputs.push(`${propertyName(name)}: ${code.constant(fallback)}()`);
      continue;
    }
    const isOne = typeof slot === 'number';
    const wanted = !isOne && type.kind === 'list' ? type.item : type;
    const given = isOne ? [values[slot]!] : slot.map((index) => values[index]!);
    for (const value of given) {
      const condition =
        wanted.kind === 'any' || wanted.kind === 'lambda'
          ? `typeof ${value} ${wanted.kind === 'any' ? '!==' : '==='} 'function'`
          : isPlainly(value, wanted, code);
      if (!condition) return undefined;
      conditions.push(condition);
    }
    const input = isOne ? given[0]! : `[${given.join(', ')}]`;
    if (needsParsing && wanted.kind !== 'lambda')
      conditions.push(`acceptsAt(${code.constant(parameter)}, ${input}, ${code.constant(site.at)})`);
    inputs.push(`${propertyName(name)}: ${input}`);
  }
  return { conditions, inputs };
}

/** `inputs` is written anew for an error's `call`, since the command may have changed its own. */
function emitDirectCall({ command }: Candidate, site: CallSite, inputs: string, result: string, code: Code): void {
  const args = code.variable(inputs);
  const details = `${code.constant(command)}, ${inputs}, ${code.constant(site.at)}, run`;
  const isSimple = command.parameters.every(({ type }) => ['text', 'number', 'boolean'].includes(type.kind));
  if (command.isHost && !isSimple) code.line(`weighAt(${args}, ${code.constant(site.at)}, run);`);
  code.line(`try { ${result} = ${code.constant(command.definition)}.run(${args}, run.context); }`);
  code.line(`catch (thrown) { throw callFailure(thrown, ${details}); }`);
  code.line(`if (!${isUsable(result, undefined)}) ${result} = callResult(${result}, ${details});`);
}

export function emitLambda({ parameters, body, cost, at }: NodeKind<'lambda'>, emitter: Emitter): string {
  const { code, variables } = emitter;
  const [lambda, place] = [code.name(), code.constant(at)];
  const names = parameters.map((variable) => variables.set(variable, code.name()).get(variable)!);
  code.block(`const ${lambda} = (${names.join(', ')}) =>`, () => {
    emitSpending('Steps', String(cost), place, code);
    for (const name of names) code.line(`${name} = itemValue(${place}, ${name});`);
    code.line(`return ${emitter.value(body)};`);
  });
  code.line(';');
  return lambda;
}

export function emitSpending(limit: 'Steps' | 'Characters', count: string, at: string, code: Code): void {
  if (count !== '0') code.line(`if ((run.${limit.toLowerCase()} -= ${count}) < 0) spend${limit}At(0, ${at}, run);`);
}
