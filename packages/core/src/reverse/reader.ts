import type { EscapeMode } from '../escaping/position.js';
import type { TemplateTree } from '../syntax/template-tree.js';
import type { Environment } from '../values/environment.js';
import { unreadable, type Facts } from './facts.js';
import { planOf, type Node } from './plan.js';
import { Search } from './search.js';

/**
 * Turns a template into a function from text to facts, which gives null for text that does not fit. Throws a `format`
 * error at the first part that cannot be run backwards.
 */
export function compileReader(
  template: TemplateTree,
  escape: EscapeMode,
): (text: string, environment: Environment) => Facts | null {
  const escaped = escape === 'none' ? undefined : template.parts.find(({ kind }) => kind !== 'text');
  if (escaped) {
    const hint = `Read with the escape mode 'none', which gives each value as it stands in the text.`;
    throw unreadable(escaped, `the escaping for ${escape} cannot be undone`, hint);
  }
  const { first, facts } = planOf(template.parts);
  return (text, environment) => {
    if (!hasFixedText(text, first)) return null;
    // Making repeated names agree is what can be slow, so text that fails for another reason is turned away first.
    if (facts.hasRepeats && !new Search(text, environment, true).run(first)) return null;
    const search = new Search(text, environment);
    return search.run(first) ? facts.assemble((slot) => search.valueOf(slot), environment) : null;
  };
}

/** Whether the template's own text is there, in order. Most text that does not fit is turned away here, in one pass. */
function hasFixedText(text: string, first: Node): boolean {
  let position = 0;
  for (let node = first; node.kind !== 'end'; node = node.next) {
    if (node.kind !== 'literal') continue;
    const index = text.indexOf(node.text, position);
    if (index < 0 || (node.next.kind === 'end' && !text.endsWith(node.text))) return false;
    position = index + node.text.length;
  }
  return true;
}
