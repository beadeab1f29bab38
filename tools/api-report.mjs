// Compares the built declarations with rulewright.api.md. With --update, it writes that report instead.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const tools = fileURLToPath(new URL('.', import.meta.url));
const root = join(tools, '..');
const isUpdate = process.argv.includes('--update');
const manifest = join(root, 'package.json');

/** One module that holds every entry, so that a type which they share is reported once. */
function allEntries() {
  const { exports } = JSON.parse(readFileSync(manifest, 'utf8'));
  return Object.entries(exports).flatMap(([entry, { types }]) => {
    const from = types?.replace('./dist/', '../').replace(/\.d\.ts$/, '.js');
    return from ? `export * ${entry === '.' ? '' : `as ${entry.slice(2)} `}from '${from}';\n` : [];
  });
}

function extract(scratch) {
  const entry = join(scratch, 'entries.d.ts');
  writeFileSync(entry, allEntries().join(''));
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: ['node'] };
  const ignored = { logLevel: 'none' };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: manifest,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      // A type that is only reachable through an export is part of the contract too.
      apiReport: {
        enabled: true,
        reportFileName: 'rulewright',
        reportFolder: tools,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          'ae-forgotten-export': ignored,
          'ae-missing-release-tag': ignored,
          'ae-undocumented': ignored,
        },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: isUpdate,
    printApiReportDiff: !isUpdate,
    messageCallback: (message) => (message.handled = /^console-(preamble|compiler-version)/.test(message.messageId)),
  });
  return { succeeded, report: readFileSync(join(scratch, 'rulewright.api.md'), 'utf8') };
}

const scratch = mkdtempSync(join(root, 'dist/api-'));
try {
  const { succeeded, report } = extract(scratch);
  const undocumented = [...report.matchAll(/^\/\/ @public \(undocumented\)\n(.+)/gm)];
  for (const [, declaration] of undocumented) console.error(`This needs a doc comment: ${declaration}`);
  if (!succeeded && !isUpdate) console.error('If the change to the public API is intended, run: npm run api:update');
  process.exitCode = succeeded && undocumented.length === 0 ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
