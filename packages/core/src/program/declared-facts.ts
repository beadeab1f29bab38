import type { Report } from '../diagnostics/report.js';
import { printable, quote } from '../diagnostics/wording.js';
import type { FieldTree } from '../syntax/file-tree.js';
import { ANY, optionsOf, typeText, type Field, type Type } from '../values/types.js';

/** The facts that the files and the host declare together. Where both declare one, the file's type counts. */
export function declaredFacts(written: readonly FieldTree[] | undefined, host: Type, report: Report): Type {
  if (!written) return host;
  const fields = new Map<string, Field>(host.kind === 'object' ? host.fields : []);
  const firsts = new Map<string, FieldTree>();
  for (const tree of written) {
    const { name, field } = tree;
    const first = firsts.get(name);
    if (first) {
      const place = printable(first.source.describe(first.start));
      if (keyOf(first.field) !== keyOf(field))
        report.add(tree, 'conflict', `${quote(name)} is declared differently at ${place}.`, 'Declare it only once.');
      continue;
    }
    firsts.set(name, tree);
    const hosts = fields.get(name);
    if (hosts && !agree(field.type, hosts.type)) {
      const message = `The application gives ${quote(name)} as ${typeText(hosts.type)}, not as ${typeText(field.type)}.`;
      report.add(tree, 'type', message, 'Correct this declaration, or remove it.');
    }
    fields.set(name, hosts?.fallback ? { ...field, optional: true, fallback: hosts.fallback } : field);
  }
  return { kind: 'object', fields, ...(host.kind === 'object' && host.others && { others: host.others }) };
}

function keyOf(field: Field): string {
  return JSON.stringify(field, (_, value: unknown) => (value instanceof Map ? [...value] : value));
}

/** Text may be declared as anything that it converts to. */
function agree(file: Type, host: Type): boolean {
  const converts = (from: Type, to: Type): boolean =>
    from.kind === to.kind || (from.kind === 'text' && ['number', 'date', 'boolean'].includes(to.kind));
  if (file.kind === ANY.kind || host.kind === ANY.kind) return true;
  return optionsOf(host).some((from) => optionsOf(file).some((to) => converts(from, to)));
}
