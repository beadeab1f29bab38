// What the command line needs beyond the published entry. It is not published, so it is free to change.
export type { DataFormat, DataOptions, Entry, EntryOptions } from './records/entries.js';
export { openLines, openRecords, type RecordStream } from './records/open.js';
export type { TextOptions } from './text/decoder.js';
export type { InputSource } from './text/input.js';
export { decodeText, readText } from './text/read-text.js';
export { parseJson } from './records/json.js';
export { asInputError, faultError } from './errors.js';
