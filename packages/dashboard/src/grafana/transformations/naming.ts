// Which names a transformation goes by. Grafana keeps a column's name from the time that a step
// looks it up until one builds the table anew, so `job 1` stays that when `job 2` has gone.
import type { Column, Dataset, Transform } from '@mullion/data/dataset/dataset.ts';
import { mapColumns, shownColumns } from '@mullion/data/transform/columns.ts';
import { shownNames } from '@mullion/data/transform/names.ts';

export function keepNames(datasets: readonly Dataset[]): readonly Dataset[] {
  const names = shownNames(datasets);
  return mapColumns(datasets, (column) => ({
    ...column,
    settings: { ...column.settings, formerName: names.get(column) },
  }));
}

/** With `'name'`, the names that steps have given go too. */
export function forgetNames(
  datasets: readonly Dataset[],
  key: 'formerName' | 'name' = 'formerName',
): readonly Dataset[] {
  return mapColumns(datasets, (column) => ({
    ...column,
    settings: { ...column.settings, formerName: undefined, [key]: undefined },
  }));
}

/** For a step that names the columns of each dataset as if there were no other. */
export function separately(step: Transform): Transform {
  return (datasets) =>
    datasets.length > 1 ? forgetNames(datasets).flatMap((each) => step([each])) : step(datasets);
}

/** The column of each dataset that is shown as `name`. The name that it had before a rename finds none. */
export function findShown(datasets: readonly Dataset[], name: unknown): (Column | undefined)[] {
  return shownColumns(datasets).map((all) => all.find((each) => each.name === name)?.column);
}
