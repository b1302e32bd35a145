import { type Dataset, numbersOf } from '@mullion/data/dataset/dataset.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import type { Heading } from '@mullion/data/dataset/series.ts';
import { namesOf, toldApart } from '@mullion/sources/prometheus/names.ts';
import { isRanged } from '@mullion/sources/store/recordings.ts';
import type { Input } from '@mullion/sources/store/tap.ts';

const MOST_REMEMBERED = 10_000;

/** Says what the series of one input are called. Nothing that is kept depends on it. */
export class Namer {
  readonly #input: Input;
  /** Names that several series have had. One label set keeps one name, as others come and go. */
  readonly #ambiguous = new Set<string>();

  constructor(input: Input) {
    this.#input = input;
  }

  /** Without the input's label. */
  namesOf(all: readonly Heading[]): string[] {
    const input = this.#input;
    if (!isRanged(input)) return all.map(({ name, title }) => title ?? name);

    const labels = all.map((heading) => heading.labels);
    const names = namesOf(labels, input.legend ?? input.source.options.legend, input.source.query);
    if (this.#ambiguous.size > MOST_REMEMBERED) this.#ambiguous.clear();
    return input.asking ? names : toldApart(labels, names, this.#ambiguous);
  }

  titlesOf(all: readonly Heading[]): string[] {
    const { label, field } = this.#input.selection;
    return this.namesOf(all).map(
      (name) => [label, name].filter(Boolean).join(' ') || (field ?? ''),
    );
  }

  /** Datasets of one series each, with titles. A server gives a poll's in no order, so those are sorted. */
  titled(datasets: readonly Dataset[]): Dataset[] {
    const { selection, asking } = this.#input;
    const columns = datasets.map((dataset) => numbersOf(dataset)[0]!);
    const titles = this.titlesOf(columns);
    const settings = selection.color == null ? undefined : { color: selection.color };

    const all = datasets.map((dataset, index) => ({
      ...dataset,
      columns: [dataset.columns[0]!, { ...columns[index]!, title: titles[index], settings }],
    }));
    return isRanged(this.#input) && !asking
      ? inNaturalOrder(all, (each) => each.columns[1]!.title!)
      : all;
  }
}
