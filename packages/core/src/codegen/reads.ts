import type { NodeKind, ReadStep } from '../binder/bound.js';
import { hasDefaults } from '../values/defaults.js';
import { isHiddenName } from '../values/read.js';
import { propertyName, type Code } from './code.js';
import type { Emitter, Likely } from './emitter.js';
import { hasPlainly, isPlainly, isUsable } from './guards.js';

/** A path. The index reads with `peekStep`, which gives undefined for what is absent. */
export function emitRead(
  { base, steps }: NodeKind<'read'>,
  likely: Likely,
  emitter: Emitter,
  slowly: 'readStep' | 'peekStep' = 'readStep',
): string {
  const { code } = emitter;
  return steps.reduce((holder, step, position) => {
    const { key } = step;
    const value = code.variable('null');
    const constant = code.constant(step);
    const read = (written: string): string => `${value} = ${slowly}(${holder}, ${written}, ${constant}, run);`;
    if (typeof key === 'object') code.block(`if (${holder} !== null)`, () => code.line(read(emitter.value(key))));
    else if (!isPlainName(key)) code.line(read(code.constant(key)));
    else {
      code.block(`if ${hasPlainly(holder, key)}`, () => {
        code.line(`${value} = ${holder}[${propertyName(key)}];`);
        const isReady = readiness(value, step, steps[position + 1], likely, code);
        code.line(`if (!${isReady}) ${value} = finishStep(${value}, ${holder}, ${constant}, run);`);
      });
      code.line(`else ${read(code.constant(key))}`);
    }
    return value;
  }, emitter.value(base));
}

function isPlainName(key: ReadStep['key'] | undefined): key is string {
  return typeof key === 'string' && !isHiddenName(key);
}

/** When a property's value needs no more checking. */
function readiness(value: string, { field }: ReadStep, next: ReadStep | undefined, likely: Likely, code: Code): string {
  const type = field?.type.kind === 'any' ? undefined : field?.type;
  if (isPlainName(next?.key) && (!type || type.kind === 'object')) return hasPlainly(value, next.key);
  if (!type) return isUsable(value, next ? 'list' : likely);
  if (type.kind === 'list' && type.item.kind === 'object' && !hasDefaults(type)) return isUsable(value, 'list');
  return isPlainly(value, type, code) ?? 'false';
}
