import type { Definition, Node, ReadStep, Rule, Variable } from '../../binder/bound.js';
import { childrenOf } from '../../binder/walk.js';
import { textOf } from '../../diagnostics/source.js';
import type { Field, Type } from '../../values/types.js';

/** The standard commands that may answer differently each time in one run. */
export const RANDOM_COMMANDS = new Set(['Random', 'Pick', 'Uuid']);

const MIRRORED: Partial<Record<string, string>> = { '>': '<', '>=': '<=' };

/** Numbers expressions by their structure: two with the same number do the same, however they are laid out. */
export class Identities {
  private readonly numbers = new Map<unknown, number>();
  private readonly ofDefinitions = new Map<Definition, number>();
  private readonly varying = new Map<Definition, boolean>();
  private readonly fields = new Map<Field, number>();

  /**
   * `trustsHost` assumes that a host's command answers the same for the same arguments. `spellings` has the names of
   * facts that are to count as another.
   */
  constructor(
    private readonly trustsHost: boolean,
    private readonly spellings: ReadonlyMap<string, string> = new Map(),
  ) {}

  spelling<Key>(key: Key): Key | string {
    return (typeof key === 'string' && this.spellings.get(key)) || key;
  }

  /** Records a proof that two definitions do the same. */
  equate(known: Definition, other: Definition): void {
    this.ofDefinitions.set(other, this.ofDefinition(known));
  }

  ofDefinition(definition: Definition): number {
    let number = this.ofDefinitions.get(definition);
    if (number === undefined) this.ofDefinitions.set(definition, (number = this.define(definition)));
    return number;
  }

  /** What a rule does once it fires. With `ignoresOrder`, the order of a fixed result's members does not count. */
  ofSteps({ check, steps }: Rule, ignoresOrder = false): number {
    const { previous, value } = steps[0]!;
    if (
      ignoresOrder &&
      steps.length === 1 &&
      value.kind === 'object' &&
      value.values.every(({ kind }) => kind === 'constant')
    )
      return this.number(
        `fixed ${value.keys
          .map((key, at) => `${this.number(key)}:${this.of(value.values[at]!)}`)
          .sort()
          .join()}`,
      );
    const handed = !previous.isUsed ? '' : givesBoolean(check) ? 'true' : this.of(check);
    return this.number(`steps ${handed} ${steps.map((step) => this.of(step.value, [step.previous])).join()}`);
  }

  /** What a read is checked against, whether or not it tolerates absence. */
  ofDeclaration({ field }: ReadStep): number {
    if (!field) return -1;
    let number = this.fields.get(field);
    if (number === undefined) {
      number = this.number(
        JSON.stringify([
          outline(field.type),
          field.optional,
          String(field.fallback && JSON.stringify(field.fallback())),
        ]),
      );
      this.fields.set(field, number);
    }
    return number;
  }

  of(node: Node, outer: readonly Variable[] = []): number {
    if (node.kind === 'use') return this.ofDefinition(node.definition);
    const variables = [...outer, ...variablesOf(node)];
    const parts = childrenOf(node).map((child) => this.of(child, variables));
    const mirrored = node.kind === 'comparison' && MIRRORED[node.operator];
    if (mirrored) return this.number(`comparison ${mirrored} ${parts.reverse().join()}`);
    if (node.kind === 'comparison' && node.operator.endsWith('=') && node.operator !== '<=') parts.sort();
    return this.number(`${node.kind} ${this.detailOf(node, variables)} ${parts.join()}`);
  }

  /** Whether two evaluations in one run may differ. */
  varies(node: Node): boolean {
    if (node.kind === 'apply') return true;
    if (node.kind === 'use') return this.definitionVaries(node.definition);
    const isOpen =
      node.kind === 'call' &&
      node.site.overloads.some(({ name, isHost }) => RANDOM_COMMANDS.has(name) || (isHost && !this.trustsHost));
    return isOpen || childrenOf(node).some((child) => this.varies(child));
  }

  private definitionVaries(definition: Definition): boolean {
    if (!this.varying.has(definition))
      this.varying.set(
        definition,
        rootsOf(definition).some((node) => this.varies(node)),
      );
    return this.varying.get(definition)!;
  }

  private define(definition: Definition): number {
    if (definition.kind === 'set') {
      const rules = definition.rules.map((rule) => `${this.of(rule.check)}:${this.ofSteps(rule)}`);
      return this.number(`set ${definition.policy} ${rules.join()}`);
    }
    const body = this.of(definition.body);
    if (definition.kind === 'template')
      return this.number(`template ${definition.escape} ${body} ${textOf(definition.at)}`);
    // A let draws once for all its uses, which its text written out in each place would not.
    return this.definitionVaries(definition) ? this.number(`let ${body} ${definition.name}`) : body;
  }

  private detailOf(node: Node, variables: readonly Variable[]): string | number {
    switch (node.kind) {
      case 'constant':
        return JSON.stringify(node.value);
      case 'variable':
        return variables.length - variables.lastIndexOf(node.variable);
      case 'computed':
        return this.number(node.fact.compute);
      case 'read':
        return JSON.stringify(
          node.steps.map((step) => [
            typeof step.key === 'object' ? null : this.spelling(step.key),
            step.isTolerant,
            this.ofDeclaration(step),
          ]),
        );
      case 'object':
        return JSON.stringify(node.keys);
      case 'logic':
      case 'comparison':
        return node.operator;
      case 'arithmetic':
        return node.operators.join('');
      case 'call':
        return JSON.stringify([
          node.site.overloads.map(({ definition }) => this.number(definition)),
          node.site.args.map(({ name, spread }) => [name?.toLowerCase(), Boolean(spread)]),
        ]);
      case 'lambda':
        return node.parameters.length;
      case 'with':
        return String(node.skipsNull);
      // These hold functions that were made from their text.
      case 'concat':
      case 'insert':
      case 'apply':
      case 'switch':
      case 'loop':
        return JSON.stringify([
          textOf(node.at),
          node.kind === 'concat' && node.parts.map((part) => typeof part === 'string' && part),
        ]);
      default:
        return '';
    }
  }

  private number(key: unknown): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.numbers.size));
    return number;
  }
}

/** The expressions that a definition is made of. */
export function rootsOf(definition: Definition): Node[] {
  if (definition.kind !== 'set') return [definition.body];
  return definition.rules.flatMap(({ check, steps }) => [check, ...steps.map(({ value }) => value)]);
}

function variablesOf(node: Node): readonly Variable[] {
  if (node.kind === 'lambda') return node.parameters;
  return node.kind === 'with' ? [node.variable] : node.kind === 'loop' ? [node.loop, node.item] : [];
}

function givesBoolean(node: Node): boolean {
  if (node.kind === 'logic') return node.operands.every(givesBoolean);
  return node.kind === 'comparison' || node.kind === 'not' || (node.kind === 'constant' && node.value === true);
}

/** A type without an object's members, which are checked only when they are read themselves. */
function outline(type: Type): unknown {
  if (type.kind === 'list') return [outline(type.item)];
  if (type.kind === 'union') return { options: type.options.map(outline) };
  return type.kind === 'object' ? 'object' : { ...type, choices: 'choices' in type && type.choices?.toSorted() };
}
