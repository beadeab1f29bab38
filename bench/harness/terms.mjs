/** A rule's terms in a C-like syntax. `path` writes a fact, and `membership` an `in` term. */
export function condition(when, { path = (name) => name, number = String, membership } = {}) {
  const literal = (value) => {
    if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
    if (typeof value === 'object') return path(value.fact);
    return typeof value === 'number' ? number(value) : JSON.stringify(value);
  };
  const term = ([name, operator, value]) =>
    operator === 'in' && membership
      ? membership(path(name), value.map(literal))
      : `${path(name)} ${operator} ${literal(value)}`;
  return when.map(term).join(' && ');
}

export const chainText = (rules) => rules.map(({ when, then }) => `${condition(when)} : ${then}`).join('\n');

/** For a peer that compiles one check at a time, which spares it an expression thousands deep. */
export function inTurn(rules, policy, compile) {
  const checks = rules.map(({ when }) => compile(when));
  if (policy === 'all') return (facts) => rules.filter((_, index) => checks[index](facts)).map(({ then }) => then);
  return (facts) => {
    for (let index = 0; index < checks.length; index++) if (checks[index](facts)) return rules[index].then;
    return null;
  };
}
