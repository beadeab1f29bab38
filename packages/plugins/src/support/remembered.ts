/** Sets an entry as the newest, and drops the oldest if the map is then over its capacity. */
export function keepNewest<Value>(entries: Map<string, Value>, key: string, value: Value, capacity: number): void {
  entries.delete(key);
  entries.set(key, value);
  if (entries.size > capacity) entries.delete(entries.keys().next().value!);
}

const MOST_LOCALES = 50;

/**
 * Keeps one `Intl` object a locale. English stands in for no locale and for one that `Intl` has no data for, where it
 * would otherwise take the machine's.
 */
export function perLocale<Value>(make: (locales: string[]) => Value): (locale: string | undefined) => Value {
  const made = new Map<string, Value>();
  return (locale = 'en') => {
    let value = made.get(locale);
    if (value === undefined) keepNewest(made, locale, (value = make([locale, 'en'])), MOST_LOCALES);
    return value;
  };
}
