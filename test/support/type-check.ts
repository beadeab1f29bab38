import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const base = JSON.parse(readFileSync(`${ROOT}tsconfig.base.json`, 'utf8')).compilerOptions;
const paths = {
  ...Object.fromEntries(Object.entries<string[]>(base.paths).map(([name, [path]]) => [name, [ROOT + path]])),
  rulewright: [`${ROOT}src/index.ts`],
  'rulewright/*': [`${ROOT}packages/*/src/index.ts`],
};
const parsed = new Map<string, ts.SourceFile | undefined>();

/** TypeScript's errors in these files, checked strictly against Rulewright's sources. */
export function typeErrors(files: string[], { legacyDecorators = false } = {}): string[] {
  const settings = { ...base, paths, noEmit: true, experimentalDecorators: legacyDecorators };
  const { options } = ts.convertCompilerOptionsFromJson(settings, ROOT);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (files.includes(name) || !parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  const program = ts.createProgram(files, options, host);
  return files
    .map((name) => program.getSourceFile(name)!)
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
