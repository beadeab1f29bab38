import { RulewrightError } from '../diagnostics/error.js';
import { quote } from '../diagnostics/wording.js';

/** Refuses a locale that `Intl` has no data for, since `Intl` would quietly use the machine's own in its place. */
export function knownLocale(locale: string): string {
  try {
    if (Intl.NumberFormat.supportedLocalesOf(locale).length > 0) return locale;
  } catch {
    // A malformed tag gets the same message as an unknown one.
  }
  throw new RulewrightError('arguments', `${quote(locale)} is not a known locale.`, {
    hint: "Use a tag such as 'en-US' or 'de-DE'.",
  });
}
