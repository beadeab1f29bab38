export type { CheckOptions } from './analysis/check/check.js';
export type { CheckReport } from './analysis/check/findings.js';
export type { DiffOptions } from './analysis/diff/diff.js';
export type { DiffReport } from './analysis/diff/report.js';
export type { ExplainOptions, Explanation } from './analysis/explain/explanation.js';
export type { TestOptions, TestReport } from './analysis/testing/report.js';
export type { LoadOptions, RuleBook } from './api/book.js';
export type { Chain, ChainOptions } from './api/chain.js';
export { createEngine } from './api/create-engine.js';
export type { Engine, EngineOptions } from './api/engine.js';
export type { Template, TemplateOptions } from './api/template.js';
export { RulewrightError, type Diagnostic, type ErrorCode, type RecordedCall } from './diagnostics/error.js';
export type { TraceEntry } from './diagnostics/trace.js';
export type { DryOutcome, Outcome, TracedOutcome } from './program/outcome.js';
export type { CommandDescription } from './registry/command.js';
export type { Context } from './registry/context.js';
export { action, command, formatter } from './registry/decorators.js';
export {
  defineAction,
  defineCommand,
  defineFormatter,
  definePlugin,
  type Args,
  type Call,
  type CommandDefinition,
  type FormatterDefinition,
  type Interceptor,
  type Lambda,
  type Plugin,
} from './registry/definitions.js';
export { expose } from './registry/expose.js';
export { lambda } from './registry/lambda.js';
export type { Sandbox } from './registry/sandbox.js';
export type { RunOptions } from './runtime/settings.js';
export { toolkit } from './toolkit.js';
export type { Limits } from './values/limits.js';
