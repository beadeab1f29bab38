/** In the JSON that crosses, a date is this mark and its time. Text that starts with the mark gets a second one. */
export const MARK = '\u0001';

/** Why a result cannot cross: it passes a limit, or holds what the text describes. */
export type Refusal = { readonly limit: 'size' | 'depth' } | { readonly holds: string };

/**
 * JavaScript that runs inside QuickJS: the functions that take values in and out as JSON. They keep their own
 * references to the built-ins, which a script may replace or shadow. The host still checks whatever they give.
 */
export const BRIDGE = String.raw`(() => {
  'use strict';
  const global = globalThis;
  const { Date, Error, Number, String } = global;
  const { parse, stringify } = JSON;
  const { defineProperty, getOwnPropertyNames, keys } = Object;
  const { isArray } = Array;
  const { isSafeInteger } = Number;
  const method = (unbound) => Function.prototype.call.bind(unbound);
  const tagOf = method(Object.prototype.toString);
  const timeOf = method(Date.prototype.getTime);
  const slice = method(String.prototype.slice);
  const MARK = ${JSON.stringify(MARK)};

  function unmark(holder) {
    const names = isArray(holder) ? undefined : keys(holder);
    for (let index = (names ?? holder).length; index-- > 0; ) {
      const key = names ? names[index] : index;
      const value = holder[key];
      if (typeof value === 'string') {
        if (value[0] === MARK) holder[key] = value[1] === MARK ? slice(value, 1) : new Date(+slice(value, 1));
      } else if (typeof value === 'object' && value !== null) unmark(value);
    }
  }

  // Variables are properties of the global object, so that a script's own declarations may hide them.
  function load(json, hasMarks) {
    const pairs = parse(json);
    if (hasMarks) unmark(pairs);
    for (let index = 0; index < pairs.length; index += 2) {
      const value = pairs[index + 1];
      defineProperty(global, pairs[index], { value, writable: true, enumerable: true, configurable: true });
    }
  }

  function save(result, room, mostDepth) {
    const ancestors = { __proto__: null };
    let refusal;
    const refuse = (reason) => {
      throw (refusal = reason);
    };

    function copy(value, depth) {
      switch (typeof value) {
        case 'number':
          return value - value === 0 ? value : refuse({ holds: '' + value });
        case 'string':
          if ((room -= value.length) < 0) refuse({ limit: 'size' });
          return value[0] === MARK ? MARK + value : value;
        case 'boolean':
          return value;
        case 'undefined':
          return null;
        case 'bigint':
          return isSafeInteger(Number(value)) ? Number(value) : refuse({ holds: 'a whole number too large to hold' });
        case 'object':
          return value === null ? null : copyObject(value, depth);
        default:
          return refuse({ holds: 'a ' + typeof value });
      }
    }

    function copyObject(value, depth) {
      const isList = isArray(value);
      const tag = isList ? '' : tagOf(value);
      if (tag === '[object Date]') {
        const time = timeOf(value);
        return time === time ? MARK + time : refuse({ holds: 'an invalid date' });
      }
      if (!isList && tag !== '[object Object]') refuse({ holds: 'an object of the kind ' + slice(tag, 8, -1) });
      for (let level = 0; level < depth; level++) if (ancestors[level] === value) refuse({ holds: 'itself' });
      if (depth >= mostDepth) refuse({ limit: 'depth' });
      ancestors[depth] = value;
      const names = isList ? undefined : keys(value);
      const count = (names ?? value).length;
      if ((room -= 2 * count) < 0) refuse({ limit: 'size' });
      const duplicate = isList ? [] : { __proto__: null };
      for (let index = 0; index < count; index++) {
        const key = isList ? index : names[index];
        if (!isList) room -= key.length;
        duplicate[key] = copy(value[key], depth + 1);
      }
      return duplicate;
    }

    try {
      return '=' + stringify(copy(result, 0));
    } catch (thrown) {
      if (refusal === undefined) throw thrown;
      return '!' + stringify(refusal);
    }
  }

  function describe(thrown) {
    const piece = (value, most) => stringify(slice(String(value), 0, most));
    const isError = thrown instanceof Error;
    const message = typeof thrown === 'object' && thrown !== null ? (thrown.message ?? stringify(thrown)) : thrown;
    const [name, stack] = isError ? [thrown.name, thrown.stack] : ['', ''];
    return '[' + piece(name, 100) + ',' + piece(message, 1000) + ',' + piece(stack, 4000) + ']';
  }

  return { load, save, describe, globals: stringify(getOwnPropertyNames(global)) };
})()`;
