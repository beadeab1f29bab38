import { Command, CommanderError } from 'commander';
import { printable } from '@rulewright/core/internal';
import manifest from '../../../package.json' with { type: 'json' };
import { EXIT, fail, printError } from './errors.js';
import { SUBCOMMANDS } from './subcommands.js';
import { note, watchOutput } from './terminal.js';

const LINGER_MS = 2000;

/** Runs one command line. An action sets `process.exitCode` for findings, and throws for anything that stops it. */
export async function main(args: readonly string[]): Promise<void> {
  watchOutput();
  const stalled = (): void => fail('A plugin gave a promise that never settles, so the work is unfinished.');
  process.once('beforeExit', stalled);
  try {
    await (await programFor(args)).parseAsync(args, { from: 'user' });
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) printError(thrown);
    process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? EXIT.fine : EXIT.unusable;
  }
  process.off('beforeExit', stalled);
  setTimeout(() => {
    if (process.stdout.writableLength === 0) note('Finished, but a plugin still has a connection or a timer open.');
  }, LINGER_MS).unref();
}

async function programFor(args: readonly string[]): Promise<Command> {
  const program = new Command('rulewright')
    .description('Runs, renders, checks and explains rule files and templates.')
    .version(manifest.version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's options and examples")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .addHelpText('after', '\nExit codes: 0 fine, 1 findings or failed records, 2 wrong usage or unreadable input.')
    .showHelpAfterError("Type 'rulewright --help' for the commands.");
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of SUBCOMMANDS) {
    const command = program.command(name).description(summary);
    command.showHelpAfterError(`Type 'rulewright ${name} --help' for its options.`);
    if (name === wanted) (await load()).define(command);
  }
  return program;
}
