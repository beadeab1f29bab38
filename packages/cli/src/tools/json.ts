import { toJson } from '../output/values.js';

/** A document that holds values from a run, as indented JSON. */
export function documentText(document: unknown): string {
  return JSON.stringify(JSON.parse(toJson(document)), undefined, 2);
}
