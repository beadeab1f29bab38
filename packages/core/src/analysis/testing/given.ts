import type { Definition } from '../../binder/bound.js';
import type { Binding } from '../../binder/scope.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import type { Expression } from '../../syntax/template-tree.js';
import { findField, withoutNull, type Type } from '../../values/types.js';

/** Reports the names in a `given` that nothing would read, since the test could then pass for the wrong reason. */
export function checkGiven(given: Expression, readers: readonly Definition[], binding: Binding): void {
  const { definitions, facts, report } = binding;
  for (const { key, value } of given.kind === 'object' ? given.entries : []) {
    if (!definitions?.hasLet(key, true) || isRead(key, readers)) continue;
    const message = `${quote(key)} is a let, which the rules work out for themselves.`;
    report.add(value, 'conflict', message, 'Give the facts that it is made from.');
  }
  checkSpelling(given, facts, binding);
}

function isRead(fact: string, readers: readonly Definition[]): boolean {
  const wanted = fact.toLowerCase();
  const startsWithIt = (path: string): boolean =>
    path === wanted || path.startsWith(`${wanted}.`) || path.startsWith(`${wanted}[`);
  return readers.some(({ traits }) => [...traits.reads].some((path) => startsWithIt(path.toLowerCase())));
}

/** Commands may read facts that are not declared, so only a near miss of a declared name is an error. */
function checkSpelling(given: Expression, declared: Type, binding: Binding): void {
  const type = withoutNull(declared);
  if (given.kind === 'list' && type.kind === 'list')
    for (const item of given.items) checkSpelling(item, type.item, binding);
  if (given.kind !== 'object' || type.kind !== 'object') return;
  const written = new Set(given.entries.map(({ key }) => key.toLowerCase()));
  const leftOut = [...type.fields.keys()].filter((name) => !written.has(name.toLowerCase()));
  for (const { key, value } of given.entries) {
    const field = findField(type, key)?.field;
    if (field) checkSpelling(value, field.type, binding);
    const hint = !field && !type.others && !binding.registry.facts.has(key) && didYouMean(key, leftOut);
    if (hint) binding.report.add(value, 'unknown-name', `${quote(key)} is not a declared fact.`, hint);
  }
}
