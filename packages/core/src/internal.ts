// What the workspace's other packages share with core. It is not published, so it is free to change.
export { didYouMean, nearest } from './diagnostics/suggest.js';
export { clip, counted, listed, printable, quote, reasonOf } from './diagnostics/wording.js';
export type { Script, ScriptFailure } from './registry/sandbox.js';
export { isList, isObject, isPlainObject, setOwn } from './values/kind.js';
export { entriesOf, itemAt } from './values/read.js';
export { offsetAt } from './values/time-zone.js';
export { findField, withoutNull, type ObjectType, type Type } from './values/types.js';
