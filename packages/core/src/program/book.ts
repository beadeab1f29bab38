import { BoundBook, type Declaration } from '../binder/book.js';
import type { Definition } from '../binder/bound.js';
import { RulewrightError } from '../diagnostics/error.js';
import type { Source, Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed, quote } from '../diagnostics/wording.js';
import type { Statement, StatementKind } from '../syntax/file-tree.js';
import { parseChain } from '../syntax/parse.js';
import type { Parsing } from '../syntax/parser.js';
import { translateTable } from '../syntax/table/translate.js';
import type { Type } from '../values/types.js';
import type { Compiler } from './compiler.js';
import { declaredFacts } from './declared-facts.js';
import { FileReader, type ReadFile } from './includes.js';
import type { Program } from './program.js';

/** A map in a template: its keys (undefined for `*`), and the type of the value that it is applied to. */
export interface MapUse {
  readonly at: Span;
  readonly keys: readonly (string | undefined)[];
  readonly type: Type;
}

/** A rule file with its includes and tables, bound and ready to run. */
export class LoadedBook {
  readonly bound: BoundBook;
  readonly maps: MapUse[] = [];
  /** The paths of its includes and tables. */
  readonly otherFiles: string[] = [];
  private readonly programs = { set: new Map<string, Program>(), template: new Map<string, Program>() };

  constructor(
    readonly compiler: Compiler,
    parsing: Parsing,
    readonly source: Source,
    hostFacts: Type,
    read: ReadFile | undefined,
  ) {
    const { report } = parsing;
    const files = new FileReader(source, parsing, read && ((path) => (this.otherFiles.push(path), read(path))));
    const statements = files.statements();
    // With an include missing, every use of what it defines would be one more error.
    if (files.isIncomplete) report.throwIfAny();
    const blocks = ofKind(statements, 'facts');
    const facts = declaredFacts(blocks[0] && blocks.flatMap(({ fields }) => fields), hostFacts, report);
    const declarations = statements.flatMap((statement): Declaration[] => {
      if (statement.kind === 'let' || statement.kind === 'rules' || statement.kind === 'template') return [statement];
      if (statement.kind !== 'table') return [];
      const csv = files.file(statement.path, statement);
      const chain = csv && translateTable(csv, facts.kind === 'object' ? facts : undefined, report);
      return [{ ...statement, kind: 'rules', rules: chain ? parseChain({ ...parsing, bareWords: false }, chain) : [] }];
    });
    const rules = ofKind(statements, 'rule');
    const [first] = rules;
    if (first) declarations.push({ ...first, kind: 'rules', name: 'main', nameAt: first, policy: 'first', rules });
    const onMap = (at: Span, keys: MapUse['keys'], type: Type): void => void this.maps.push({ at, keys, type });
    this.bound = new BoundBook(declarations, ofKind(statements, 'test'), compiler.binding(report, facts, { onMap }));
  }

  /** In the order in which they are written. */
  namesOf(kind: Definition['kind']): string[] {
    return this.bound.callableNames.filter((name) => this.bound.callable(name)!.kind === kind);
  }

  program(name: string, kind: 'set' | 'template'): Program {
    return (kind === 'set' ? this.programs.set : this.programs.template).get(name) ?? this.find(name, kind);
  }

  private find(name: string, kind: 'set' | 'template'): Program {
    const definition = typeof name === 'string' ? this.bound.callable(name) : undefined;
    if (definition?.kind !== kind) throw this.unknown(name, kind, definition !== undefined);
    const programs = this.programs[kind];
    if (!programs.has(definition.name)) programs.set(definition.name, this.compiler.program(definition));
    return programs.get(definition.name)!;
  }

  private unknown(name: unknown, kind: 'set' | 'template', isOtherKind: boolean): RulewrightError {
    const names = this.namesOf(kind);
    const choices = names.length > 0 ? `There is ${listed(names.map(quote), 'and')}.` : `These rules have no ${kind}.`;
    if (typeof name !== 'string')
      return new RulewrightError('arguments', `The first argument must be the name of a ${kind}.`, { hint: choices });
    const other = kind === 'set' ? 'It is a template, so use render.' : 'It is a set, so use run.';
    const hint = isOtherKind ? other : (didYouMean(name, names) ?? choices);
    return new RulewrightError('unknown-name', `There is no ${kind} ${quote(name)}.`, { hint });
  }
}

function ofKind<Kind extends Statement['kind']>(statements: readonly Statement[], kind: Kind): StatementKind<Kind>[] {
  return statements.filter((statement): statement is StatementKind<Kind> => statement.kind === kind);
}
