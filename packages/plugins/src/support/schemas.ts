import { lambda } from '@rulewright/core';
import * as z from 'zod/mini';

// Making a schema takes time at start-up, so the commands share these.

export const ANY = z.unknown();
export const OPTIONAL_ANY = z.optional(ANY);
export const TEXT = z.string();
export const TEXTS = z.array(TEXT);
export const TEXT_OR_NULL = z.nullable(TEXT);
export const NUMBER = z.number();
export const NUMBER_OR_NULL = z.nullable(NUMBER);
export const WHOLE = z.int();
export const OPTIONAL_WHOLE = z.optional(WHOLE);
export const BOOLEAN = z.boolean();
export const FLAG = z._default(BOOLEAN, false);
export const DATE = z.date();
export const LIST = z.array(ANY);
export const OBJECT = z.record(TEXT, ANY);
export const LAMBDA = lambda({ over: 'list' });
export const OPTIONAL_LAMBDA = z.optional(LAMBDA);
