// Reads more lines than Loki gives in one answer. It has no cursor, and its limit can cut through the
// lines of one instant. So the last instant of a full page is left out, and the next page begins with it.
import { LimitError } from './api.ts';
import type { Direction, Line } from './streams.ts';

/** Loki's own limit, unless it is set otherwise. */
const PAGE_SIZE = 5000;

/** Times are nanoseconds. A line at `start` is in, and one at `end` is out. */
export interface LineRequest {
  readonly start: bigint;
  readonly end: bigint;
  readonly limit: number;
  readonly direction: Direction;
}

export interface Page {
  /** Oldest first. */
  readonly lines: readonly Line[];
  readonly notices: readonly string[];
}

export interface Pages extends Page {
  /** The most lines that the server gives at once, if it has said. */
  readonly serverLimit: number;
}

/** The newest lines up to the limit, or the oldest if the direction is forward. */
export async function fetchPages(
  wanted: LineRequest,
  fetchPage: (request: LineRequest) => Promise<Page>,
  knownLimit: number = Infinity,
): Promise<Pages> {
  const { direction } = wanted;
  const isBackward = direction === 'backward';
  const notices = new Set<string>();
  let { start, end } = wanted;
  let serverLimit = knownLimit;
  // In the order in which they are read.
  let lines: Line[] = [];
  let leftOut = 0;

  while (start < end && lines.length < wanted.limit) {
    const lacking = wanted.limit - lines.length;
    const limit = Math.min(lacking, leftOut < PAGE_SIZE ? PAGE_SIZE : 2 * leftOut, serverLimit);
    let page: Page;
    try {
      page = await fetchPage({ start, end, limit, direction });
    } catch (error) {
      if (!(error instanceof LimitError && error.limit < limit)) throw error;
      serverLimit = error.limit;
      continue;
    }

    // A server that strays from the range must not have a line repeated, or be asked for ever.
    const inRange = page.lines.filter(({ timestamp }) => timestamp >= start && timestamp < end);
    const read = isBackward ? inRange.reverse() : inRange;
    for (const notice of page.notices) notices.add(notice);
    if (read.length < limit || read.length >= lacking) {
      lines = lines.concat(read.slice(0, lacking));
      break;
    }

    const edge = read.at(-1)!.timestamp;
    const whole = read.filter(({ timestamp }) => timestamp !== edge);
    const isStuck = whole.length === 0 && limit === serverLimit;
    if (isStuck) notices.add(describeCrowded(edge, limit));

    lines = lines.concat(isStuck ? read : whole);
    leftOut = isStuck ? 0 : read.length - whole.length;
    if (isBackward) end = isStuck ? edge : edge + 1n;
    else start = isStuck ? edge + 1n : edge;
  }
  return { lines: isBackward ? lines.reverse() : lines, notices: [...notices], serverLimit };
}

function describeCrowded(timestamp: bigint, limit: number): string {
  const time = new Date(Number(timestamp / 1_000_000n)).toJSON();
  const most = limit.toLocaleString('en');
  return `Lines from ${time} may be missing: Loki gives at most ${most} that share a timestamp.`;
}
