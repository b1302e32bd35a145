import type { Transform } from '../dataset/dataset.ts';
import { type Columns, type Shown, shownColumns, testFor, withColumns } from './columns.ts';

/** Keeps some columns, in the order that they have. A dataset that is left with none goes. */
export function pick(columns: Columns): Transform {
  return (datasets) => {
    const test = testFor(columns, datasets);
    return shownColumns(datasets).flatMap((all, at) => {
      const kept = all.filter(({ column, name }) => test(column, name)).map(({ column }) => column);
      return kept.length > 0 ? [withColumns(datasets[at]!, kept)] : [];
    });
  };
}

export function drop(columns: Columns): Transform {
  return (datasets) => {
    const test = testFor(columns, datasets);
    return pick((column, name) => !test(column, name))(datasets);
  };
}

/** Orders the columns of each dataset. */
export function arrange(compare: (a: Shown, b: Shown) => number): Transform {
  return (datasets) =>
    shownColumns(datasets).map((all, at) =>
      withColumns(
        datasets[at]!,
        all.sort(compare).map(({ column }) => column),
      ),
    );
}
