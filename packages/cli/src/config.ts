import { existsSync } from 'node:fs';
import { RulewrightError, type EngineOptions, type LoadOptions } from '@rulewright/core';
import { didYouMean, isPlainObject, listed, quote } from '@rulewright/core/internal';
import type { SandboxLimits } from '@rulewright/sandbox';
import type { PluginFlags } from './options.js';

export const CONFIG_FILE = 'rulewright.config.mjs';

type EngineSetting = 'plugins' | 'container' | 'limits' | 'missing' | 'jit';
type RunSetting = 'now' | 'timeZone' | 'locale' | 'currency' | 'seed';

/** The default export of `rulewright.config.mjs`. */
export interface Config
  extends Pick<EngineOptions, EngineSetting | RunSetting>, Pick<LoadOptions, 'facts' | 'bareWords'> {
  /** The limits of scripts, or false to refuse them. */
  readonly sandbox?: SandboxLimits | false;
}

const SETTINGS: readonly (keyof Config)[] = [
  ...(['plugins', 'container', 'limits', 'missing', 'jit', 'sandbox', 'facts', 'bareWords'] as const),
  ...(['now', 'timeZone', 'locale', 'currency', 'seed'] as const),
];

/** The settings, with the plugins of `--plugin` after their own. Only the working folder is searched for the file. */
export async function loadConfig({ config: named, plugin: modules = [] }: PluginFlags): Promise<Config> {
  const file = named ?? (existsSync(CONFIG_FILE) && CONFIG_FILE);
  if (file === false && modules.length === 0) return {};
  const { importDefault } = await import('./host-modules.js');
  const config = file === false ? {} : checked(await importDefault(file, 'settings'), file);
  const plugins: unknown[] = [...(config.plugins ?? [])];
  for (const module of modules) plugins.push(...[await importDefault(module, 'plugin')].flat());
  return { ...config, plugins: [...new Set(plugins)] as Config['plugins'] };
}

function checked(config: unknown, file: string): Config {
  const refusal = (problem: string, hint: string): Error =>
    new RulewrightError('input', `${file}: ${problem}`, { hint });
  const example = 'Write export default { plugins: [shop] };';
  if (!isPlainObject(config)) throw refusal('its default export is not an object of settings.', example);
  for (const name of Object.keys(config)) {
    if ((SETTINGS as readonly string[]).includes(name)) continue;
    const hint = didYouMean(name, SETTINGS) ?? `The settings are ${listed(SETTINGS, 'and', SETTINGS.length)}.`;
    throw refusal(`there is no setting ${quote(name)}.`, hint);
  }
  const { plugins = [], sandbox = false } = config;
  if (!Array.isArray(plugins)) throw refusal('plugins must be a list.', example);
  if (sandbox !== false && !isPlainObject(sandbox))
    throw refusal(
      'sandbox must be the limits of scripts, or false.',
      'Write sandbox: { timeoutMs: 500 }, for example.',
    );
  return config;
}
