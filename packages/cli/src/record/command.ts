import { type Command, Option } from 'commander';
import { parseSize } from '../snapshot/command.ts';

const HELP = `
Quit the program to finish. Ctrl+] finishes while it runs, and Ctrl+\\ adds a snapshot.

Example:
  mullion record --output app.test.ts -- node app.mjs`;

export function addRecordCommand(program: Command): void {
  program
    .command('record')
    .summary('write a test from what you do in a program')
    .description('Run a program, and write what you do in it as a vitest test with its snapshots.')
    .usage('[options] -- <command> [args...]')
    .argument('<command>', 'the program to run')
    .argument('[args...]', 'its arguments, which no shell reads')
    .option('-o, --output <file>', 'the test file to make', 'recorded.test.ts')
    .option('-s, --size <size>', "columns and rows (default: this terminal's)", parseSize)
    .addOption(
      new Option('--clock <clock>', "whether the test moves a Mullion app's clock, or it runs")
        .choices(['frozen', 'running'])
        .default('frozen'),
    )
    .passThroughOptions()
    .addHelpText('after', HELP)
    .action(async (command, args, options) =>
      (await import('./record.ts')).record(command, { ...options, args }),
    );
}
