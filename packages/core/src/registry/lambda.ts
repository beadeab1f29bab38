import * as z from 'zod';
import type { Lambda } from './definitions.js';
import { markAsLambda } from './schema-type.js';

/**
 * The schema of a parameter that takes a lambda, such as `i => i.price`. `over` names the list parameter whose items it
 * is called with, so that declared facts are checked inside the lambda.
 */
export function lambda(options: { readonly over?: string } = {}): z.ZodType<Lambda, Lambda> {
  return markAsLambda(
    z.custom<Lambda>((value) => typeof value === 'function'),
    options.over,
  );
}
