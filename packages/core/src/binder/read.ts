import { hintForCutName, hintForJavaScript, hintForNonFact } from '../diagnostics/fact-hints.js';
import type { Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { clip, listed, quote } from '../diagnostics/wording.js';
import { CATCH_ALL_HINT } from '../syntax/hints.js';
import {
  ANY,
  describeType,
  findField,
  mergedObjects,
  NULL,
  NUMBER,
  unionOf,
  withoutNull,
  type Field,
  type ObjectType,
  type Type,
} from '../values/types.js';
import type { Node, ReadStep } from './bound.js';
import { knownNames } from './names.js';
import { refuse, type Scope } from './scope.js';
import { CATCH_ALL } from './slips.js';

export interface Key {
  readonly key: ReadStep['key'];
  /** The path up to and including it. */
  readonly at: Span;
  /** The key alone. */
  readonly keyAt: Span;
  readonly isArgument?: boolean;
}

/** Reads `keys` from `base`, checking each against what is declared. `isTested` makes an absent one null. */
export function bindRead(base: Node, keys: readonly Key[], scope: Scope, isTested: boolean): Node {
  if (keys.length === 0) return base;
  let { type } = base;
  const steps = keys.map((written, index): ReadStep => {
    const holder = withoutNull(type);
    const { key, field } = declaredMember(asOneObject(holder), written, scope, base.kind === 'facts' && index === 0);
    type = !field ? ANY : field.optional || isTested || holder !== type ? unionOf([field.type, NULL]) : field.type;
    return {
      key,
      at: written.at,
      isTolerant: isTested || scope.binding.missingIsNull || (field?.optional ?? false),
      field: field?.unchecked ? undefined : field,
      isLast: index === keys.length - 1,
      isArgument: written.isArgument ?? false,
      isCallable: typeof key === 'string' && isCallable(key, scope),
    };
  });
  if (base.kind === 'facts') scope.traits.reads.add(pathText(steps));
  return { kind: 'read', base, steps, at: keys.at(-1)!.at, type };
}

/** The names and positions at the start of a path, as an author would write them. */
export function pathText(steps: readonly Pick<ReadStep, 'key'>[]): string {
  let text = '';
  for (const { key } of steps) {
    if (typeof key === 'object') break;
    if (typeof key === 'number') text += text === '' ? key : `[${key}]`;
    else text += text === '' ? key : `.${key}`;
  }
  return text || '$';
}

/** `shipping ?? billing` has the members of either. One that only some have is optional. */
function asOneObject(type: Type): Type {
  const isClosed = (option: Type): option is ObjectType => option.kind === 'object' && !option.others;
  return type.kind === 'union' && type.options.every(isClosed) ? mergedObjects(type.options, 'some') : type;
}

function declaredMember(
  holder: Type,
  { key, keyAt }: Key,
  scope: Scope,
  isFact: boolean,
): { key: Key['key']; field?: Field } {
  if (holder.kind === 'any' || holder.kind === 'union' || holder.kind === 'null') return { key };
  if (holder.kind === 'list' && typeof key !== 'string') return { key, field: { type: holder.item, optional: true } };
  if (holder.kind === 'object') {
    const declared = typeof key === 'object' ? undefined : findField(holder, String(key));
    if (declared) return { key: declared.name, field: declared.field };
    if (holder.others && holder.others.kind !== 'any') return { key, field: { type: holder.others, optional: false } };
    if (!holder.others && typeof key !== 'object') reportUndeclared(String(key), keyAt, holder, scope, isFact);
    return { key };
  }
  if (typeof key !== 'string') return { key };
  const hasLength = holder.kind === 'text' || holder.kind === 'list';
  if (hasLength && key.toLowerCase() === 'length')
    return { key, field: { type: NUMBER, optional: false, unchecked: true } };
  const forItems =
    holder.kind === 'list' ? `For its items, write Map(i => i.${clip(key)}) or [0].${clip(key)}` : undefined;
  const hint = scope.binding.registry.commandsNamed(key) ? `To call the command, write ${key}()` : forItems;
  refuse(scope, keyAt, 'unknown-name', `This is ${describeType(holder)}, which has no member ${quote(key)}.`, hint);
  return { key };
}

function isCallable(name: string, { binding }: Scope): boolean {
  return binding.registry.hasCommand(name) || (binding.definitions?.hasCallable(name) ?? false);
}

function reportUndeclared(name: string, at: Span, type: ObjectType, scope: Scope, isFact: boolean): void {
  const { report } = scope.binding;
  const message = `${quote(name)} is not ${isFact ? 'a declared fact' : 'declared here'}.`;
  if (!report.wantsSuggestions) return report.add(at, 'unknown-name', message);
  const declared = [...type.fields.keys()];
  const near = didYouMean(name, isFact ? [...declared, ...knownNames(scope)] : declared);
  const choices = declared.length > 0 ? `There is ${listed(declared.map(quote), 'and')}. ` : '';
  const hint =
    isFact && isCallable(name, scope)
      ? `To call it, write ${name}()`
      : isFact && CATCH_ALL.test(name)
        ? CATCH_ALL_HINT
        : (near ?? `${choices}${isFact ? hintForNonFact(name, at) : ''}`.trim());
  report.add(at, 'unknown-name', message, hintForCutName(name, at, declared) ?? hintForJavaScript(name) ?? hint);
}
