import {
  type Dataset,
  identityOf,
  type NumberColumn,
  numbersOf,
  type Transform,
  timeOf,
} from '../dataset/dataset.ts';
import { gather, numberIn, withColumns } from './columns.ts';

/** Rates that should be equal differ by this much, from rounding. */
const NOISE = 1e-9;

interface Bucket {
  readonly dataset: Dataset;
  readonly column: NumberColumn;
  readonly title: string;
  readonly bound: number;
}

/** The number in a label such as `le`. */
export function boundOf(text: string | undefined): number | null {
  return numberIn(text?.replace(/^([+-]?)inf$/i, '$1Infinity'));
}

function bucketOf(dataset: Dataset): Bucket | undefined {
  const [column, ...others] = numbersOf(dataset);
  const title = column?.labels.le;
  const bound = boundOf(title);
  if (!column || others.length > 0 || bound === null) return undefined;
  return { dataset, column, title: title!, bound };
}

function timesOf({ dataset, column }: Bucket): (number | null)[] {
  return Array.from(timeOf(dataset)?.values ?? Array.from(column.values, (_, row) => row));
}

function without(bucket: Bucket, below: Bucket | undefined): ArrayLike<number | null> {
  if (!below) return bucket.column.values;

  const lower = new Map(timesOf(below).map((time, row) => [time, below.column.values[row]]));
  return timesOf(bucket).map((time, row) => {
    const value = bucket.column.values[row] ?? null;
    if (value === null) return null;

    const own = value - (lower.get(time) ?? 0);
    return own < NOISE ? 0 : own;
  });
}

/**
 * Orders the series of a histogram by their label `le`, and takes from each what the one below has
 * counted. Series that differ in other labels are histograms of their own. The rest stay as they are.
 */
export function buckets(): Transform {
  return (datasets) => {
    const all = datasets.map(bucketOf);
    const histograms = gather(
      all.filter((bucket) => bucket !== undefined),
      ({ dataset, column }) =>
        identityOf({ name: dataset.query, labels: { ...column.labels, le: '' } }),
    );

    const counted = [...histograms.values()].flatMap((histogram) =>
      histogram
        .sort((a, b) => a.bound - b.bound || 0)
        .map((bucket, at) => {
          const { dataset, column, title } = bucket;
          const own = { ...column, title, printed: undefined };
          const values = without(bucket, histogram[at - 1]);
          return withColumns(
            dataset,
            dataset.columns.map((each) => (each === column ? { ...own, values } : each)),
          );
        }),
    );
    return [...datasets.filter((_, at) => !all[at]), ...counted];
  };
}
