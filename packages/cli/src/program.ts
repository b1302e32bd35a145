// Each command's `command.ts` only declares it, and imports the rest when it runs, so that `--help`
// and `--version` stay quick. A command reports a mistake by throwing an Error with a clear message.
import { Command } from 'commander';
import { addAddCommand } from './add/command.ts';
import { addCreateCommand } from './create/command.ts';
import { addDevCommand } from './dev/command.ts';
import { ownManifest } from './own-package.ts';
import { addRecordCommand } from './record/command.ts';
import { reportMistake, usageMistake } from './report.ts';
import { addRunCommand } from './run/command.ts';
import { addServeCommand } from './serve/command.ts';
import { addShowCommand } from './show/command.ts';
import { addSnapshotCommand } from './snapshot/command.ts';

export async function runProgram(): Promise<void> {
  const program = new Command('mullion')
    .description('Create, develop, run, share and picture terminal dashboards.')
    .version(ownManifest().version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (message) => reportMistake(usageMistake(message)) })
    .addHelpText('after', '\nExample:\n  mullion create my-dashboard');

  addCreateCommand(program);
  addAddCommand(program);
  addDevCommand(program);
  addShowCommand(program);
  addRunCommand(program);
  addServeCommand(program);
  addSnapshotCommand(program);
  addRecordCommand(program);

  // A reader that has had enough, such as `head`, is no mistake.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') reportMistake(error);
  });

  try {
    await program.parseAsync();
  } catch (error) {
    reportMistake(error);
  }
}
