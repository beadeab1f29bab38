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

/** Compiles the rules `size` at a time, since no peer is at its best on one huge expression. A part gives 0 for no match. */
export function inParts(rules, policy, size, compile) {
  const step = policy === 'all' ? 1 : size;
  const parts = [];
  for (let start = 0; start < rules.length; start += step) parts.push(compile(rules.slice(start, start + step)));
  if (policy === 'all') return (facts) => parts.map((part) => part(facts)).filter(Boolean);
  if (parts.length === 1) return (facts) => parts[0](facts) || null;
  return (facts) => {
    for (const part of parts) {
      const value = part(facts);
      if (value) return value;
    }
    return null;
  };
}
