import { addAbortSignal, type Readable } from 'node:stream';
import { check, is, type Options } from '@mullion/core';
import { LineSplitter } from '@mullion/data/read/line-splitter.ts';
import { type Attempt, type OpenRow, Source, type Timing, timingFields } from './source.ts';
import { takeStdinHead } from './stream-head.ts';

/** After so many lines, keys and frames get their turn. The writer waits meanwhile. */
const LINES_PER_TURN = 500;

const optionsRule = is.shape({ timeout: timingFields.timeout });

/**
 * Reads what is piped to this process. Each line is a sample. Keys still come from the terminal.
 * Make one, and give each panel a `select` of it.
 *
 * @example fromStdin().select({ field: 'latency' });
 */
export function fromStdin(options?: Options<Pick<Timing, 'timeout'>>): Source<string> {
  check('fromStdin: options', options ?? {}, optionsRule);

  async function collect(attempt: Attempt<string>): Promise<void> {
    const { stdin } = process;
    const head = takeStdinHead();
    if (head) return readLines(stdin, attempt, head);

    if (stdin.isTTY) throw new Error('Nothing is piped to standard input.');
    if (stdin.destroyed) return;
    if (stdin.listenerCount('readable') > 0) {
      throw new Error('Another source reads standard input.');
    }

    await readLines(stdin, attempt);
  }
  return new Source({ kind: 'input', collect }, options);
}

/** Delivers each line of a stream until it ends. `chunks` are those of a stream that has been read ahead. */
export async function readLines(
  stream: Readable,
  attempt: Attempt<string>,
  chunks: AsyncIterable<Buffer> = stream,
): Promise<void> {
  const splitter = new LineSplitter();
  splitter.keepsFirstJson = true;
  addAbortSignal(attempt.signal, stream);

  for await (const chunk of chunks) {
    await deliverLines(splitter.push(chunk), splitter, attempt);
  }
  await deliverLines(splitter.end(), splitter, attempt);
}

/** Delivers what a splitter has just given. */
export async function deliverLines(
  lines: readonly string[],
  splitter: LineSplitter,
  { app: { clock }, signal, deliver }: Attempt<string>,
): Promise<void> {
  const { rows } = splitter;
  const count = Math.max(lines.length, rows.length, splitter.openRow === '' ? 0 : 1);

  for (let start = 0; start < count && !signal.aborted; start += LINES_PER_TURN) {
    const time = clock.now();
    const end = start + LINES_PER_TURN;
    const batch = (all: readonly string[]) =>
      all.slice(start, end).map((value) => ({ time, value }));

    const samples = batch(lines);
    deliver(samples, {
      rows: rows === lines ? samples : batch(rows),
      open: end < count ? undefined : printed(splitter, time),
    });
    await new Promise<void>((resolve) => clock.soon(resolve));
  }
}

/** The row that has yet to end, if there is one. */
export function printed({ openRow, openLine }: LineSplitter, time: number): OpenRow | undefined {
  return openRow === '' ? undefined : { time, value: openRow, line: openLine };
}
