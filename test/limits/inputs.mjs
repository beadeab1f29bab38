// Makers of large inputs. A case's text and facts are functions, so that only one case at a time takes memory.

export const times = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
export const nested = (open, middle, close, count = 100_000) => open.repeat(count) + middle + close.repeat(count);

export const evaluate = (text, facts) => (engine) => engine.evaluate(text(), facts?.());
export const render = (text, facts, options) => (engine) => engine.template(text(), options).render(facts?.());
export const run = (text, facts, read) => (engine) => engine.load(text(), { read }).run('main', facts?.());
export const table = (text, facts) => run(() => "table main from 'table.csv'", facts, text);

export const xs = () => ({ xs: upTo(5000), s: 'ab '.repeat(100_000) });

export const deepList = () => upTo(100_000).reduce((inner) => [inner], []);
export const deepObject = () => upTo(100_000).reduce((next) => ({ next }), {});
export const circle = () => {
  const self = { list: [] };
  self.list.push(self);
  return self;
};

export const doubling = (first, next, last) => () =>
  `${first}\n${times(40, (n) => next(`d${n + 1}`, `d${n}`), '\n')}\n* : ${last}`;
