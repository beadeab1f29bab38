/**
 * JavaScript that runs inside QuickJS: a function that makes `Date`, `DateTime` and `Math.random` follow the run.
 * QuickJS's own zone is UTC, so each local method is a built-in one applied to a date shifted by the run's offset.
 */
export const CLOCK = String.raw`(now, offsetAt, instantOf, localTimeReadings, random) => {
  'use strict';
  const { Date: Native, TypeError } = globalThis;
  const { apply, construct, defineProperty } = Reflect;
  const { abs, trunc } = Math;
  const { toPrimitive } = Symbol;
  const { UTC, parse: parseAsUtc, prototype } = Native;
  const { getTime, setTime, [toPrimitive]: ordinaryPrimitive } = prototype;
  const define = (holder, name, value) => defineProperty(holder, name, { value, writable: true, configurable: true });
  const timeOf = (date) => apply(getTime, date, []);
  const shifted = (time) => new Native(time + offsetAt(time));
  const twoDigits = (number) => (number < 10 ? '0' : '') + number;

  // Text without a zone of its own is the text for which QuickJS asks about local time.
  function parse(value) {
    const text = ''.concat(value);
    const before = localTimeReadings();
    const time = parseAsUtc(text);
    return localTimeReadings() === before ? time : instantOf(time);
  }

  function timeFrom(value) {
    if (value instanceof Native) return timeOf(value);
    if (typeof value === 'object' && value !== null) {
      value = value[toPrimitive] ? value[toPrimitive]('default') : apply(ordinaryPrimitive, value, ['number']);
    }
    return typeof value === 'string' ? parse(value) : value;
  }

  function Date(...args) {
    if (!new.target) return new Native(now()).toString();
    const time = args.length === 0 ? now() : args.length === 1 ? timeFrom(args[0]) : instantOf(apply(UTC, null, args));
    return construct(Native, [time], new.target);
  }
  Date.prototype = prototype;
  define(prototype, 'constructor', Date);
  define(Date, 'now', () => now());
  define(Date, 'parse', parse);
  define(Date, 'UTC', UTC);
  define(globalThis, 'Date', Date);

  const UNITS = ['Year', 'FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];
  for (const unit of UNITS) {
    const set = prototype['setUTC' + unit] ?? prototype.setYear;
    define(prototype, 'set' + unit, function (...args) {
      const shown = apply(set, shifted(timeOf(this)), args);
      return apply(setTime, this, [instantOf(shown)]);
    });
  }
  const READERS = [...UNITS, 'Day'].map((unit) => 'get' + unit);
  for (const name of [...READERS, 'toDateString', 'toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) {
    const read = prototype[name.replace('get', 'getUTC')] ?? prototype[name];
    define(prototype, name, function () {
      return apply(read, shifted(timeOf(this)), []);
    });
  }
  for (const name of ['toString', 'toTimeString']) {
    const write = prototype[name];
    define(prototype, name, function () {
      const time = timeOf(this);
      const minutes = trunc(offsetAt(time) / 60000);
      const zone = (minutes < 0 ? '-' : '+') + twoDigits(trunc(abs(minutes) / 60)) + twoDigits(abs(minutes) % 60);
      return apply(write, shifted(time), []).replace('GMT+0000', 'GMT' + zone);
    });
  }
  define(prototype, 'getTimezoneOffset', function () {
    const time = timeOf(this);
    return time === time ? 0 - offsetAt(time) / 60000 : time;
  });

  // QuickJS would ignore a locale or a time zone given to these, and answer wrongly without a word.
  for (const [holder, name, mostArguments] of [
    [prototype, 'toLocaleString', 0],
    [prototype, 'toLocaleDateString', 0],
    [prototype, 'toLocaleTimeString', 0],
    [Number.prototype, 'toLocaleString', 0],
    [String.prototype, 'localeCompare', 1],
  ]) {
    const method = holder[name];
    define(holder, name, function (...args) {
      if (args[mostArguments] === undefined && args[mostArguments + 1] === undefined) return apply(method, this, args);
      throw new TypeError(name + ' takes no locale or options in a script; apply a format to the result instead');
    });
  }

  function withFields(time, shown) {
    const date = new Native(time);
    define(date, 'Year', shown.getUTCFullYear());
    define(date, 'Month', shown.getUTCMonth() + 1);
    define(date, 'Day', shown.getUTCDate());
    define(date, 'Hour', shown.getUTCHours());
    define(date, 'Minute', shown.getUTCMinutes());
    define(date, 'Second', shown.getUTCSeconds());
    return date;
  }
  define(globalThis, 'DateTime', {
    get Now() {
      return withFields(now(), shifted(now()));
    },
    get UtcNow() {
      return withFields(now(), new Native(now()));
    },
    get Today() {
      const midnight = instantOf(shifted(now()).setUTCHours(0, 0, 0, 0));
      return withFields(midnight, shifted(midnight));
    },
  });

  define(Math, 'random', () => random());
}`;
