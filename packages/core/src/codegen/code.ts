import { located } from '../diagnostics/error.js';
import { callAt, callFailure, callResult } from '../runtime/calling.js';
import { peekStep } from '../runtime/index/peek.js';
import * as operations from '../runtime/operations.js';
import { finishStep, readStep } from '../runtime/reading.js';
import { interned } from '../values/interned.js';
import { passes } from '../values/passing.js';

/** Everything that generated code can name, beside its constants. */
const HELPERS = {
  ...operations,
  callAt,
  callFailure,
  callResult,
  finishStep,
  located,
  passes,
  peekStep,
  readStep,
  getPrototypeOf: Object.getPrototypeOf,
  objectPrototype: Object.prototype,
  isArray: Array.isArray,
  isSafeInteger: Number.isSafeInteger,
};

/** The one way in which an author's text is written into code. */
export function propertyName(name: string): string {
  return JSON.stringify(name).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The statements of one function in the making, and its table of constants. */
export class Code {
  isAsync = false;
  private readonly lines: string[] = [];
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  line(statement: string): void {
    this.lines.push(statement);
  }

  block(head: string, body: () => void): void {
    this.line(`${head} {`);
    body();
    this.line('}');
  }

  name(): string {
    return `v${this.names++}`;
  }

  /** Declares a variable, and gives its name. */
  variable(value?: string): string {
    const name = this.name();
    this.line(value === undefined ? `let ${name};` : `let ${name} = ${value};`);
    return name;
  }

  constant(value: unknown): string {
    if (value === null || typeof value === 'boolean') return String(value);
    if (typeof value === 'number' && !Object.is(value, -0)) return `(${value})`;
    if (!this.constants.has(value)) this.constants.set(value, `c${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** Waits, if the variable holds a promise. */
  settle(variable: string): void {
    this.isAsync = true;
    this.line(`if (${variable} instanceof Promise) ${variable} = await ${variable};`);
  }

  compile<Compiled>(parameters: string): Compiled {
    const body = this.lines.join('\n');
    const helpers = Object.keys(HELPERS).filter((name) => body.includes(name));
    const source = `'use strict';
const { ${helpers.join(', ')} } = helpers;
const [${[...this.constants.values()].join(', ')}] = constants;
return (${this.isAsync ? 'async ' : ''}function generated(${parameters}) {
${body}
});`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- authors' text is only in the constants
    const make = new Function('helpers', 'constants', source) as (helpers: object, constants: unknown[]) => Compiled;
    return make(HELPERS, [...this.constants.keys()].map(interned));
  }
}

let isAllowed: boolean | undefined;

/** A host may forbid it, with a content security policy or a flag of Node's. It is tried only once. */
export function canGenerate(): boolean {
  try {
    return (isAllowed ??= typeof new Code().compile('') === 'function');
  } catch {
    return (isAllowed = false);
  }
}
