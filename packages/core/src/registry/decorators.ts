import type {
  CommandDefinition,
  CommandOptions,
  FormatterDefinition,
  FormatterOptions,
  Params,
  Plugin,
} from './definitions.js';

/** Marks a method, under TypeScript's legacy decorators and the standard ones alike. */
export interface MethodMarker {
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
  (method: unknown, context: ClassMethodDecoratorContext): void;
}

/** Options whose `name` may be left out, to take the method's. */
type Optionally<T extends { name: string }> = Omit<T, 'name'> & { readonly name?: string };

interface Mark {
  readonly kind: 'command' | 'action' | 'formatter';
  readonly key: string | symbol;
  readonly options: { readonly name?: string };
  /** Under standard decorators, the method as its class wrote it, and how to read it from an instance. */
  readonly written?: unknown;
  readonly read?: (instance: unknown) => unknown;
}

/** Legacy decorators mark the prototype, and standard ones each instance. */
const marks = new WeakMap<object, Mark[]>();

function marker(kind: Mark['kind'], options: Mark['options']): MethodMarker {
  return (target: unknown, key: Mark['key'] | ClassMethodDecoratorContext): void => {
    if (typeof key !== 'object') return addMark(target as object, { kind, key, options });
    const { name, access } = key;
    key.addInitializer(function (this: unknown) {
      addMark(this as object, { kind, key: name, options, written: target, read: (instance) => access.get(instance) });
    });
  };
}

/** A subclass's initializers run after its base's, so its marks replace those of the method that it overrides. */
function addMark(holder: object, mark: Mark): void {
  const kept = (marks.get(holder) ?? []).filter(({ key, written }) => key !== mark.key || written === mark.written);
  marks.set(holder, [...kept, mark]);
}

/** Makes a method of a class plugin a command. It is called with `(args, context)`, and named after the method by default. */
export function command<P extends Params>(options: Optionally<CommandOptions<P>> = {}): MethodMarker {
  return marker('command', options);
}

/** Makes a method of a class plugin an action. It is called with `(args, context)`, and named after the method by default. */
export function action<P extends Params>(options: Optionally<CommandOptions<P>> = {}): MethodMarker {
  return marker('action', options);
}

/** Makes a method of a class plugin a formatter. It is called with `(value, argument, context)`. */
export function formatter(options: Optionally<FormatterOptions> = {}): MethodMarker {
  return marker('formatter', options);
}

/** The marks of an instance's methods, or of a class's static ones, with those that it inherits and does not mark anew. */
function marksOf(owner: object | null | undefined): Mark[] {
  if (!owner) return [];
  const own = marks.get(owner) ?? [];
  const inherited = marksOf(Object.getPrototypeOf(owner) as object | null);
  return [...own, ...inherited.filter(({ key }) => !own.some((mark) => mark.key === key))];
}

/** An object's own plugin members, with its marked methods added to them. */
export function withMarkedMethods(instance: Partial<Plugin>): Plugin {
  const commands: CommandDefinition[] = [...(instance.commands ?? [])];
  const formatters: FormatterDefinition[] = [...(instance.formatters ?? [])];
  for (const owner of [instance.constructor, instance]) {
    for (const { kind, key, options, read } of marksOf(owner)) {
      const method = ((read ? read(owner) : Reflect.get(owner, key)) as (...args: unknown[]) => unknown).bind(owner);
      const named = { ...options, name: options.name ?? String(key).replace(/^#/, '') };
      if (kind === 'formatter') formatters.push({ ...named, format: method });
      else commands.push({ ...named, kind, run: method });
    }
  }
  const { name = instance.constructor?.name ?? 'unnamed', facts, interceptors, standard } = instance;
  return { name, commands, formatters, facts, interceptors, standard };
}
