import type { Span } from '../../diagnostics/source.js';
import { isAsyncFunction } from '../../registry/command.js';
import type { Formatter } from '../../registry/registry.js';
import { ANY } from '../../values/types.js';
import type { Node, Running } from '../bound.js';
import { noteHostCode, type Scope } from '../scope.js';
import { applyNode } from './output.js';

/** A call of a formatter's `format`, or with `keys` of its `choose`. */
export function bindFormatter(
  { definition, isHost }: Formatter,
  value: Node,
  argument: Node | readonly string[] | undefined,
  at: Span,
  scope: Scope,
): Node {
  const { name } = definition;
  const what = `The formatter ${name}`;
  const keys = Array.isArray(argument) ? (argument as readonly string[]) : undefined;
  if (isHost) noteHostCode(scope, name, at, isAsyncFunction(Reflect.get(definition, keys ? 'choose' : 'format')));
  const apply = (run: Running, [input, text]: readonly unknown[]): unknown =>
    run.callPlugin(what, () =>
      'format' in definition
        ? definition.format(input, text as string | undefined, run.context)
        : definition.choose(input, keys!, run.context),
    );
  return { ...applyNode(at, argument && !keys ? [value, argument as Node] : [value], apply, isHost), type: ANY };
}
