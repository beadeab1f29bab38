// A file of its own, so that tsyringe is loaded only for a host's plugins.
export { createEngineWith } from '@rulewright/core/internal';
