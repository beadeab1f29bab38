import { readDateText } from '../values/convert.js';
import { parseBlock } from './chain.js';
import { parseExpression } from './expression.js';
import type { Expectation, TestTree } from './file-tree.js';
import type { Parser } from './parser.js';
import type { Expression } from './template-tree.js';

/** `test 'name' { given … now … expect … }`, from its name on. */
export function parseTest(parser: Parser, start: number): TestTree {
  const { source, parsing } = parser;
  const at = parser.token;
  const name = parser.takeText();
  const errorsBefore = parsing.report.count;
  let given: Expression | undefined;
  let now: string | undefined;
  const expectations: Expectation[] = [];
  parseBlock(parser, () => {
    const word = parser.token;
    if (parser.isWord('expect')) return expectations.push(parseExpectation(parser));
    const isGiven = parser.isWord('given');
    if (!isGiven && !parser.isWord('now'))
      parser.unexpected('given, now or expect', 'A test has lines like given { total: 50 } and expect shipping() == 0');
    if (isGiven ? given : now)
      parser.fail(word, `A test has one ${isGiven ? 'given' : 'now'} line.`, 'Write another test for another case.');
    parser.next();
    if (isGiven)
      return (given = parser.is('{')
        ? parseExpression(parser)
        : parser.unexpected('the facts', 'Write given { total: 50 }'));
    if (!parser.is('text') || !readDateText(String(parser.value)))
      parser.unexpected('a date and time', "Write now '2026-01-15T09:00:00Z'");
    return (now = parser.takeText());
  });
  if (expectations.length === 0 && parsing.report.count === errorsBefore) {
    parsing.report.add(
      at,
      'syntax',
      'This test expects nothing, so it could never fail.',
      'Add a line such as expect shipping() == 0',
    );
  }
  return { kind: 'test', name, given, now, expectations, source, start, end: parser.previousEnd };
}

function parseExpectation(parser: Parser): Expectation {
  const { source, start } = parser;
  parser.next();
  const expression = parseExpression(parser);
  let calls: Expression[] | undefined;
  if (parser.isWord('calls')) {
    parser.next();
    calls = [];
    if (parser.isWord('nothing')) parser.next();
    else {
      do calls.push(parseExpression(parser));
      while (parser.accept(','));
    }
  }
  return { expression, calls, source, start, end: parser.previousEnd };
}
