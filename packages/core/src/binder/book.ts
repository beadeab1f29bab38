import type { Span } from '../diagnostics/source.js';
import { clip, printable, quote } from '../diagnostics/wording.js';
import type { StatementKind, TestTree } from '../syntax/file-tree.js';
import { limitError } from '../values/limits.js';
import type { Definition } from './bound.js';
import { defineExpression, defineSet, defineTemplate, startBinding } from './definition.js';
import type { Binding, Definitions } from './scope.js';

/** A table has become a `rules` statement by now. */
export type Declaration = StatementKind<'let' | 'rules' | 'template'>;

/** The bound lets, sets and templates of a rule file and its includes. */
export class BoundBook implements Definitions {
  readonly binding: Binding;
  /** By name in lower case. Lets have names of their own, apart from what is called. */
  private readonly declared = { let: new Map<string, Declaration>(), callable: new Map<string, Declaration>() };
  private readonly bound = new Map<Declaration, Definition>();
  private readonly inProgress: Declaration[] = [];

  constructor(
    declarations: readonly Declaration[],
    readonly tests: readonly TestTree[],
    given: Omit<Binding, 'nesting' | 'bind' | 'bindText'>,
  ) {
    this.binding = startBinding({ ...given, definitions: this });
    for (const declaration of declarations) this.declare(declaration);
    for (const declaration of declarations) this.define(declaration);
  }

  /** In the order in which they were finished, so each comes after all that it uses. */
  get definitions(): Definition[] {
    return [...this.bound.values()];
  }

  get letNames(): string[] {
    return [...this.declared.let.values()].map(({ name }) => name);
  }

  get callableNames(): string[] {
    return [...this.declared.callable.values()].map(({ name }) => name);
  }

  callable(name: string): Definition | undefined {
    const declaration = this.declared.callable.get(name.toLowerCase());
    return declaration && this.bound.get(declaration);
  }

  hasLet(name: string, exactly: boolean): boolean {
    if (this.declared.let.size === 0) return false;
    const declaration = this.declared.let.get(name.toLowerCase());
    // In `let total = Total * 2`, the second name is the fact.
    return (
      declaration !== undefined && (declaration.name === name || (!exactly && declaration !== this.inProgress.at(-1)))
    );
  }

  hasCallable(name: string): boolean {
    return this.declared.callable.has(name.toLowerCase());
  }

  isBeingBound(letName: string): boolean {
    return this.inProgress.some(({ kind, name }) => kind === 'let' && name === letName);
  }

  use(kind: 'let' | 'callable', name: string, at: Span): Definition | undefined {
    const { report, environment } = this.binding;
    const declaration = this.declared[kind].get(name.toLowerCase())!;
    const position = this.inProgress.indexOf(declaration);
    if (position >= 0) {
      const circle = [...this.inProgress.slice(position), declaration].map((member) => member.name);
      const hint =
        kind === 'let' && circle.length === 2
          ? `For the fact of that name, write $.${clip(name)}`
          : 'Remove one of these uses.';
      report.add(at, 'cycle', `${quote(declaration.name)} needs itself: ${clip(circle.join(' → '), 200)}`, hint);
      return undefined;
    }
    if (this.inProgress.length <= environment.limits.depth) return this.define(declaration);
    return report.attempt(at, () => {
      throw limitError('depth', environment.limits);
    });
  }

  private declare(declaration: Declaration): void {
    const { report, registry } = this.binding;
    const { name, nameAt, kind } = declaration;
    const names = this.declared[kind === 'let' ? kind : 'callable'];
    const first = names.get(name.toLowerCase())?.nameAt;
    if (first) {
      const hint =
        name === 'main'
          ? 'Rules outside any block form the set main. Rename one of them.'
          : 'Rename or remove one of them.';
      return report.add(
        nameAt,
        'conflict',
        `${quote(name)} is already defined, at ${printable(first.source.describe(first.start))}.`,
        hint,
      );
    }
    if (kind !== 'let' && registry.commandsNamed(name)?.some(({ isHost }) => isHost)) {
      report.add(
        nameAt,
        'conflict',
        `${quote(name)} is also the name of one of the application's commands.`,
        'Give it another name.',
      );
    }
    names.set(name.toLowerCase(), declaration);
  }

  private define(declaration: Declaration): Definition {
    let definition = this.bound.get(declaration);
    if (definition) return definition;
    const { binding } = this;
    const { name, nameAt: at } = declaration;
    this.inProgress.push(declaration);
    if (declaration.kind === 'rules') definition = defineSet(name, at, declaration.rules, declaration.policy, binding);
    else if (declaration.kind === 'template')
      definition = defineTemplate(name, declaration.template, declaration.escape, binding);
    else
      definition = {
        ...defineExpression(declaration.value, binding, 'a let'),
        kind: 'let',
        name,
        at,
        slot: this.bound.size,
      };
    this.inProgress.pop();
    this.bound.set(declaration, definition);
    return definition;
  }
}
