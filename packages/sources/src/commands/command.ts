import type { Readable } from 'node:stream';
import { check, is, type Options } from '@mullion/core';
import { LineSplitter } from '@mullion/data/read/line-splitter.ts';
import { polled } from '../source/function.ts';
import { printed, readLines } from '../source/lines.ts';
import { type Attempt, Source, type Timing, timingFields } from '../source/source.ts';
import { runCommand, Shell, type Surroundings, surroundingsFields } from './shell.ts';

export type CommandOptions = Options<Timing & Surroundings>;

const commandRule = is.either(is.string, is.array(is.string));
const optionsRule = is.shape({ ...timingFields, ...surroundingsFields });

/**
 * Runs a shell command at an interval, or a list of arguments with no shell. Each sample is all that it printed.
 *
 * @example fromCommand('ls "$DIR" | wc -l', { env: { DIR: '/var/spool' } });
 */
export function fromCommand(
  command: string | readonly string[],
  options?: CommandOptions,
): Source<string> {
  check('fromCommand: command', command, commandRule);
  check('fromCommand: options', options ?? {}, optionsRule);

  const source = polled<string>(({ signal }) => runCommand(command, signal, options), options);
  source.isCommand = true;
  return source;
}

/**
 * Keeps a shell command running, and starts it again if it ends. Each line is a sample. A log
 * shows its stderr too.
 *
 * @example fromStream('ping localhost').select({ pattern: /time=([\d.]+)/ });
 */
export function fromStream(
  command: string | readonly string[],
  options?: CommandOptions,
): Source<string> {
  check('fromStream: command', command, commandRule);
  check('fromStream: options', options ?? {}, optionsRule);

  async function collect(attempt: Attempt<string>): Promise<void> {
    const shell = new Shell(command, attempt.signal, options);
    const complaints = readComplaints(shell.child.stderr, attempt);
    try {
      shell.child.stdin.end();
      await readLines(shell.readOutput(), attempt);
      await shell.finished();
    } finally {
      shell.kill();
      await complaints;
    }
  }
  return new Source({ kind: 'lines', collect }, options);
}

/** Hands over each row of stderr as it comes, and resolves when that is closed. */
function readComplaints(
  stderr: Readable,
  { app: { clock }, deliver }: Attempt<string>,
): Promise<void> {
  const splitter = new LineSplitter();

  function print(): void {
    const time = clock.now();
    const rows = splitter.rows.map((value) => ({ time, value }));
    const open = printed(splitter, time);
    if (rows.length > 0 || open) deliver([], { rows, open, isComplaint: true });
  }

  stderr.on('data', (chunk) => {
    splitter.push(chunk);
    print();
    stderr.pause();
    clock.soon(() => stderr.resume());
  });
  return new Promise((resolve) => {
    stderr.on('close', () => {
      splitter.end();
      print();
      resolve();
    });
  });
}
