// Looks at the start of an input, to tell which view suits it.
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeText } from '@mullion/data/read/decode.ts';
import { MAX_OUTPUT_MIB, Shell } from '@mullion/sources/commands/shell.ts';
import { request } from '@mullion/sources/http/request.ts';
import { fileProblem } from '@mullion/sources/source/file-problem.ts';
import { readHead } from '@mullion/sources/source/gzip.ts';
import { openFile } from '@mullion/sources/source/open-file.ts';
import { DEFAULT_TIMEOUT } from '@mullion/sources/source/source.ts';
import { StreamHead, stdinHead } from '@mullion/sources/source/stream-head.ts';
import { printable } from '../report.ts';

const HEAD_BYTES = 65_536;
/** What has printed nothing for so many milliseconds is taken for a quiet log. */
const FIRST_WAIT = 5000;
/** What goes on for so long after its first output is taken for a stream. */
const END_WAIT = 1000;

export interface Peek {
  /** Whole lines from the start of the input. */
  readonly text: string;
  /** It is asked for again and again, or it is all there, or more of it is on its way. */
  readonly kind: 'polled' | 'complete' | 'growing';
}

export async function peekFile(path: string): Promise<Peek> {
  const { handle } = await openFile(path).catch((error) => {
    throw fileProblem(path, error);
  });

  try {
    const bytes = await readHead(handle, path, HEAD_BYTES);
    return { text: textOf(path, bytes, bytes.length < HEAD_BYTES), kind: 'complete' };
  } finally {
    await handle.close();
  }
}

export async function peekPipe(): Promise<Peek> {
  const head = stdinHead();
  await readStart(head, 'input', HEAD_BYTES);

  const { bytes, isEnded } = head;
  const kind = isEnded || bytes.length >= HEAD_BYTES ? 'complete' : 'growing';
  return { text: textOf('The input', bytes, isEnded), kind };
}

/** A URL that fails has a panel all the same, which says why and tries again. */
export async function peekUrl(url: string): Promise<Peek> {
  const answer = await request(new URL(url), AbortSignal.timeout(DEFAULT_TIMEOUT), {}).catch(
    () => {},
  );
  const bytes = Buffer.from(answer && !answer.refusal ? answer.text : '[]');
  return { text: textOf('The answer', bytes, true), kind: 'polled' };
}

/** Runs a command once, to see what it prints and whether it ends. */
export async function peekCommand(
  command: readonly string[],
  isPolled: boolean,
  signal: AbortSignal,
): Promise<Peek> {
  const shell = new Shell(command, signal);
  const head = new StreamHead(shell.child.stdout);
  const most = MAX_OUTPUT_MIB * 2 ** 20;

  try {
    shell.child.stdin.end();
    if (shell.child.pid === undefined) await shell.finished();

    // Some programs write their whole log to stderr.
    const complaint = new Promise<void>((resolve) =>
      shell.child.stderr.once('data', () => resolve()),
    );
    await readStart(head, command[0]!, most, complaint);

    const { bytes, isEnded } = head;
    const kind = isEnded || isPolled ? 'polled' : bytes.length > most ? 'complete' : 'growing';
    return { text: textOf('The output', bytes, isEnded), kind };
  } finally {
    shell.kill();
  }
}

/** Reads up to a size or to the end, unless the input takes its time. */
async function readStart(
  head: StreamHead,
  name: string,
  size: number,
  sign?: Promise<void>,
): Promise<void> {
  const timers = new AbortController();
  const after = (ms: number): Promise<void> =>
    sleep(ms, undefined, { signal: timers.signal }).catch(() => new Promise(() => {}));
  const mention = (): void => {
    if (process.stderr.isTTY && head.bytes.length === 0)
      console.error(printable(`Waiting for ${name}...`));
  };

  try {
    void after(END_WAIT).then(mention);
    const complained = sign?.then(() => after(2 * END_WAIT)) ?? [];
    await Promise.race([head.readTo(1), after(FIRST_WAIT), complained].flat());
    if (head.bytes.length > 0) await Promise.race([head.readTo(size + 1), after(END_WAIT)]);
  } finally {
    timers.abort();
    head.pause();
  }
}

/** Half a line would mislead, unless it is all that there is. */
function textOf(name: string, bytes: Buffer, isWhole: boolean): string {
  const text = decodeText(bytes.subarray(0, HEAD_BYTES));

  // A log may have a stray zero, and one that was emptied under its writer begins with many.
  const controls = text.slice(0, 1024).match(/\0+|[^\P{Cc}\s\b\x1b]/gu) ?? [];
  if (text.includes('\0') && controls.length > 3) throw new Error(`${name} is not text.`);

  const end = isWhole && bytes.length <= HEAD_BYTES ? -1 : text.lastIndexOf('\n');
  return (end > 0 ? text.slice(0, end) : text).replace(/^\0+/, '');
}
