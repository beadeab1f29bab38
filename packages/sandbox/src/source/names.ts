import { nameOf, wordsIn, type Token } from './tokens.js';

const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with`.split(/\s+/),
);

/** The inside of a pair of brackets, or the body of an arrow function. */
class Scope {
  readonly used = new Set<string>();
  /** Whether a word after a comma is declared here, as in `const a = 1, b = 2`. */
  isDeclaring = false;
  hasCases = false;
  openConditionals = 0;

  constructor(
    readonly opener: string,
    readonly declared = new Set<string>(),
    readonly isParameters = false,
  ) {}
}

/**
 * The names that valid code may take from outside. A name is left out only where it is surely a keyword, a property,
 * a key or the script's own, so the list may be too long but never too short.
 */
export function outsideNames(tokens: readonly Token[]): Set<string> {
  const scopes = [new Scope('{')];
  /** What a parameter list or a loop's head declares for the body that follows it. */
  let forBody: Set<string> | undefined;

  function closeScope(): Scope {
    const scope = scopes.pop()!;
    for (const name of scope.used) if (!scope.declared.has(name)) scopes.at(-1)!.used.add(name);
    return scope;
  }

  function readWord(index: number, scope: Scope): void {
    const name = nameOf(tokens[index]!.text);
    const [before, after] = [syntaxAt(tokens, index - 1), syntaxAt(tokens, index + 1)];
    if (name === 'case') scope.hasCases = true;
    if (name === 'in') scope.isDeclaring = false;
    if (RESERVED.has(name) || isContextualKeyword(tokens, index)) return;
    if (after === '=>') forBody = new Set([name]);
    else if (before === 'const' || before === 'let' || (before === ',' && scope.isDeclaring)) {
      scope.declared.add(name);
      scope.isDeclaring = true;
    } else if (scope.isParameters && ['(', ',', '...'].includes(before)) scope.declared.add(name);
    else if (after !== ':' || scope.opener !== '{' || !(before === '{' || (before === ',' && !scope.hasCases))) {
      scope.used.add(name);
    }
  }

  tokens.forEach((token, index) => {
    while (scopes.at(-1)!.opener === '=>' && endsArrowBody(tokens, index, scopes)) closeScope();
    const scope = scopes.at(-1)!;
    const syntax = syntaxAt(tokens, index);
    const inherited = forBody;
    forBody = undefined;
    if (syntax === ';' || (token.startsLine && syntaxAt(tokens, index - 1) !== ',')) scope.isDeclaring = false;

    if (token.kind === 'word') readWord(index, scope);
    else if (syntax === '=>' || syntax === '{') scopes.push(new Scope(syntax, inherited));
    else if (token.kind === 'open') scopes.push(new Scope(syntax, undefined, opensParameters(tokens, index)));
    else if (token.kind === 'close') {
      const { declared } = closeScope();
      if (syntax === ')') forBody = declared;
    } else if (syntax === '?') scope.openConditionals++;
    else if (syntax === ':') scope.openConditionals--;
  });

  const outside = new Scope('');
  scopes.unshift(outside);
  while (scopes.length > 1) closeScope();
  const last = tokens.at(-1);
  const unread = last?.kind === 'unknown' ? wordsIn(last.text).map(nameOf) : [];
  return new Set([...outside.used, ...unread.filter((name) => !RESERVED.has(name))]);
}

/** The text of a keyword, name, bracket or operator, and nothing for a token that could only look like one. */
function syntaxAt(tokens: readonly Token[], index: number): string {
  const token = tokens[index];
  return token && token.kind !== 'property' && token.kind !== 'literal' ? token.text : '';
}

/** The words that are keywords only in their place: `let x` and `for (const x of …)`. */
function isContextualKeyword(tokens: readonly Token[], index: number): boolean {
  const [word, next] = [tokens[index]!.text, tokens[index + 1]];
  if (word === 'let') return next?.kind === 'word' && !RESERVED.has(next.text);
  return (
    word === 'of' && syntaxAt(tokens, index - 3) === '(' && /^(?:const|let|var)$/.test(syntaxAt(tokens, index - 2))
  );
}

function opensParameters(tokens: readonly Token[], index: number): boolean {
  const { text, partner } = tokens[index]!;
  if (text !== '(' || partner === undefined) return false;
  const after = syntaxAt(tokens, partner + 1);
  if (after !== '{') return after === '=>';
  const before = syntaxAt(tokens, index - 1);
  const isNamedFunction = tokens[index - 1]?.kind === 'word' && syntaxAt(tokens, index - 2) === 'function';
  return before === 'function' || before === 'catch' || isNamedFunction;
}

/** Where in doubt it says yes, since a body that ends early only lets more names through. */
function endsArrowBody(tokens: readonly Token[], index: number, scopes: readonly Scope[]): boolean {
  const syntax = syntaxAt(tokens, index);
  if (tokens[index]!.kind === 'close' || syntax === ',' || syntax === ';') return true;
  if (syntax === ':') return scopes.at(-1)!.openConditionals === 0;
  if (!tokens[index]!.startsLine || syntaxAt(tokens, index - 1) === '=>') return false;
  return scopes.findLast((scope) => scope.opener !== '=>')!.opener === '{';
}

/** The keys that code names as `facts.key` or `facts['key']`, or `all` when it uses `facts` in any other way. */
export function factKeysIn(tokens: readonly Token[]): string[] | 'all' {
  const keys = new Set<string>();
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'unknown' && wordsIn(token.text).map(nameOf).includes('facts')) return 'all';
    if (token.kind !== 'word' || nameOf(token.text) !== 'facts') continue;
    const key = keyAt(tokens, index + 1);
    // Such a key is a method, as in facts.hasOwnProperty('a'), or leads to one.
    if (key === undefined || key in Object.prototype || key in Array.prototype) return 'all';
    keys.add(key);
  }
  return [...keys];
}

function keyAt(tokens: readonly Token[], index: number): string | undefined {
  if (tokens[index + 1]?.kind === 'property' && tokens[index]!.kind === 'operator')
    return nameOf(tokens[index + 1]!.text);
  const bracket = syntaxAt(tokens, index) === '?.' ? index + 1 : index;
  const key = tokens[bracket + 1];
  const isPlainText = key?.kind === 'text' && !key.text.includes('\\');
  const isAlone = syntaxAt(tokens, bracket) === '[' && syntaxAt(tokens, bracket + 2) === ']';
  return isPlainText && isAlone ? key.text.slice(1, -1) : undefined;
}
