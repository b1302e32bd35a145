import type { Datum } from '@mullion/widgets';
import { lengthOf, type Transform } from '../dataset/dataset.ts';
import { findColumns, indexes, takeRows } from './columns.ts';

interface Condition {
  readonly column: string;
  test(cell: Datum): boolean;
}

interface FilterOptions {
  /** @defaultValue `'all'` */
  match?: 'all' | 'any' | undefined;
  /** The rows that match go, and the others stay. */
  exclude?: boolean | undefined;
  /** Finds a condition's column in each dataset. The usual way throws if none has it. */
  find?: typeof findColumns | undefined;
}

/** Keeps the rows that meet some conditions. No row meets one about a column that it lacks. */
export function filter(conditions: readonly Condition[], options: FilterOptions = {}): Transform {
  const quantifier = options.match === 'any' ? 'some' : 'every';

  return (datasets) => {
    const found = conditions.map(({ column }) => (options.find ?? findColumns)(datasets, column));

    return datasets.map((dataset, at) => {
      const meets = (row: number): boolean =>
        conditions[quantifier](({ test }, index) => {
          const column = found[index]![at];
          return column !== undefined && test(column.values[row] ?? null);
        });
      const rows = indexes(lengthOf(dataset)).filter((row) => meets(row) === !options.exclude);
      return { ...takeRows(dataset, rows), step: dataset.step };
    });
  };
}
