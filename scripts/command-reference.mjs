// Prints docs/commands.md from the registry. After a build: node scripts/command-reference.mjs > docs/commands.md
import { createEngine } from 'rulewright';

const GROUPS = {
  text: 'Text',
  patterns: 'Patterns',
  numbers: 'Numbers',
  lists: 'Lists',
  dates: 'Dates',
  general: 'Other',
};

const INTRODUCTION = `<!-- Written by scripts/command-reference.mjs. To change a command's text, edit its definition. -->

# Standard commands

Every rule and template can call these. Names ignore case, and \`x.Trim()\` means \`Trim(x)\`. An argument with \`?\` or a
default can be left out. Positions in text count from 0 in UTF-16 units, as in .NET. Dates follow the run's time zone,
which is UTC unless the run names another. In the examples, the clock reads 2026-03-05 07:08:09.

\`rulewright commands\` lists them together with an application's own. Formatters such as \`upper\` are under
[Templates](templates.md#formatters).`;

/** A value as an author would write it. */
function literal(value) {
  if (value instanceof Date) return `'${value.toISOString().replace('T00:00:00.000Z', '').replace('.000', '')}'`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'string')
    return /[\n\r\t]/.test(value) ? JSON.stringify(value) : `'${value.replaceAll("'", "''")}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `{ ${Object.entries(value)
    .map(([key, member]) => `${key}: ${literal(member)}`)
    .join(', ')} }`;
}

function overload({ signature, kind, description, examples }) {
  const lines = examples.map(
    ({ expression, result }) =>
      `- \`${expression}\` gives ${result instanceof Date ? 'the date ' : ''}\`${literal(result)}\``,
  );
  return [`\`${signature}\`${kind === 'action' ? ' (an action)' : ''}`, description, lines.join('\n')];
}

const all = createEngine().commands();
const unlisted = all.find(({ plugin }) => !(plugin in GROUPS));
if (unlisted) throw new Error(`Add the plugin '${unlisted.plugin}' to GROUPS.`);

// The entries are in one alphabet, since groups share names such as Min and Contains.
const named = (name) => all.filter((command) => command.name === name);
const names = [...new Set(all.map(({ name }) => name))].sort();
const groupsOf = (name) =>
  Object.keys(GROUPS).filter((plugin) => named(name).some((command) => command.plugin === plugin));

const index = Object.entries(GROUPS).map(([plugin, title]) => {
  const links = names
    .filter((name) => groupsOf(name).includes(plugin))
    .map((name) => `[${name}](#${name.toLowerCase()})`);
  return `- **${title}:** ${links.join(', ')}`;
});
const entries = names.flatMap((name) => [`## ${name}`, ...named(name).flatMap(overload)]);
console.log([INTRODUCTION, index.join('\n'), ...entries].join('\n\n'));
