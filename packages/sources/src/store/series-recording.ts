import { timeOf } from '@mullion/data/dataset/dataset.ts';
import {
  between,
  datasetOf,
  growth,
  type Heading,
  joined,
  type KeyedSeries,
  pointAt,
  ratesOf,
  seriesIn,
} from '@mullion/data/dataset/series.ts';
import type { Arrival } from '@mullion/data/read/arrival.ts';
import type { Source } from '../source/source.ts';
import { History } from './history.ts';
import { type Follow, type Recorded, Recording } from './recording.ts';
import { SeriesBuffer } from './series-buffer.ts';

/** The most series whose history is kept. Alerts judge any number. */
const MAX_KEPT = 20_000;
/** Past this many points in all, each series gets an equal share of them. */
const SHARED_POINTS = 4_000_000;

interface Line {
  heading: Heading;
  readonly buffer: SeriesBuffer;
  /** When a sample last had it. */
  seen: number;
  /** Its points, when they were last added to those of all. */
  counted: number;
  /** Its place among the others, which is that of its first coming. */
  readonly serial: number;
}

/** A counter's last reading. It was taken at some moment in the `took` milliseconds up to `time`. */
interface Count {
  readonly time: number;
  readonly took: number;
  readonly count: number;
  readonly rate: number;
}

/** Keeps the points of each series in a feed's samples. */
export class SeriesRecording extends Recording {
  /** Whether its last sample had times of its own, as a CSV file with a column of dates has. */
  hasOwnTimes = false;

  /** From the one that has been gone longest. */
  #lines = new Map<string, Line>();
  /** Samples that have times of their own are each the whole history. */
  #documents = new History<readonly KeyedSeries[] | undefined>();
  #counts = new Map<string, Count>();
  #members: readonly string[] = [];
  #serial = 0;
  #points = 0;
  /** Before this, points have been dropped for want of room. */
  #keptSince = -Infinity;
  #lastDocument: Arrival['datasets'] | undefined;
  readonly #isCounter: boolean;

  constructor(source: Source, follow: Follow, isCounter: boolean) {
    super(source, follow);
    this.#isCounter = isCounter;
  }

  /** Starts with the history of another. */
  adopt(other: SeriesRecording): void {
    this.adoptStates(other);
    this.#documents = other.#documents.copy();
    this.#serial = other.#serial;
    this.#points = other.#points;
    for (const [id, line] of other.#lines)
      this.#lines.set(id, { ...line, buffer: line.buffer.copy() });
  }

  override hasDropped(time: number): boolean {
    return time < this.#keptSince || super.hasDropped(time);
  }

  /** The series of the last good sample by a time, each up to its point in that sample. */
  at(time: number): KeyedSeries[] {
    const document = this.#documents.at(time);
    if (document) return [...document];

    // Lines may have times of their own, which are not those of their coming.
    const { dataTime = -Infinity, members } = this.stateAt(time);
    const upTo = time === Infinity ? time : dataTime;

    const all = (members ?? this.#inOrder())
      .map((id) => this.#cut(id, Math.min(upTo, this.#lines.get(id)?.seen ?? upTo)))
      .filter((series) => series !== undefined);
    return time === Infinity ? this.#withUnfinished(all) : all;
  }

  /** Every series that was there at some time in a span, with its gaps. */
  over(from: number, to: number): KeyedSeries[] {
    const document = this.#documents.at(to);
    if (document) return [...document];

    const { members } = this.stateAt(to);
    const current = members && new Set(members);
    const all = this.#inOrder()
      .filter((id) => !current || current.has(id) || this.#lines.get(id)!.seen >= from)
      .map((id) => this.#cut(id, to))
      .filter((series) => series !== undefined);
    return to === Infinity ? this.#withUnfinished(all) : all;
  }

  protected override record(time: number, arrival: Arrival): Recorded | undefined {
    const { datasets, isWhole } = arrival;
    this.hasOwnTimes = datasets.some(timeOf);
    if (isWhole && this.hasOwnTimes) return this.#keepDocument(time, datasets);
    if (this.#documents.at(Infinity)) this.#documents.push(time, undefined);

    const given = seriesIn(datasets, time);
    const all = this.#isCounter ? this.#rates(given, isWhole) : given;
    if (all.length === 0 && given.length > 0) return undefined;

    const kept = all.slice(0, MAX_KEPT);
    for (const series of kept) this.#append(series);
    const hasOthers = this.#lines.size > kept.length;
    if (isWhole && hasOthers) this.#endLines(time, new Set(kept.map(({ id }) => id)));
    if (isWhole && !isSame(kept, this.#members)) this.#members = kept.map(({ id }) => id);

    return {
      datasets: this.hasListenerFor('arrival') ? all.map((series) => datasetOf(series)) : [],
      members: isWhole ? this.#members : undefined,
      note: kept.length < all.length ? `${kept.length} of ${all.length} series kept` : undefined,
    };
  }

  protected override interrupt(time: number): void {
    this.#endLines(time, new Set());
  }

  protected override shift(ms: number): void {
    this.#documents.shift(ms);
    if (this.hasOwnTimes) return;

    this.#keptSince += ms;
    for (const line of this.#lines.values()) {
      line.buffer.shift(ms);
      line.seen += ms;
    }
    for (const [id, count] of this.#counts)
      this.#counts.set(id, { ...count, time: count.time + ms });
  }

  #keepDocument(time: number, datasets: Arrival['datasets']): Recorded {
    if (datasets !== this.#lastDocument) {
      const all = seriesIn(datasets, time).map((series) =>
        this.#isCounter ? { ...series, ...ratesOf(series) } : series,
      );
      const size = all.reduce((total, { times }) => total + times.length, 1);
      this.#documents.push(time, all, size);
      this.#documents.trim(SHARED_POINTS, time - this.retention);
    }
    this.#lastDocument = datasets;
    return { datasets: this.#documents.at(Infinity)!.map((series) => datasetOf(series)) };
  }

  #append({ id, heading, times, values }: KeyedSeries): void {
    const lines = this.#lines;
    const known = lines.get(id);
    const isFirstPoint = !known && times.length === 1;
    const line = known ?? {
      heading,
      buffer: new SeriesBuffer(isFirstPoint ? { times, values } : undefined),
      seen: 0,
      counted: 0,
      serial: this.#serial++,
    };
    this.#points -= line.counted;
    for (let index = isFirstPoint ? 1 : 0; index < times.length; index++) {
      line.buffer.push(times[index]!, values[index]!);
    }
    line.heading = heading;
    line.seen = line.buffer.lastTime;

    // Names come and go, as those of containers do.
    if (known) lines.delete(id);
    lines.set(id, line);
    for (const [oldest, { seen, counted }] of lines) {
      if (lines.size <= MAX_KEPT && seen >= line.seen - this.retention) break;
      lines.delete(oldest);
      this.#points -= counted;
    }

    const share = this.#points < SHARED_POINTS ? Infinity : Math.ceil(SHARED_POINTS / lines.size);
    const since = line.buffer.trim(Math.min(this.capacity, share), line.seen - this.retention);
    line.counted = line.buffer.length;
    this.#points += line.counted;
    if (since !== undefined) this.#keptSince = Math.max(this.#keptSince, since);
  }

  /** A series that has ended gets a gap, so that no line is drawn to its next point. */
  #endLines(time: number, goingOn: ReadonlySet<string>): void {
    for (const [id, { buffer, seen }] of this.#lines) {
      // The gap comes after the last point, so that the point can still be asked for by its time.
      const isOpen = buffer.lastTime === seen && !Number.isNaN(buffer.lastValue);
      if (isOpen && !goingOn.has(id)) buffer.push(Math.max(time, seen + 1), Number.NaN);
    }
  }

  #rates(counts: readonly KeyedSeries[], isWhole: boolean): KeyedSeries[] {
    const known = this.#counts;
    if (isWhole || known.size > MAX_KEPT) this.#counts = new Map();

    return counts.flatMap((series) => {
      const [time, count] = [series.times.at(-1)!, series.values.at(-1)!];
      const before = known.get(series.id);
      if (before?.time === time) {
        this.#counts.set(series.id, before);
        return [];
      }

      const reading = { time, took: this.hasOwnTimes ? 0 : this.source.took, count };
      const rate = before ? rateBetween(before, reading) : Number.NaN;
      this.#counts.set(series.id, { ...reading, rate });
      return before ? [{ ...series, ...pointAt(time, rate) }] : [];
    });
  }

  #inOrder(): string[] {
    return [...this.#lines].sort(([, a], [, b]) => a.serial - b.serial).map(([id]) => id);
  }

  /** A series up to a time, if it has a point by then. */
  #cut(id: string, time: number): KeyedSeries | undefined {
    const line = this.#lines.get(id);
    const points = line && between(line.buffer.points, -Infinity, time);
    return points?.times.length
      ? { id, heading: line!.heading, times: points.times, values: points.values }
      : undefined;
  }

  #withUnfinished(all: KeyedSeries[]): KeyedSeries[] {
    const { unfinished } = this;
    if (!unfinished || this.#isCounter) return all;

    const byId = new Map(all.map((series) => [series.id, series]));
    for (const last of seriesIn(unfinished.datasets, unfinished.time)) {
      byId.set(last.id, { ...last, ...joined([byId.get(last.id), last]) });
    }
    return [...byId.values()];
  }
}

/**
 * A slow answer may have been read when it was asked for, or just before it came. The rate lies
 * between what the two give, and of those the one that is nearest to the last rate is taken.
 */
function rateBetween(before: Count, after: Omit<Count, 'rate'>): number {
  const betweenAnswers = after.time - before.time;
  const betweenRequests = betweenAnswers - after.took + before.took;
  const [low, high] = [Math.max, Math.min].map((pick) =>
    growth(before.count, after.count, pick(betweenAnswers, betweenRequests)),
  ) as [number, number];

  return before.rate > low ? Math.min(before.rate, Number.isNaN(high) ? low : high) : low;
}

function isSame(all: readonly KeyedSeries[], ids: readonly string[]): boolean {
  return all.length === ids.length && all.every(({ id }, index) => id === ids[index]);
}
