import { type Dataset, identityOf } from '@mullion/data/dataset/dataset.ts';
import { nameSeries, toldApart } from '@mullion/data/dataset/legend.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { type Series, seriesIn } from '@mullion/data/dataset/series.ts';
import type { Sample } from '../source/source.ts';
import type { Answer } from './answer.ts';

/** The answer to one poll. */
export interface Poll {
  /** By the app's clock. */
  readonly time: number;
  /** Series of one point each. */
  readonly datasets: readonly Dataset[];
  readonly notices: readonly string[];
}

const MAX_REMEMBERED_NAMES = 10_000;

/** Makes what a query's `sample` event gives: a number for each name, at each time. */
export class Sampler {
  readonly #query: string;
  readonly #legend: string | null | undefined;
  readonly #maxSeries: number;
  /** Names that several series have had. One label set keeps one name, as others come and go. */
  readonly #ambiguous = new Set<string>();

  constructor(query: string, legend: string | null | undefined, maxSeries: number) {
    this.#query = query;
    this.#legend = legend;
    this.#maxSeries = maxSeries;
  }

  /** Panels read the poll itself. So where nothing listens, its series are named only if the sample is read. */
  lazySampleOf(poll: Poll, past: Answer): Sample<Record<string, number>> {
    let sample: Sample<Record<string, number>> | undefined;
    const read = () => {
      sample ??= this.samplesOf(poll, past, 0, 1)[0]!;
      return sample;
    };

    return {
      time: poll.time,
      get value() {
        return read().value;
      },
      get note() {
        return read().note;
      },
    };
  }

  /** `past` is missing if it could not be had. Its times are `skew` before ours, and `step` apart. */
  samplesOf(
    { time, datasets, notices }: Poll,
    past: Answer | undefined,
    skew: number,
    step: number,
  ): Sample<Record<string, number>>[] {
    const data = seriesIn(datasets, time);
    const earlier = seriesIn(past?.datasets ?? [], time);
    const names = this.#namesOf(data, earlier);
    const present = data.map((series) => ({ ...series, times: Float64Array.of(time - skew) }));
    const steps: [string, number][][] = [[]];

    for (const some of [earlier, present]) {
      const byId = new Map(some.map((series) => [identityOf(series.heading), series]));
      for (const [id, name] of names) {
        const { times, values = [] } = byId.get(id) ?? {};
        for (const [index, value] of values.entries()) {
          const back = Math.round((time - skew - times![index]!) / step);
          steps[back] ??= [];
          steps[back].push([name, value]);
        }
      }
    }

    const notes = new Set([...notices, ...(past?.notices ?? ['no history'])]);
    if (names.size < data.length) notes.add(`${names.size} of ${data.length} series`);

    // A step with nothing in it is a gap.
    return Array.from(steps, (entries = [], back) => ({
      time: time - back * step,
      value: Object.fromEntries(entries),
      ...(back > 0 ? { past: true } : { note: [...notes].join('; ') || undefined }),
    })).reverse();
  }

  /** Of those that are kept, by identity. The series that are there now come before those that have gone. */
  #namesOf(present: readonly Series[], past: readonly Series[]): Map<string, string> {
    if (this.#ambiguous.size > MAX_REMEMBERED_NAMES) this.#ambiguous.clear();

    const all = new Map([...present, ...past].map(({ heading }) => [identityOf(heading), heading]));
    const headings = [...all.values()];
    const names = toldApart(
      headings.map(({ labels }) => labels),
      nameSeries(headings, this.#legend, this.#query),
      this.#ambiguous,
    );
    const named = [...all.keys()].map((id, index) => [id, names[index]!] as const);

    return new Map(
      [named.slice(0, present.length), named.slice(present.length)]
        .flatMap((some) => inNaturalOrder(some, ([, name]) => name))
        .slice(0, this.#maxSeries),
    );
  }
}
