import {
  allNumbersOf,
  type Column,
  type Dataset,
  numbersOf,
} from '@mullion/data/dataset/dataset.ts';
import { nameSeries, toldApart } from '@mullion/data/dataset/legend.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import type { Heading } from '@mullion/data/dataset/series.ts';
import type { QuerySpec } from './query.ts';

const MOST_REMEMBERED = 10_000;

/** Says what the series of one query are called. Nothing that is kept depends on it. */
export class SeriesNames {
  readonly #spec: QuerySpec;
  /** Names that several series have had. One label set keeps one name, as others come and go. */
  readonly #ambiguous = new Set<string>();

  constructor(spec: QuerySpec) {
    this.#spec = spec;
  }

  /** Without the query's label. */
  namesOf(all: readonly Heading[]): string[] {
    const { request, legend, verbatim } = this.#spec;
    if (!request) return all.map(({ name, title }) => title ?? name);

    const names = nameSeries(all, legend, request.text);
    if (verbatim) return names;

    if (this.#ambiguous.size > MOST_REMEMBERED) this.#ambiguous.clear();
    const labels = all.map((heading) => heading.labels);
    return toldApart(labels, names, this.#ambiguous).map((name, index) => name || names[index]!);
  }

  titlesOf(all: readonly Heading[]): string[] {
    const { label, field } = this.#spec.selection;
    return this.namesOf(all).map(
      (name) => (label && name ? `${label} ${name}` : label || name) || (field ?? ''),
    );
  }

  /** Gives each column of numbers its title, and each dataset its query. A server gives its series in no order, so those are sorted. */
  titled(datasets: readonly Dataset[]): readonly Dataset[] {
    const { id: query, selection, request, verbatim } = this.#spec;
    const titles = this.titlesOf(allNumbersOf(datasets));
    const { color } = selection;
    let next = 0;

    const name = (column: Column): Column => {
      if (column.type !== 'number') return column;

      const settings = color == null ? column.settings : { ...column.settings, color };
      return { ...column, title: titles[next++], settings };
    };
    const all = datasets.map((dataset) => ({
      ...dataset,
      query,
      columns: dataset.columns.map(name),
    }));

    const isSorted = !verbatim && request?.dataSource.isStepwise?.(request.text);
    return isSorted ? inNaturalOrder(all, (each) => numbersOf(each)[0]?.title ?? '') : all;
  }
}
