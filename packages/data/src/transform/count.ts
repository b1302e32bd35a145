import { type Column, lengthOf, type Transform } from '../dataset/dataset.ts';
import { groupOverTime } from './group-over-time.ts';
import { addNotices, findGroups } from './row-groups.ts';

export interface CountOptions {
  /** The milliseconds in a bucket of time. With it, each group is a series. */
  every?: number | null | undefined;
  by?: readonly string[] | null | undefined;
}

/** Counts rows, into a column named `count`. */
export function count({ every, by: given }: CountOptions): Transform {
  const by = given ?? [];
  if (every != null) {
    return groupOverTime(every, by, () => [{ name: 'count', reduce: (rows) => rows.length }]);
  }

  return (datasets) =>
    findGroups(datasets, by).map(({ dataset, groups, notice }) => {
      const keys = by.map(
        (name): Column => ({
          type: 'text',
          name,
          labels: {},
          values: groups.map(({ labels }) => labels[name] || null),
        }),
      );
      const values = by.length > 0 ? groups.map(({ rows }) => rows.length) : [lengthOf(dataset)];
      const counts: Column = { type: 'number', name: 'count', labels: {}, values };
      return addNotices({ query: dataset.query, columns: [...keys, counts] }, [notice]);
    });
}
