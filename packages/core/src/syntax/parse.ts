import type { Report } from '../diagnostics/report.js';
import type { Source, Span } from '../diagnostics/source.js';
import type { Limits } from '../values/limits.js';
import { parseRule, parseSeparated } from './chain.js';
import { parseExpression } from './expression.js';
import type { RuleTree, Statement } from './file-tree.js';
import { hintForLeftover } from './hints.js';
import { Parser, recovering, type Parsing, type Vocabulary } from './parser.js';
import { parseStatement } from './rule-file.js';
import type { Expression } from './template-tree.js';
import { parseInlineTemplate } from './template/template.js';

// The ways in. Each reports its syntax errors and gives what it could make of the rest.

export function startParsing(report: Report, limits: Limits, vocabulary: Vocabulary, bareWords = false): Parsing {
  return { report, limits, vocabulary, bareWords, depth: 0, inlineTemplate: parseInlineTemplate };
}

function parserAtStart(parsing: Parsing, source: Source, endsAtLineBreak: boolean): Parser {
  const parser = new Parser(parsing, source);
  parser.endsAtLineBreak = endsAtLineBreak;
  parser.next();
  return parser;
}

export function parseWholeExpression(parsing: Parsing, source: Source): Expression {
  const parser = parserAtStart(parsing, source, false);
  const whole = recovering(parsing, () => {
    const expression = parseExpression(parser);
    if (!parser.is('end'))
      parser.unexpected('an operator or the end', parser.is('|') ? "For 'or', write ||" : hintForLeftover(parser));
    return expression;
  });
  return whole ?? { kind: 'invalid', ...source.span(0) };
}

export function parseChain(parsing: Parsing, source: Source): RuleTree[] {
  return parseSeparated(parserAtStart(parsing, source, true), false, parseRule);
}

export function parseRuleFile(
  parsing: Parsing,
  source: Source,
): { statements: Statement[]; comments: readonly Span[] } {
  const parser = parserAtStart(parsing, source, true);
  return { statements: parseSeparated(parser, false, parseStatement), comments: parser.comments };
}
