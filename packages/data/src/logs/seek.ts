import { MAX_LINE_LENGTH } from '../read/line-splitter.ts';

/** Enough to hold a whole line, wherever it starts. */
const PROBE_SIZE = 2 * MAX_LINE_LENGTH;

interface SeekableLog {
  /** In bytes. */
  readonly size: number;
  read(offset: number, length: number): Promise<Buffer>;
  readTime(line: string): number | null | undefined;
}

/**
 * The offset of a line from which to read a log, so as to miss no entry since `time`. It is a binary
 * search, so the log must be in order of time. Some older entries follow that offset too.
 */
export async function seekTime(log: SeekableLog, time: number): Promise<number> {
  let [low, high] = [0, log.size];

  while (high - low > 2 * PROBE_SIZE) {
    const middle = Math.floor((low + high) / 2);
    const first = findTimedLine(await log.read(middle, PROBE_SIZE), log);

    // Where no line has a time, starting earlier loses nothing.
    if (first && first.time < time) low = middle + first.offset;
    else high = middle;
  }
  return low;
}

function findTimedLine(
  bytes: Buffer,
  log: SeekableLog,
): { offset: number; time: number } | undefined {
  let offset = bytes.indexOf('\n') + 1;
  for (let end = bytes.indexOf('\n', offset); end >= 0; end = bytes.indexOf('\n', offset)) {
    const time = log.readTime(bytes.toString('utf8', offset, end).trimEnd());
    if (time != null) return { offset, time };
    offset = end + 1;
  }
  return undefined;
}
