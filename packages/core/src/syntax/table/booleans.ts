// Booleans as spreadsheets save them, and as people type them.

const SAVED_TRUE = ['WAHR', 'VRAI', 'VERDADERO', 'VERDADEIRO', 'VERO', 'WAAR'];
const SAVED_FALSE = ['FALSCH', 'FAUX', 'FALSO', 'ONWAAR'];
const SAVED = new Set([...SAVED_TRUE, ...SAVED_FALSE]);
const TRUTHS = new Map([
  ...[...SAVED_TRUE, 'YES', 'Y', '1'].map((word) => [word, true] as const),
  ...[...SAVED_FALSE, 'NO', 'N', '0'].map((word) => [word, false] as const),
]);

/** Whether it is just what a spreadsheet in another language saves for a boolean. `NO` could be Norway. */
export function isSavedTruth(text: string): boolean {
  return SAVED.has(text);
}

/** For a cell that is known to be meant as a boolean. */
export function truthOf(text: string): boolean | undefined {
  return TRUTHS.get(text.toUpperCase());
}
