import { seekTime } from '@mullion/data/logs/seek.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { type Attempt, DEFAULT_INTERVAL, Source } from '../source/source.ts';
import { followFiles } from './file.ts';
import type { Tail } from './tail.ts';

/** A smaller file is read whole, so its entries may be in any order. */
const SMALL_FILE = 8 * 2 ** 20;
/** How many milliseconds the entries of a larger one may be out of order. */
const MARGIN = 60_000;
/** By default, a new line is on the screen within a second. */
const LOOK_INTERVAL = 500;
const SAMPLE_BYTES = 65_536;

/** The part of a log that is wanted. Either end may be infinite. */
interface LogWindow extends Span {
  /** The most that is read of each file. It is the end of the window that is kept. */
  readonly maxBytes: number;
  readTime(line: string, now: number): number | null;
}

/** A log's size and times, as its two ends suggest them. */
interface Outline {
  readonly lines: number;
  readonly first: number;
  readonly last: number;
}

/** Reads the lines that log files have in a window of time, without reading the rest, and then follows them. */
export class LogFiles {
  readonly source: Source<string>;
  /** Whether all that the files had at the start has been delivered. */
  isLoaded = false;
  /** Whether a look at the files is under way. */
  isLooking = false;
  /** The files in which lines of the window were passed over, as there were too many. */
  readonly cutParts: Set<number> = new Set();
  /** For each file of which only a part was read. */
  readonly outlines: Map<number, Outline> = new Map();

  readonly #paths: readonly string[];
  readonly #window: LogWindow;
  #skipsStart = false;
  #skipsEnd = false;

  constructor(origin: Source, window: LogWindow) {
    this.#paths = origin.paths!;
    this.#window = window;
    const follow = followFiles(this.#paths, (tail, attempt) => this.#readOld(tail, attempt));

    const collect = async (attempt: Attempt<string>): Promise<void> => {
      this.isLooking = true;
      try {
        await follow(attempt);
      } finally {
        [this.isLoaded, this.isLooking] = [true, false];
      }
      attempt.deliver([]);
    };
    const { timeout } = origin;
    const interval = origin.interval === DEFAULT_INTERVAL ? LOOK_INTERVAL : origin.interval;
    this.source = new Source({ kind: 'lines', collect }, { interval, timeout });
  }

  get isCut(): boolean {
    return this.cutParts.size > 0;
  }

  /** Whether reading the files again for this span would give nothing more. */
  covers({ from, to }: Span, hasDropped: boolean): boolean {
    const window = this.#window;
    if (this.isCut || hasDropped) return from >= window.from && to === window.to;

    const hasStart = from >= window.from || (this.isLoaded && !this.#skipsStart);
    return hasStart && (to <= window.to || (this.isLoaded && !this.#skipsEnd));
  }

  async #readOld(tail: Tail, attempt: Attempt<string>): Promise<void> {
    const { to, maxBytes } = this.#window;
    const { size } = tail;
    const now = Math.min(tail.modified, attempt.app.clock.now());
    const readTime = (line: string): number | null => this.#window.readTime(line, now);

    let bytesRead = 0;
    const isEnough = (lines: readonly string[]): boolean => {
      bytesRead += lines.reduce((sum, { length }) => sum + length + 1, 0);
      const mayStop =
        to < Infinity && (bytesRead > SMALL_FILE || (size > SMALL_FILE && !tail.isPacked));
      const isPast = mayStop && (firstTime(lines.slice(-20), readTime) ?? to) > to + MARGIN;
      this.#skipsEnd ||= isPast;
      return isPast;
    };

    const isWhole = tail.isPacked || size <= Math.min(SMALL_FILE, maxBytes);
    const start = isWhole ? 0 : await this.#findStart(tail, readTime);
    await tail.readOld(attempt, { start, isEnough });
  }

  async #findStart(tail: Tail, readTime: (line: string) => number | null): Promise<number> {
    const { from, to, maxBytes } = this.#window;
    const { size } = tail;
    const part = this.#paths.indexOf(tail.path);
    const isRanged = from > -Infinity || to < Infinity;
    const outline = isRanged ? await outlineOf(tail, readTime) : undefined;
    if (outline) this.outlines.set(part, outline);

    const log = { size, readTime, read: tail.readAt.bind(tail) };
    const low = outline && from > -Infinity ? await seekTime(log, from - MARGIN) : 0;
    const high = outline && to < Infinity ? await seekTime(log, to + MARGIN) : size;

    this.#skipsStart ||= low > 0;
    if (high - maxBytes > low) this.cutParts.add(part);
    return Math.max(low, high - maxBytes);
  }
}

/** There is none for a file that has no times, or whose times do not rise. */
async function outlineOf(
  tail: Tail,
  readTime: (line: string) => number | null,
): Promise<Outline | undefined> {
  const linesAt = async (offset: number): Promise<string[]> =>
    (await tail.readAt(offset, SAMPLE_BYTES)).toString().split(/\r?\n/);
  const head = (await linesAt(0)).slice(0, -1);
  const end = (await linesAt(tail.size - SAMPLE_BYTES)).slice(1, -1);

  const first = firstTime(head, readTime);
  const last = firstTime(end.toReversed(), readTime);
  if (last === undefined || (first ?? last) > last) return undefined;

  const lines = (tail.size / (2 * SAMPLE_BYTES)) * (head.length + end.length + 1);
  return { lines, first: first ?? last, last };
}

function firstTime(
  lines: readonly string[],
  readTime: (line: string) => number | null,
): number | undefined {
  for (const line of lines) {
    const time = readTime(line);
    if (time !== null) return time;
  }
  return undefined;
}
