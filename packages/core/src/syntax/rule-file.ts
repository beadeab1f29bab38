import type { Source } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/wording.js';
import { ESCAPE_MODES, type EscapeMode } from '../escaping/position.js';
import { parseItems } from './arguments.js';
import { expectEnd, parseBlock, parseRule, skipItem, startOfLine } from './chain.js';
import { dedented, unquoted } from './derived-source.js';
import { parseExpression } from './expression.js';
import { parseFields } from './fact-types.js';
import { POLICIES, type Named, type Policy, type RuleTree, type Statement } from './file-tree.js';
import type { TokenKind } from './lexer.js';
import { recovering, type Parser } from './parser.js';
import { areDelimiters, parseTemplate, type Delimiters } from './template/template.js';
import { parseTest } from './test-block.js';

const VERSION = 1;

/** The block words are not reserved: each starts a statement only before a token that no expression could go on with. */
const FOLLOWERS = new Map<string, readonly TokenKind[]>([
  ['version', ['number']],
  ['include', ['text']],
  ['facts', ['{']],
  ['let', ['name', 'quoted-name']],
  ['rules', ['name', 'quoted-name']],
  ['table', ['name', 'quoted-name']],
  ['template', ['name', 'quoted-name']],
  ['test', ['text']],
]);

function statementWord(parser: Parser): string | undefined {
  const word = parser.is('name') ? String(parser.value).toLowerCase() : '';
  const followers = FOLLOWERS.get(word);
  return followers && parser.peek(() => parser.accept('name') && followers.includes(parser.kind)) ? word : undefined;
}

export function parseStatement(parser: Parser): Statement {
  const { source, start } = parser;
  const word = statementWord(parser);
  if (word === undefined) return parseRule(parser);
  parser.next();
  if (word === 'test') return parseTest(parser, start);
  return { ...parseAfterWord(parser, word), source, start, end: parser.previousEnd };
}

type Unplaced<T> = T extends unknown ? Omit<T, 'source' | 'start' | 'end'> : never;

function parseAfterWord(parser: Parser, word: string): Unplaced<Statement> {
  if (word === 'version') return parseVersion(parser);
  if (word === 'include') return { kind: 'include', path: parser.takeText() };
  if (word === 'facts') return { kind: 'facts', fields: parseFields(parser) };
  const named: Named = { nameAt: parser.token, name: parser.takeText() };
  if (parser.is('-'))
    parser.unexpected('the end of the name', 'A name has letters, digits and _, such as free_shipping.');
  if (word === 'let') return parseLet(parser, named);
  if (word === 'template') return parseTemplateBlock(parser, named);
  const policy = parsePolicy(parser);
  if (word === 'rules')
    return { kind: 'rules', ...named, policy: policy ?? 'first', rules: parseBlock(parser, parseRuleInBlock) };
  if (!parser.isWord('from') || !parser.accept('name') || !parser.is('text'))
    parser.unexpected("from and the table's file", "Write table tariff from 'tariff.csv'");
  return { kind: 'table', ...named, path: parser.takeText(), policy: policy ?? parsePolicy(parser) ?? 'first' };
}

function parseVersion(parser: Parser): Unplaced<Statement> {
  if (parser.value !== VERSION) {
    const { report } = parser.parsing;
    const hint = Number(parser.value) > VERSION ? 'Upgrade Rulewright to use this file.' : `Write version ${VERSION}`;
    report.add(
      parser.token,
      'syntax',
      `This file is version ${parser.value}, and this Rulewright reads version ${VERSION}.`,
      hint,
    );
    // The rest may be in a syntax that we do not know.
    report.throwIfAny();
  }
  parser.next();
  return { kind: 'version' };
}

function parseLet(parser: Parser, named: Named): Unplaced<Statement> {
  const value = recovering(parser.parsing, () => {
    parser.expect('=', 'Write let total = price * count');
    if (parser.onNewLine && statementWord(parser))
      parser.fail(named.nameAt, 'This let has no value.', 'Write it after the =.');
    const expression = parseExpression(parser);
    expectEnd(parser, 'let');
    return expression;
  });
  // A broken let still defines its name, so that its uses are not reported as well.
  if (!value) skipItem(parser, startOfLine(parser.text, named.nameAt.start), false);
  return { kind: 'let', ...named, value: value ?? { kind: 'invalid', ...named.nameAt } };
}

function parseRuleInBlock(parser: Parser): RuleTree {
  const word = statementWord(parser);
  if (word)
    parser.fail(
      parser.token,
      `'${word}' cannot stand inside a rules block.`,
      'Move it out of the block, or add the } that ends the block.',
    );
  return parseRule(parser);
}

function parsePolicy(parser: Parser): Policy | undefined {
  if (!parser.is('(') || parser.startsLine) return undefined;
  const opener = parser.open();
  const policy = takeOneOf(parser, 'a policy', POLICIES);
  parser.close(')', opener);
  return policy;
}

function takeOneOf<Word extends string>(parser: Parser, what: string, words: readonly Word[]): Word {
  const word = words.find((candidate) => candidate === String(parser.value).toLowerCase());
  if (!word) parser.unexpected(what, didYouMean(String(parser.value), words) ?? `Write ${listed(words)}.`);
  parser.next();
  return word;
}

function parseTemplateBlock(parser: Parser, named: Named): Unplaced<Statement> {
  let escape: EscapeMode = 'none';
  let delimiters: Delimiters | undefined;
  if (parser.is('(')) {
    parseItems(parser, ')', () => {
      const option = takeOneOf(parser, 'an option', ['escape', 'delimiters']);
      parser.expect(':', 'Write (escape: html)');
      if (option === 'escape') escape = takeOneOf(parser, 'a way to escape', ESCAPE_MODES);
      else delimiters = parseDelimiters(parser);
    });
  }
  return {
    kind: 'template',
    ...named,
    escape,
    template: parseTemplate(parser.parsing, takeTemplateText(parser), { delimiters }),
  };
}

function parseDelimiters(parser: Parser): Delimiters {
  const list = parseExpression(parser);
  const texts = list.kind === 'list' ? list.items.map((item) => item.kind === 'literal' && item.value) : [];
  if (areDelimiters(texts)) return texts;
  return parser.fail(list, 'The delimiters are a list of two texts without spaces.', "Write delimiters: ['${', '}']");
}

function takeTemplateText(parser: Parser): Source {
  const { source, start, end, text } = parser;
  if (parser.accept('long-text')) return dedented(source.span(start + 3, end - 3));
  if (text[start] === "'" && parser.accept('text')) return unquoted(source.span(start + 1, end - 1));
  return parser.unexpected("the template's text", 'Write template greeting """Dear {name}"""');
}
