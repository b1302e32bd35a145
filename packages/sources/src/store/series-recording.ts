import { type Dataset, identityOf, numbersOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import {
  between,
  datasetOf,
  growth,
  type Heading,
  joined,
  pointAt,
  ratesOf,
  type Series,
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

/** A series by its identity. */
export type Kept = Series & { readonly id: string };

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

/** Keeps the points of each series in a feed's samples. */
export class SeriesRecording extends Recording {
  /** From the one that has been gone longest. */
  #lines = new Map<string, Line>();
  /** Samples that have times of their own are each the whole history. */
  #documents = new History<readonly Kept[] | undefined>();
  #counts = new Map<string, { time: number; count: number }>();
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
  at(time: number): Kept[] {
    const document = this.#documents.at(time);
    if (document) return [...document];

    // Lines may have times of their own, which are not those of their coming.
    const { dataTime = -Infinity, members } = this.stateAt(time);
    const upTo = time === Infinity ? time : dataTime;

    const all = (members ?? this.#inOrder()).flatMap((id) =>
      this.#cut(id, Math.min(upTo, this.#lines.get(id)?.seen ?? upTo)),
    );
    return time === Infinity ? this.#withUnfinished(all) : all;
  }

  /** Every series that was there at some time in a span, with its gaps. */
  over(from: number, to: number): Kept[] {
    const document = this.#documents.at(to);
    if (document) return [...document];

    const { members } = this.stateAt(to);
    const current = members && new Set(members);
    const all = this.#inOrder()
      .filter((id) => !current || current.has(id) || this.#lines.get(id)!.seen >= from)
      .flatMap((id) => this.#cut(id, to));
    return to === Infinity ? this.#withUnfinished(all) : all;
  }

  protected override record(time: number, arrival: Arrival): Recorded | undefined {
    const { datasets, isWhole } = arrival;
    if (isWhole && datasets.some(timeOf)) return this.#keepDocument(time, datasets);
    if (this.#documents.at(Infinity)) this.#documents.push(time, undefined);

    const given = seriesIn(datasets, time);
    const all = this.#isCounter ? this.#rates(given, isWhole) : given;
    if (all.length === 0 && given.length > 0) return undefined;

    const kept = all.slice(0, MAX_KEPT);
    for (const series of kept) this.#append(series);
    if (isWhole) this.#endLines(time, new Set(kept.map(({ id }) => id)));
    if (isWhole && !isSame(kept, this.#members)) this.#members = kept.map(({ id }) => id);

    return {
      datasets: all.map((series) => datasetOf(series)),
      members: isWhole ? this.#members : undefined,
      note: kept.length < all.length ? `${kept.length} of ${all.length} series kept` : undefined,
    };
  }

  protected override interrupt(time: number): void {
    this.#endLines(time, new Set());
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

  #append({ id, heading, times, values }: Kept): void {
    const lines = this.#lines;
    const line = lines.get(id) ?? {
      heading,
      buffer: new SeriesBuffer(),
      seen: 0,
      counted: 0,
      serial: this.#serial++,
    };
    this.#points -= line.counted;
    for (let index = 0; index < times.length; index++) {
      line.buffer.push(times[index]!, values[index]!);
    }
    line.heading = heading;
    line.seen = line.buffer.lastTime;

    // Names come and go, as those of containers do.
    lines.delete(id);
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
    if (since === undefined) return;

    this.#keptSince = Math.max(this.#keptSince, since);
    if (this.wholeSince < since) this.wholeSince = since;
  }

  /** A series that has ended gets a gap, so that no line is drawn to its next point. */
  #endLines(time: number, goingOn: ReadonlySet<string>): void {
    for (const [id, { buffer, seen }] of this.#lines) {
      // The gap comes after the last point, so that the point can still be asked for by its time.
      const isOpen = buffer.lastTime === seen && !Number.isNaN(buffer.lastValue);
      if (isOpen && !goingOn.has(id)) buffer.push(Math.max(time, seen + 1), Number.NaN);
    }
  }

  #rates(counts: readonly Kept[], isWhole: boolean): Kept[] {
    const known = this.#counts;
    if (isWhole || known.size > MAX_KEPT) this.#counts = new Map();

    return counts.flatMap((series) => {
      const [time, count] = [series.times.at(-1)!, series.values.at(-1)!];
      const before = known.get(series.id);
      this.#counts.set(series.id, before?.time === time ? before : { time, count });
      if (!before || before.time === time) return [];
      return [{ ...series, ...pointAt(time, growth(before.count, count, time - before.time)) }];
    });
  }

  #inOrder(): string[] {
    return [...this.#lines].sort(([, a], [, b]) => a.serial - b.serial).map(([id]) => id);
  }

  /** A series up to a time, if it has a point by then. */
  #cut(id: string, time: number): Kept[] {
    const line = this.#lines.get(id);
    const points = line && between(line.buffer.points, -Infinity, time);
    return points?.times.length ? [{ id, heading: line!.heading, ...points }] : [];
  }

  #withUnfinished(all: Kept[]): Kept[] {
    const { unfinished } = this;
    if (!unfinished || this.#isCounter) return all;

    const byId = new Map(all.map((series) => [series.id, series]));
    for (const last of seriesIn(unfinished.datasets, unfinished.time)) {
      byId.set(last.id, { ...last, ...joined([byId.get(last.id), last]) });
    }
    return [...byId.values()];
  }
}

/** Those without times of their own are of `time`. Rows that are alike in all but value are numbered. */
export function seriesIn(datasets: readonly Dataset[], time: number): Kept[] {
  const counts = new Map<string, number>();
  const now = Float64Array.of(time);

  return datasets.flatMap((dataset) => {
    const own = timeOf(dataset);
    const times = own ? packed(own.values) : now;

    return numbersOf(dataset).map(({ name, labels, title, values }) => {
      const identity = identityOf({ name, labels });
      const count = (counts.get(identity) ?? 0) + 1;
      counts.set(identity, count);

      const id = count > 1 ? `${identity}${count}` : identity;
      return { id, heading: { name, labels, title }, times, values: packed(values) };
    });
  });
}

function packed(values: ArrayLike<number | null>): Float64Array {
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}

function isSame(all: readonly Kept[], ids: readonly string[]): boolean {
  return all.length === ids.length && all.every(({ id }, index) => id === ids[index]);
}
