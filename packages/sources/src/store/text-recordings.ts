import { cellOf, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Arrival } from '@mullion/data/read/arrival.ts';
import { textOf } from '@mullion/data/read/selection.ts';
import { History } from './history.ts';
import { type Recorded, Recording } from './recording.ts';

/** The characters that one recording keeps. */
const MAX_TEXT = 8 * 2 ** 20;
/** What an entry and a cell cost beside their text, so that a flood of empty ones is bounded too. */
const ENTRY_SIZE = 100;
const CELL_SIZE = 20;

/** The one cell of an arrival of text. */
export function textIn(datasets: readonly Dataset[]): string {
  const column = datasets[0]?.columns[0];
  return column ? String(cellOf(column, 0) ?? '') : '';
}

/** Keeps each sample whole, for as long as it differs from the one before. */
export class SnapshotRecording extends Recording {
  readonly #snapshots = new History<Arrival>();
  #last: { arrival: Arrival; text: string | undefined } | undefined;

  at(time: number): Arrival | undefined {
    return (time === Infinity && this.unfinished) || this.#snapshots.at(time);
  }

  override hasDropped(time: number): boolean {
    return this.#snapshots.hasDropped(time) || super.hasDropped(time);
  }

  protected override shift(ms: number): void {
    this.#snapshots.shift(ms);
  }

  protected override record(time: number, arrival: Arrival): Recorded {
    const { datasets, value } = arrival;
    const cells = datasets.reduce((sum, each) => sum + lengthOf(each) * each.columns.length, 0);
    const text = value === undefined && datasets.length > 0 ? undefined : textOf(value);
    const isSame =
      text === undefined ? datasets === this.#last?.arrival.datasets : text === this.#last?.text;

    if (!isSame) {
      this.#snapshots.push(time, arrival, ENTRY_SIZE + cells * CELL_SIZE + (text?.length ?? 0));
      this.#snapshots.trim(MAX_TEXT, time - this.retention);
    }
    this.#last = { arrival, text };
    return { datasets };
  }
}

/** Passes each line on to the alerts that judge it, and keeps none. */
export class LineRecording extends Recording {
  protected override shift(): void {}

  protected override record(_time: number, { datasets }: Arrival): Recorded {
    return { datasets };
  }
}
