import type { Definition } from '../binder/bound.js';
import { startBinding } from '../binder/definition.js';
import type { Binding } from '../binder/scope.js';
import { located, RulewrightError } from '../diagnostics/error.js';
import { Report } from '../diagnostics/report.js';
import { Source } from '../diagnostics/source.js';
import type { Schema } from '../registry/definitions.js';
import type { Registry } from '../registry/registry.js';
import type { Sandbox } from '../registry/sandbox.js';
import { isSchema, typeOfSchema } from '../registry/schema-type.js';
import { asOurs } from '../runtime/failure.js';
import { badOption } from '../runtime/options.js';
import { Run } from '../runtime/run.js';
import type { Settings } from '../runtime/settings.js';
import { startParsing } from '../syntax/parse.js';
import type { Parsing } from '../syntax/parser.js';
import { describeValue } from '../values/kind.js';
import { limitError } from '../values/limits.js';
import { ANY, type Type } from '../values/types.js';
import { Program } from './program.js';

/** What every compile of one engine uses. */
export class Compiler {
  constructor(
    readonly registry: Registry,
    readonly settings: Settings,
    private readonly sandbox: Sandbox | undefined,
    readonly missingIsNull: boolean,
    private readonly jit: boolean | undefined,
  ) {}

  /** Runs one compile, and throws all the errors that it reported. */
  compile<T>(work: (parsing: Parsing) => T, bareWords = false): T {
    const report = new Report();
    try {
      const result = work(startParsing(report, this.settings.limits, this.registry, bareWords));
      report.throwIfAny();
      return result;
    } catch (thrown) {
      throw asOurs(thrown);
    }
  }

  source(text: string, file?: string): Source {
    if (typeof text !== 'string') {
      throw new RulewrightError('arguments', `The source must be text, but it is ${describeValue(text)}.`, {
        hint: "For a file, use loadRules from 'rulewright/files', or read it with the encoding 'utf8'.",
      });
    }
    const { limits } = this.settings;
    if (text.length <= limits.source) return new Source(text, file);
    throw located(limitError('source', limits), new Source(text.slice(0, 200), file).span(0));
  }

  binding(report: Report, facts: Type, more?: Pick<Binding, 'holes' | 'onMap'>): Binding {
    const { registry, sandbox, missingIsNull } = this;
    const environment = new Run(null, this.settings, false);
    return startBinding({ report, registry, sandbox, missingIsNull, environment, facts, ...more });
  }

  program(definition: Definition): Program {
    return new Program(definition, this.settings, this.jit);
  }
}

/** The type that a host's `facts` option declares. */
export function factsType(schema: Schema | undefined): Type {
  if (schema === undefined) return ANY;
  if (!isSchema(schema)) throw badOption('facts', 'a zod 4 schema, such as z.object({ … })', schema);
  return typeOfSchema(schema, 'facts');
}
