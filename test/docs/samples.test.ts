// Runs the manual. Each page has a scratch folder, and its fences are taken in order:
//
//   js               a whole module, which must succeed; a `text output` fence after it is its standard output
//   console          `$ ` commands, each followed by what a terminal shows
//   rules            must compile, with the plugins of the page's rulewright.config.mjs if it wrote one
//   ts               must type-check
//   LANG file=NAME   is written to the folder
//
// For one page: npx vitest run docs -t docs/language.md
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createEngine } from 'rulewright';
import { createSandbox } from 'rulewright/sandbox';
import { afterAll, it } from 'vitest';
import { PAGES, readPage, ROOT, type Fence } from './markdown.js';
import { replayConsole, runModule } from './processes.js';

// Inside the workspace, so that samples can import its packages.
mkdirSync(join(ROOT, 'test/.tmp'), { recursive: true });
const scratch = mkdtempSync(join(ROOT, 'test/.tmp/docs-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

async function compileError({ text }: Fence, folder: string): Promise<string | undefined> {
  const config = join(folder, 'rulewright.config.mjs');
  const plugins = existsSync(config) ? (await import(config)).default.plugins : [];
  const sandbox = text.includes('[EVAL]') ? await createSandbox() : undefined;
  try {
    createEngine({ plugins, sandbox }).load(text, { read: (path) => readFileSync(join(folder, path), 'utf8') });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

it.concurrent.for(PAGES)('the samples of %s work', { timeout: 180_000 }, async (page, { expect }) => {
  const folder = join(scratch, page.replace(/\W/g, '-'));
  mkdirSync(folder);
  const { fences } = readPage(page);
  const typed: string[] = [];
  for (const [index, fence] of fences.entries()) {
    const { language, file, text, place } = fence;
    const sample = join(folder, `.${place.replace(/\W/g, '-')}`);
    if (file) write(join(folder, file), text);
    else if (fence.isOutput) {
      const before = fences[index - 1];
      expect.soft(before?.language === 'js' && !before.file, `${place} follows a js sample`).toBe(true);
    } else if (language === 'js') {
      const { status, stdout, stderr } = await runModule(write(`${sample}.mjs`, text), folder);
      expect.soft(status, `${place}\n${stderr}`).toBe(0);
      if (fences[index + 1]?.isOutput) expect.soft(stdout, place).toBe(fences[index + 1]!.text);
    } else if (language === 'console') expect.soft(await replayConsole(text, folder), place).toBe(text);
    else if (language === 'rules') expect.soft(await compileError(fence, folder), place).toBeUndefined();
    else if (language === 'ts') typed.push(write(`${sample}.mts`, text));
  }
  if (typed.length > 0) {
    const { typeErrors } = await import('../support/type-check.js');
    expect(typeErrors(typed, { legacyDecorators: true })).toEqual([]);
  }
});
