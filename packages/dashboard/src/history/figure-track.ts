import { TimeSeries } from '@mullion/widgets';
import { type Figures, readFigures } from '../reading/figures.ts';
import { MAX_SERIES } from '../sources/source.ts';
import { type Recorded, Track } from './track.ts';

/** The numbers of one name. */
export interface Line {
  readonly values: TimeSeries;
  /** The last number, which `values` keeps only if it is finite. */
  latest: number;
  /** When a sample last had it. */
  seen: number;
}

/** Keeps a `TimeSeries` for each number in a feed's samples. */
export class FigureTrack extends Track {
  readonly lines: Map<string, Line> = new Map();

  #names: readonly string[] = [];
  readonly #counts = new Map<string, { time: number; count: number }>();

  protected override record(time: number, value: unknown): Recorded | undefined {
    const { source, selection } = this.feed;
    const isWhole = source.kind === 'polled';
    if (!isWhole && typeof value === 'string' && value.trim() === '') return undefined;

    const all = readFigures(value, selection.decimal ?? 'auto');
    const kept = all.size > MAX_SERIES ? new Map([...all].slice(0, MAX_SERIES)) : all;
    const figures = selection.counter ? this.#rates(time, kept) : kept;
    if (figures.size === 0 && all.size > 0) return undefined;

    const readings = [...figures].map(([name, figure]) => ({
      name,
      value: figure * (selection.multiply ?? 1),
    }));
    for (const { name, value } of readings) this.#append(name, time, value);

    // A poll tells of every series, so one that it lacks has gone. A line need tell of only some.
    if (isWhole) this.#endLines(time, (name) => !figures.has(name));
    const names = [...(isWhole ? figures : this.lines).keys()];
    const isSame =
      names.length === this.#names.length &&
      names.every((name, index) => name === this.#names[index]);
    if (!isSame) this.#names = names;

    const note = kept.size < all.size ? `${kept.size} of ${all.size} series` : undefined;
    return { readings, names: this.#names, note };
  }

  protected override interrupt(time: number): void {
    this.#endLines(time, () => true);
  }

  /** The value of a series in the sample of a time. */
  valueAt(name: string, time: number): number {
    const line = this.lines.get(name);
    if (!line) return Number.NaN;
    return time >= line.seen ? line.latest : (line.values.valueAt(time) ?? Number.NaN);
  }

  #append(name: string, time: number, value: number): void {
    let line = this.lines.get(name);
    if (!line) {
      this.#makeRoom();
      const values = new TimeSeries({ capacity: this.capacity, maxAge: this.retention });
      line = { values, latest: value, seen: time };
      this.lines.set(name, line);
    }

    line.values.append(time, value);
    line.latest = value;
    line.seen = time;
  }

  /** Names come and go, as those of containers do. The one that has been gone longest is dropped. */
  #makeRoom(): void {
    if (this.lines.size < MAX_SERIES) return;

    const [name] = [...this.lines].reduce((a, b) => (b[1].seen < a[1].seen ? b : a));
    this.lines.delete(name);
  }

  #endLines(time: number, hasEnded: (name: string) => boolean): void {
    for (const [name, { values }] of this.lines) {
      if (hasEnded(name) && values.latest?.value !== undefined) values.append(time, undefined);
    }
  }

  /** A counter that falls has been reset, and its growth in between is not known. */
  #rates(time: number, counts: Figures): Figures {
    const rates: Figures = new Map();

    for (const [name, count] of counts) {
      const before = this.#counts.get(name);
      if (before?.time === time) continue;

      this.#counts.delete(name);
      this.#counts.set(name, { time, count });
      if (!before) continue;

      const growth = count < before.count ? Number.NaN : count - before.count;
      rates.set(name, (growth * 1000) / (time - before.time));
    }

    for (const name of this.#counts.keys()) {
      if (this.#counts.size <= MAX_SERIES) break;
      this.#counts.delete(name);
    }
    return rates;
  }
}
