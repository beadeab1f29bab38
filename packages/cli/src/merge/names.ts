import { sep } from 'node:path';
import { RulewrightError } from '@rulewright/core';
import { quote } from '@rulewright/core/internal';
import { CONFIG_FILE } from '../config.js';
import { usageError } from '../errors.js';

/** `--out`, taken apart. */
export interface OutPattern {
  /** The folders before the first placeholder, which no file may leave. */
  readonly folder: string;
  /** A template for each further folder, and the last for the file. */
  readonly steps: readonly string[];
}

const PLACEHOLDER = /[{<]|\[EVAL]/;
// eslint-disable-next-line no-control-regex
const NEVER_IN_A_NAME = process.platform === 'win32' ? /[\0-\x1f\x7f/\\:*?"<>|]/ : /[\0-\x1f\x7f/\\]/;
const NOT_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)|[. ]$/i;
const MOST_BYTES = 255;

export function parseOut(text: string): OutPattern {
  const steps = splitOutsideBraces(text);
  if (['', '.', '..'].includes(steps.at(-1)!))
    throw usageError(
      `--out names a file for each record, and ${quote(text)} is a folder.`,
      "Write --out 'letters/{id}.html', for example.",
    );
  const first = steps.findIndex((step) => PLACEHOLDER.test(step));
  const fixed = steps.splice(0, first < 0 ? steps.length - 1 : first);
  return { folder: fixed.map((step) => step + sep).join(''), steps: steps.filter((step) => step !== '') };
}

function splitOutsideBraces(text: string): string[] {
  const steps = [''];
  let depth = 0;
  // A closing tag and a script hold slashes of their own.
  for (const [piece] of text.matchAll(/\[EVAL].*?\[\/EVAL]|<\/\w+>|./gs)) {
    depth += piece === '{' ? 1 : piece === '}' ? -1 : 0;
    if (depth <= 0 && (piece === '/' || piece === sep)) steps.push('');
    else steps[steps.length - 1] += piece;
  }
  return steps;
}

/** Refuses what `step` rendered unless it is one plain name. So only the pattern itself can make folders. */
export function checkName(name: string, step: string): string {
  const refusal = (reason: string, hint: string): RulewrightError =>
    new RulewrightError('unsafe', `${quote(name)} cannot name a file: ${reason}.`, { hint });
  const another = 'Correct the record, or name the files by another fact.';
  const [character] = NEVER_IN_A_NAME.exec(name) ?? [];
  if (character !== undefined)
    throw refusal(`it has ${quote(character)} in it`, "Replace that in --out, as in {name:Replace('/', '-')}");
  if (name.trim() === '') throw refusal('it is empty', another);
  if (name === '.' || name === '..') throw refusal('it stands for a folder', another);
  // A blank value leaves only the extension, and a hidden file may be some program's settings.
  if (name.startsWith('.') && !step.startsWith('.')) throw refusal('it starts with a dot', another);
  if (name.toLowerCase() === CONFIG_FILE && step !== name) throw refusal('the next command would run it', another);
  if (Buffer.byteLength(name) > MOST_BYTES)
    throw refusal(`it is longer than ${MOST_BYTES} bytes`, 'Shorten it in --out, as in {name:Truncate(60)}');
  if (process.platform === 'win32' && NOT_ON_WINDOWS.test(name)) throw refusal('Windows does not allow it', another);
  return name;
}
