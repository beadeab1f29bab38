import { defineExpression, defineTemplate } from '../binder/definition.js';
import { hasNamedHoles, Holes } from '../binder/template/holes.js';
import { setOwn } from '../values/kind.js';
import { parseWholeExpression } from '../syntax/parse.js';
import { parseLoneSpec, parseTemplate } from '../syntax/template/template.js';
import { BoundedCache } from '../values/bounded-cache.js';
import { ANY } from '../values/types.js';
import type { Compiler } from './compiler.js';
import type { Program } from './program.js';

const MOST_KEPT = 1000;

/** A template that takes arguments. */
interface Message {
  readonly program: Program;
  readonly capture: (args: readonly unknown[]) => Record<string, unknown>;
}

/** Compiles the texts that a host passes with each call, and remembers the latest. */
export class ShortTexts {
  private readonly expressions = new BoundedCache<Program>(MOST_KEPT);
  private readonly messages = new BoundedCache<Message>(MOST_KEPT);
  private readonly specs = new BoundedCache<Program>(MOST_KEPT);

  constructor(private readonly compiler: Compiler) {}

  expression(text: string): Program {
    return this.expressions.get(text, this.compileExpression);
  }

  message(text: string): Message {
    return this.messages.get(text, this.compileMessage);
  }

  spec(text: string): Program {
    return this.specs.get(text, this.compileSpec);
  }

  private readonly compileExpression = (text: string): Program => {
    const { compiler } = this;
    return compiler.compile((parsing) => {
      const tree = parseWholeExpression(parsing, compiler.source(text));
      return compiler.program(defineExpression(tree, compiler.binding(parsing.report, ANY)));
    });
  };

  private readonly compileMessage = (text: string): Message => {
    const { compiler } = this;
    return compiler.compile((parsing) => {
      const tree = parseTemplate(parsing, compiler.source(text), { isMessage: true });
      const holes = hasNamedHoles(tree.parts) ? new Holes() : undefined;
      const definition = defineTemplate(
        '',
        tree,
        'none',
        compiler.binding(parsing.report, ANY, { holes: holes?.bind }),
      );
      return {
        program: compiler.program(definition),
        capture: (args) => (holes ? holes.capture(args) : byPosition(definition.traits.reads, args)),
      };
    });
  };

  private readonly compileSpec = (text: string): Program => {
    const { compiler } = this;
    return compiler.compile((parsing) => {
      const tree = parseLoneSpec(parsing, compiler.source(text));
      return compiler.program(defineTemplate('', tree, 'none', compiler.binding(parsing.report, ANY)));
    });
  };
}

function byPosition(paths: Iterable<string>, args: readonly unknown[]): Record<string, unknown> {
  const pairs = {};
  for (const path of paths) {
    const position = Number.parseInt(path);
    if (position < args.length) setOwn(pairs, String(position), args[position] ?? null);
  }
  return pairs;
}
