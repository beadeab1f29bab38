export { readRecords, type ReadRecordsOptions } from './records/read.js';
export { loadRules, type LoadRulesOptions } from './rules/load.js';
export { watchRules, type WatchedRules, type WatchRulesOptions } from './rules/watch.js';
