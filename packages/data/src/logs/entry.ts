import { withoutEscapes } from '../read/plain-lines.ts';
import { type Pattern, safePattern } from '../read/safe-pattern.ts';
import { hasNamedGroup } from '../read/selection.ts';
import { collectFields, type Fields } from './fields.ts';
import { type Pairs, pairsOf } from './formats/format.ts';
import { parseLine, readLineTime } from './line.ts';
import { parseTimestamp } from './timestamps.ts';

/** Lines that come within so many milliseconds were printed together. */
const SAME_BURST = 1000;

/** A user's pattern, whose named groups are fields. */
export interface FieldPattern {
  readonly pattern: Pattern;
  readonly hasTime: boolean;
}

/** It throws if the pattern names no group. */
export function compileFields(given: RegExp): FieldPattern {
  const { source, flags } = given;
  if (!hasNamedGroup(given)) {
    throw new Error(String.raw`'fields' needs a named group, such as (?<ms>\d+).`);
  }
  const pattern = safePattern(source, flags.replace(/[gy]/g, ''));
  return { pattern, hasTime: source.includes('(?<time>') };
}

export interface EntryOrigin {
  /** When the log was last written, which supplies a missing year or day. */
  now: number;
  /** The line came just at `now`, so that is its time if it has none of its own. */
  readonly isLive?: boolean | undefined;
  readonly fields?: FieldPattern | undefined;
}

/** A line of a log, with the stack trace under it. It is parsed when it is first asked, and only once. */
export class LogEntry {
  readonly firstLine: string;
  readonly origin: EntryOrigin;
  /** All its lines, as they were written. */
  text: string;

  #time: number | null | undefined;
  #fields: Fields | undefined;
  #matched: Pairs | undefined;

  constructor(line: string, origin: EntryOrigin) {
    this.firstLine = this.text = line;
    this.origin = origin;
  }

  /** Runs the user's pattern on many entries at once, which costs far less than one at a time. */
  static matchAll(entries: readonly LogEntry[]): void {
    let waiting = entries.filter((entry) => entry.origin.fields && !entry.#matched);

    while (waiting[0]) {
      const { pattern } = waiting[0].origin.fields!;
      const own = waiting.filter(({ origin }) => origin.fields!.pattern === pattern);
      const matches = pattern.matchLines(own.map(({ firstLine }) => withoutEscapes(firstLine)));
      for (const [at, entry] of own.entries()) entry.#matched = pairsOf(matches[at]?.groups ?? {});
      waiting = waiting.filter((entry) => !entry.#matched);
    }
  }

  /** The time that the line gives for itself. It throws if the user's pattern takes too long. */
  readTime(): number | null {
    if (this.#time === undefined) {
      const { now, fields } = this.origin;
      const given = fields?.hasTime ? this.#match().find(([name]) => name === 'time') : undefined;
      this.#time =
        (given && parseTimestamp(given[1], now)) ?? readLineTime(this.firstLine, now) ?? null;
    }
    return this.#time;
  }

  /** There are none if the line fits no format. It throws if the user's pattern takes too long. */
  readFields(): Fields {
    const { now } = this.origin;
    this.#fields ??= collectFields(
      (parseLine(this.firstLine, now)?.pairs ?? []).concat(this.#match()),
      now,
    );
    return this.#fields;
  }

  #match(): Pairs {
    if (this.origin.fields && !this.#matched) LogEntry.matchAll([this]);
    return this.#matched ?? [];
  }
}

/**
 * The time of each entry. One that has none has that of the entry before it, unless it came live and
 * by itself: then it has the time when it came. They are all `null` in an old log that has no times.
 */
export function resolveTimes(entries: readonly LogEntry[]): (number | null)[] {
  LogEntry.matchAll(entries.filter(({ origin }) => origin.fields?.hasTime));

  let timed = entries.find((entry) => entry.readTime() !== null);
  return entries.map((entry) => {
    if (entry.readTime() !== null) timed = entry;

    const { isLive, now } = entry.origin;
    const isAlone =
      isLive && !(timed?.origin.isLive && Math.abs(now - timed.origin.now) <= SAME_BURST);
    return isAlone ? now : (timed?.readTime() ?? null);
  });
}
