import { Report } from '../../diagnostics/report.js';
import type { Span } from '../../diagnostics/source.js';
import { startOf, type EscapeMode } from '../../escaping/position.js';
import type { ForBlock, IfBlock, Part, TagBlock, TemplateTree } from '../../syntax/template-tree.js';
import { ANY, BOOLEAN, describeType, mayBe, NUMBER, TEXT, withoutNull, type Type } from '../../values/types.js';
import { costOf, type Node } from '../bound.js';
import { enter, leave } from '../nesting.js';
import { newVariable, refuse, within, type Scope } from '../scope.js';
import { bindFormatter } from './formatter.js';
import { bindHead } from './head.js';
import { constantText, Output } from './output.js';
import { bindPlaceholder, insertNode } from './placeholder.js';

const LOOP_FIELDS = { index: NUMBER, number: NUMBER, first: BOOLEAN, last: BOOLEAN };
const LOOP: Type = {
  kind: 'object',
  fields: new Map(
    Object.entries(LOOP_FIELDS).map(([name, type]) => [name, { type, optional: false, unchecked: true }]),
  ),
};

export function bindTemplate(template: TemplateTree, mode: EscapeMode, scope: Scope): { body: Node; isWhole: boolean } {
  const output = new Output(mode, startOf(mode), bindParts);
  const body = bindParts(template.parts, template, output, scope);
  return { body, isWhole: output.position.isPlainText };
}

function bindParts(parts: readonly Part[], at: Span, output: Output, scope: Scope): Node {
  scope.traits.nodes += parts.length;
  const beside = enter(scope, at);
  const bound = parts.map((part) => bindPart(part, output, scope)).filter((part) => part !== '');
  leave(beside, scope, at);
  return { kind: 'concat', parts: bound, at, type: TEXT };
}

function bindPart(part: Part, output: Output, scope: Scope): string | Node {
  switch (part.kind) {
    case 'text':
      if (output.tags.length > 0) return bindTaggedText(part.text, part, output, scope);
      output.passText(part.text, part, scope);
      return part.text;
    case 'placeholder':
      return bindPlaceholder(part, output, scope);
    case 'if':
      return bindIf(part, output, scope);
    case 'for':
      return bindFor(part, output, scope);
    case 'tag':
      return bindTag(part, output, scope);
  }
}

/** Cuts text before and after each entity and each bracket, where markup may start or end. */
const MARKUP_EDGES = /(&#?\w+;|[<>])/;

function bindTaggedText(text: string, at: Span, output: Output, scope: Scope): Node {
  const pieces = output.tags.some(({ skipsMarkup }) => skipsMarkup) ? text.split(MARKUP_EDGES) : [text];
  const parts = pieces.map((piece, index) => {
    const wasMarkup = !output.position.isPlainText;
    output.passText(piece, at, scope);
    const tags = output.tagsHere(index % 2 === 1 || (wasMarkup && !output.position.isPlainText));
    if (tags.length === 0 || piece === '') return piece;
    const value = tags.reduce((inner, { format }) => format(inner), constantText(piece, at));
    return { kind: 'insert', value, show: undefined, escape: undefined, at, type: TEXT } as const;
  });
  return { kind: 'concat', parts, at, type: TEXT };
}

function bindIf(block: IfBlock, output: Output, scope: Scope): Node {
  const conditions = block.cases.map(({ when }) => bindHead(when, scope, true));
  const results = output.branches([...block.cases.map(({ parts }) => parts), block.otherwise], block, scope);
  return {
    kind: 'conditional',
    cases: conditions.map((when, index) => ({ when, result: results[index]! })),
    otherwise: results.at(-1)!,
    at: block,
    type: TEXT,
  };
}

function bindFor(block: ForBlock, output: Output, scope: Scope): Node {
  const list = bindHead(block.list, scope, false);
  const type = withoutNull(list.type);
  if (!mayBe(type, 'list') && type.kind !== 'null')
    refuse(
      scope,
      list.at,
      'type',
      `A loop needs a list, but this is ${describeType(type)}.`,
      'Loop over a list, such as items or [1, 2, 3].',
    );
  const [loop, item] = [newVariable('loop', LOOP), newVariable(block.variable, type.kind === 'list' ? type.item : ANY)];
  const start = output.position;
  const otherwise = output.bindParts(block.otherwise, block, output, scope);
  const afterOtherwise = output.position;
  output.position = start;
  if (output.mode !== 'none') settleLoopStart(block, output, within(scope, loop, item));
  const { position: turnStart } = output;
  const { nodes } = scope.traits;
  const body = output.bindParts(block.parts, block, output, within(scope, loop, item));
  const cost = costOf(scope.traits.nodes - nodes);
  output.position = turnStart.merge(output.position)
    ? output.merged(afterOtherwise, block, scope)
    : output.merged(turnStart, block, scope);
  return { kind: 'loop', list, item, loop, body, otherwise, cost, at: block, type: TEXT };
}

/** A later turn starts where the one before it ended, so the body is bound for a place that covers both. */
function settleLoopStart(block: ForBlock, output: Output, scope: Scope): void {
  const trial = { ...scope, traits: { ...scope.traits }, binding: { ...scope.binding, report: new Report() } };
  const known = output.loopStarts.get(block);
  let start = (known && known.merge(output.position)) ?? output.position;
  // Without this memory, loops within loops would be bound a number of times that doubles with each level.
  while (start !== output.loopStarts.get(block)) {
    output.loopStarts.set(block, (output.position = start));
    output.bindParts(block.parts, block, output, trial);
    start = start.merge(output.position) ?? start;
  }
  output.position = start;
}

function bindTag(block: TagBlock, output: Output, scope: Scope): Node {
  const formatter = scope.binding.registry.tagNamed(block.name)!;
  const format = (text: Node): Node => bindFormatter(formatter, text, undefined, block, scope);
  if (output.mode === 'none' || !formatter.definition.perPiece) {
    const text = scope.binding.bindText(block, scope);
    return insertNode(format(text), undefined, output.passValue(formatter.definition.gives, block, scope), output);
  }
  const { tags } = output;
  output.tags = [{ format, skipsMarkup: output.mode === 'html' && output.position.isPlainText }, ...tags];
  const body = output.bindParts(block.parts, block, output, scope);
  output.tags = tags;
  return body;
}
