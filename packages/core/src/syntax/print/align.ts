import type { Item } from './items.js';
import type { Line } from './lines.js';

export interface LaidItem {
  readonly kind: Item['kind'];
  readonly lines: readonly Line[];
}

// What is wider stands alone, so that one long rule does not push all the others off the screen.
const WIDEST_LABEL = 32;
const WIDEST_CHECK = 80;
const WIDEST_COMMENTED = 100;

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/u;

/** The columns that a text takes in a fixed-width font. One with a line break in it lines up with nothing. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  if (/[\r\n]/.test(text)) return Infinity;
  let width = 0;
  for (const character of text) width += /[\p{M}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

function widest(texts: readonly string[], most: number): number {
  return texts.map(widthOf).reduce((best, width) => (width > most ? best : Math.max(best, width)), 0);
}

function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** Splits before each member for which `startsRun` holds. */
function runsOf<T>(members: readonly T[], startsRun: (member: T, previous: T) => boolean): T[][] {
  const runs: T[][] = [];
  members.forEach((member, index) => {
    if (index === 0 || startsRun(member, members[index - 1]!)) runs.push([]);
    runs.at(-1)!.push(member);
  });
  return runs;
}

/** The file's lines. Labels, colons and comments are aligned among neighbours; a blank line starts afresh. */
export function aligned(items: readonly LaidItem[]): string[] {
  const isApart = ({ kind }: LaidItem): boolean => kind !== 'rule' && kind !== 'comment';
  const groups = runsOf(items, (item, previous) => item.lines[0]!.followsBlank || isApart(item) || isApart(previous));
  const lines = groups.flatMap(alignRules);
  return runsOf(lines, (line, previous) => line.followsBlank || !line.comment || !previous.comment).flatMap(
    alignComments,
  );
}

function alignRules(group: readonly LaidItem[]): Line[] {
  const lines = group.flatMap((item) => item.lines);
  const labelWidth = widest(
    lines.flatMap(({ label }) => label ?? []),
    WIDEST_LABEL,
  );
  const lead = ({ indent, label, code }: Line): string =>
    ' '.repeat(indent) + (label === undefined ? code : code === '' ? label : `${padded(label, labelWidth)} ${code}`);
  const checkWidth = widest(lines.filter(({ steps }) => steps !== undefined).map(lead), WIDEST_CHECK);
  return group.flatMap((item) => {
    let underColon: number | undefined;
    return item.lines.map((line) => {
      if (line.isStep && underColon !== undefined) return { ...line, code: ' '.repeat(underColon) + line.code };
      if (line.steps === undefined) return { ...line, code: lead(line) };
      if (widthOf(lead(line)) <= checkWidth) underColon = checkWidth + 1;
      return { ...line, code: `${padded(lead(line), checkWidth)} ${line.steps}` };
    });
  });
}

function alignComments(run: readonly Line[]): string[] {
  const width = widest(
    run.map(({ code }) => code),
    WIDEST_COMMENTED,
  );
  return run.flatMap(({ followsBlank, code, comment }) => [
    ...(followsBlank ? [''] : []),
    comment === undefined ? code : `${padded(code, width)} ${comment}`,
  ]);
}
