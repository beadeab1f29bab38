// What the workspace's other packages share with core. It is not published, so it is free to change.
export { didYouMean, nearest } from './diagnostics/suggest.js';
export { clip, counted, listed, printable, quote, reasonOf } from './diagnostics/wording.js';
export type { Script, ScriptFailure } from './registry/sandbox.js';
export { isList, isObject, isPlainObject, setOwn } from './values/kind.js';
export { limitError } from './values/limits.js';
export { entriesOf, itemAt, namesOf } from './values/read.js';
export { offsetAt } from './values/time-zone.js';
export { findField, withoutNull, type ObjectType, type Type } from './values/types.js';
export { errorAt } from './diagnostics/error.js';
export { Source } from './diagnostics/source.js';
export { settleColumns, type Ambiguity, type CellReader } from './syntax/table/cells.js';
export { declaredSeparator, filledWidth, isBlankRow } from './syntax/table/csv.js';
export { FIRST_SHORT_YEAR, type DateOrder } from './syntax/table/dates.js';
export { resolveHeader, tidyHeader } from './syntax/table/headers.js';
export type { DecimalMark } from './syntax/table/numbers.js';
export { ColumnSurvey } from './syntax/table/survey.js';
export { createEngineWith } from './api/create-engine.js';
export { Engine } from './api/engine.js';
