/** Whether a value passes as a check: all do but `false` (also as text), null, empty text and the empty list. */
export function passes(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string') return value !== '' && (value.length !== 5 || value.toLowerCase() !== 'false');
  return value !== null && value !== undefined && (!Array.isArray(value) || value.length > 0);
}
