export { RulewrightError, type Diagnostic, type ErrorCode, type RecordedCall } from './diagnostics/error.js';
export type { Context } from './registry/context.js';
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
export { lambda } from './registry/lambda.js';
export type { Sandbox } from './registry/sandbox.js';
export { toolkit } from './toolkit.js';
export type { Limits } from './values/limits.js';
