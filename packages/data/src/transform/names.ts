import type { Column, Dataset, Labels } from '../dataset/dataset.ts';

/** The name of a column that has nothing to say for itself. */
export const VALUE = 'Value';

export function writeLabels(labels: Labels): string {
  const pairs = Object.keys(labels)
    .sort()
    .map((key) => `${key}="${labels[key]}"`);
  return pairs.length > 0 ? `{${pairs.join(', ')}}` : '';
}

/** The one label that there is in all the data, if there is just one. Its values need no name. */
function onlyLabel(datasets: readonly Dataset[]): string | undefined {
  let only: string | undefined;
  for (const { columns } of datasets) {
    for (const key of columns.flatMap((column) => Object.keys(column.labels))) {
      only ??= key;
      if (key !== only) return undefined;
    }
  }
  return only;
}

/**
 * What each column is called: its `settings.name`, else its `title`, else its name and labels.
 * Columns of one dataset that have only the same name are numbered, as `Time 1` and `Time 2`.
 */
export function shownNames(datasets: readonly Dataset[]): Map<Column, string> {
  const names = new Map<Column, string>();
  const only = onlyLabel(datasets);

  for (const { columns } of datasets) {
    const counts = new Map<string, number>();
    const places = columns.map(({ name }) => {
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return counts.get(name)!;
    });

    const describe = ({ name, labels }: Column, place: number): string => {
      const rest = only === undefined ? writeLabels(labels) : Object.values(labels)[0];
      if (rest) return name && name !== VALUE ? `${name} ${rest}` : rest;
      return counts.get(name)! > 1 ? `${name || VALUE} ${place}` : name || VALUE;
    };

    columns.forEach((column, at) => {
      const { name, formerName } = column.settings ?? {};
      names.set(column, name || column.title || formerName || describe(column, places[at]!));
    });
  }
  return names;
}
