import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Step } from './snapshot.ts';

const EXAMPLES = `
--keys, --type and --wait-for can be repeated, and are done in the order given.

Examples:
  mullion snapshot --size 60x10 --keys G --wait-for END -- less README.md
  mullion snapshot --format svg -- npm start > screen.svg`;

const MAX_SIDE = 1000;
const MAX_SECONDS = 86_400;

export function addSnapshotCommand(program: Command): void {
  const steps: Step[] = [];
  const step = (kind: Step['kind']) => (value: string) => steps.push({ kind, value });

  program
    .command('snapshot')
    .summary('print the screen of any terminal program')
    .description('Run a program in a pty, print its screen, and end it.')
    .usage('[options] -- <command> [args...]')
    .argument('<command>', 'the program to run')
    .argument('[args...]', 'its arguments, which no shell reads')
    .addOption(
      new Option('-s, --size <size>', 'columns and rows')
        .argParser(parseSize)
        .default(parseSize('80x24'), '80x24'),
    )
    .option('-k, --keys <keys>', 'press keys, as in tab,ctrl+a,enter', step('keys'))
    .option('--type <text>', 'type text', step('type'))
    .option('-w, --wait-for <text>', 'wait until the screen has this text', step('wait'))
    .option('--timeout <seconds>', 'how long each step may take', seconds, 15)
    .addOption(
      new Option('-f, --format <format>', 'what to print')
        .choices(['text', 'ansi', 'svg', 'animated-svg'])
        .default('text'),
    )
    .passThroughOptions()
    .addHelpText('after', EXAMPLES)
    .action(async (command, args, options) =>
      (await import('./snapshot.ts')).snapshot(command, { ...options, args, steps }),
    );
}

export function parseSize(text: string): { width: number; height: number } {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (width >= 2 && height >= 1 && Math.max(width, height) <= MAX_SIDE) return { width, height };
  throw new InvalidArgumentError(`Write it as 80x24, from 2x1 to ${MAX_SIDE}x${MAX_SIDE}.`);
}

function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= MAX_SECONDS) return value;
  throw new InvalidArgumentError(`Give a number over 0, up to ${MAX_SECONDS}.`);
}
