import type { Datum } from '@mullion/widgets';
import { type Column, type Dataset, lengthOf, type Transform, timeOf } from '../dataset/dataset.ts';
import {
  cellsOf,
  checkSize,
  columnOf,
  findColumns,
  gather,
  indexes,
  jointQuery,
  NoSuchColumn,
  takeCells,
} from './columns.ts';

export interface JoinOptions {
  /** @defaultValue the time */
  on?: string | null | undefined;
  /**
   * `'outer'` and `'inner'` are those of SQL. `'aligned'` has one row for each key, with the last
   * that each dataset has for it, in order of numbers or times.
   * @defaultValue `'outer'`, or `'aligned'` for the time
   */
  mode?: 'outer' | 'inner' | 'aligned' | null | undefined;
}

/** The keys of the result, and for each dataset the row that goes with each, or -1. */
interface Pairing {
  readonly keys: Datum[];
  readonly rows: number[][];
}

function align(all: readonly Datum[][], width: number): Pairing {
  const first = all[0]!;
  const isSame = all.every(
    (each) => each.length === first.length && each.every((key, row) => key === first[row]),
  );
  const keys = isSame ? [...first] : [...new Set(all.flat())];
  const order = indexes(keys.length);
  if (keys.every((key) => typeof key === 'number')) order.sort((a, b) => keys[a]! - keys[b]!);
  checkSize(keys.length, width);

  const sorted = order.map((row) => keys[row]!);
  const rows = all.map((each) => {
    if (isSame) return order;
    const places = new Map(each.map((key, row) => [key, row]));
    return sorted.map((key) => places.get(key) ?? -1);
  });
  return { keys: sorted, rows };
}

function pair(all: readonly Datum[][], width: number, isInner: boolean): Pairing {
  // An empty key matches no other, and a number matches the text that spells it.
  const groups = all.map((each) =>
    gather(indexes(each.length), (row) => (each[row] === null ? {} : String(each[row]))),
  );
  const pairing: Pairing = { keys: [], rows: all.map(() => []) };

  for (const key of new Set(groups.flatMap((each) => [...each.keys()]))) {
    const owner = groups.findIndex((each) => each.has(key));
    const choices = groups.map((each) => each.get(key) ?? (isInner ? [] : [-1]));
    const count = choices.reduce((product, { length }) => product * length, 1);
    checkSize(pairing.keys.length + count, width);

    for (let combination = 0; combination < count; combination++) {
      let rest = combination;
      for (let at = choices.length - 1; at >= 0; at--) {
        pairing.rows[at]!.push(choices[at]![rest % choices[at]!.length]!);
        rest = Math.floor(rest / choices[at]!.length);
      }
      pairing.keys.push(all[owner]![choices[owner]![0]!]!);
    }
  }
  return pairing;
}

/** Makes one table of several, side by side, by a column that each of them has. */
export function join({ on, mode }: JoinOptions = {}): Transform {
  return (all) => {
    const datasets = all.filter(({ columns }) => columns.length > 0);
    if (datasets.length <= 1) return datasets;

    const found = on ? findColumns(datasets, on) : datasets.map(timeOf);
    const lacking = datasets[found.indexOf(undefined)];
    if (lacking) throw new NoSuchColumn(on ?? 'Time', [lacking]);

    const cells = (found as Column[]).map(cellsOf);
    const width = datasets.reduce((sum, { columns }) => sum + columns.length, 0);
    const isAligned = mode ? mode === 'aligned' : !on;
    const { keys, rows } = isAligned ? align(cells, width) : pair(cells, width, mode === 'inner');

    const others = datasets.flatMap(({ columns }, at) =>
      columns.filter((each) => each !== found[at]).map((each) => takeCells(each, rows[at]!)),
    );
    const columns = [columnOf(found[0]!, keys), ...others];
    return [{ query: jointQuery(datasets), columns, step: sharedStep(datasets) }];
  };
}

function sharedStep(datasets: readonly Dataset[]): number | undefined {
  const step = datasets[0]?.step;
  return datasets.every((each) => each.step === step) ? step : undefined;
}

/** Puts all the columns side by side, row by row as they come. */
export function adjoin(): Transform {
  return (datasets) => {
    if (datasets.length <= 1) return datasets;

    const columns = datasets.flatMap((each) => each.columns);
    const length = datasets.reduce((most, each) => Math.max(most, lengthOf(each)), 0);
    checkSize(length, columns.length);

    const rows = indexes(length);
    return [{ query: jointQuery(datasets), columns: columns.map((each) => takeCells(each, rows)) }];
  };
}
