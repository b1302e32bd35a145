type Values = ArrayLike<number | null>;
type Reduction = (values: Values) => number | null;

/** Where the first value that is neither missing nor NaN stands, from the start or the end, or -1. */
function knownIndex(values: ArrayLike<unknown>, from: 'start' | 'end'): number {
  const step = from === 'start' ? 1 : -1;
  for (let at = step > 0 ? 0 : values.length - 1; at >= 0 && at < values.length; at += step) {
    if (values[at] != null && !Number.isNaN(values[at])) return at;
  }
  return -1;
}

const firstKnown: Reduction = (values) => values[knownIndex(values, 'start')] ?? null;
const lastKnown: Reduction = (values) => values[knownIndex(values, 'end')] ?? null;

/** Goes through the values that are neither missing nor NaN. With none, there is no result. */
function fold(start: number, add: (sofar: number, value: number) => number): Reduction {
  return (values) => {
    let result: number | null = null;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value != null && !Number.isNaN(value)) result = add(result ?? start, value);
    }
    return result;
  };
}

const min = fold(Infinity, Math.min);
const max = fold(-Infinity, Math.max);
const total = fold(0, (sum, value) => sum + value);
const countKnown = fold(0, (count) => count + 1);

function present(values: Values): number[] {
  return Array.from(values).filter((value) => value != null);
}

function ofKnown(reduction: (known: number[]) => number | null): Reduction {
  return (values) => {
    const known = present(values).filter((value) => !Number.isNaN(value));
    return known.length > 0 ? reduction(known) : null;
  };
}

const mean: Reduction = (values) => {
  const count = countKnown(values);
  return count && total(values)! / count;
};

const variance = ofKnown((known) => {
  const middle = mean(known)!;
  return mean(known.map((value) => (value - middle) ** 2)) ?? Number.NaN;
});

const steps = (known: number[]): number[] => known.slice(1).map((value, at) => value - known[at]!);
const ordered = (known: number[]): Float64Array => Float64Array.from(known).sort();

const NAMED = {
  last: (values) => values[values.length - 1] ?? null,
  lastKnown,
  first: (values) => values[0] ?? null,
  firstKnown,
  mean,
  min,
  max,
  sum: (values) => total(values) ?? 0,
  count: (values) => present(values).length,
  /** Missing values count too. */
  countAll: (values) => values.length,
  distinct: (values) => new Set(present(values)).size,
  changes: (values) =>
    present(values).filter((value, at, all) => at > 0 && value !== all[at - 1]).length,
  range: ofKnown((known) => max(known)! - min(known)!),
  median: ofKnown((known) => {
    const all = ordered(known);
    return (all[(all.length - 1) >> 1]! + all[all.length >> 1]!) / 2;
  }),
  variance,
  deviation: (values) => {
    const squared = variance(values);
    return squared && Math.sqrt(squared);
  },
  difference: ofKnown((known) => known.at(-1)! - known[0]!),
  differencePercent: ofKnown((known) => ((known.at(-1)! - known[0]!) / known[0]!) * 100),
  /** The sum of the rises. A fall is taken for a reset, and the step after it is left out too. */
  rise: ofKnown(
    (known) => total(steps(known).filter((step, at, all) => step >= 0 && !(all[at - 1]! < 0))) ?? 0,
  ),
  minStep: ofKnown((known) => min(steps(known))),
  minPositive: ofKnown((known) => min(known.filter((value) => value > 0))),
  /** 1 for yes, and 0 for no. */
  allZero: (values) => Number(min(values) === 0 && max(values) === 0),
  allMissing: (values) => Number(firstKnown(values) === null),
} satisfies Record<string, Reduction>;

/** A way to make one figure of many. Percentiles run from `'p1'` to `'p99'`. */
export type Reducer =
  | 'last'
  | 'lastKnown'
  | 'first'
  | 'firstKnown'
  | 'mean'
  | 'min'
  | 'max'
  | 'sum'
  | 'count'
  | 'countAll'
  | 'distinct'
  | 'changes'
  | 'range'
  | 'median'
  | 'variance'
  | 'deviation'
  | 'difference'
  | 'differencePercent'
  | 'rise'
  | 'minStep'
  | 'minPositive'
  | 'allZero'
  | 'allMissing'
  | `p${number}`;

export const REDUCERS: readonly Reducer[] = [
  ...(Object.keys(NAMED) as (keyof typeof NAMED)[]),
  ...Array.from({ length: 99 }, (_, index) => `p${index + 1}` as const),
];

/** Only `first`, `last` and the counts take notice of NaN. A percentile is always one of the values. */
export function reduce(values: ArrayLike<number | null>, reducer: Reducer): number | null {
  if (Object.hasOwn(NAMED, reducer)) return NAMED[reducer as keyof typeof NAMED](values);

  const share = Number(reducer.slice(1)) / 100;
  return ofKnown((known) => ordered(known)[Math.round((known.length - 1) * share)] ?? null)(values);
}

/** For a reducer whose result is not in the unit of its values. */
export function unitOfReducer(reducer: Reducer): 'number' | 'percent' | undefined {
  if (reducer === 'differencePercent') return 'percent';
  return ['count', 'countAll', 'distinct', 'changes'].includes(reducer) ? 'number' : undefined;
}

const TITLES: Partial<Record<Reducer, string>> = {
  lastKnown: 'Last',
  firstKnown: 'First',
  sum: 'Total',
  countAll: 'Count all',
  deviation: 'StdDev',
  differencePercent: 'Difference %',
  minStep: 'Min step',
  minPositive: 'Min above 0',
  allZero: 'All zero',
  allMissing: 'All missing',
};

/** As the head of a column in a legend. */
export function titleOf(reducer: Reducer): string {
  if (/^p\d/.test(reducer)) return reducer;
  return TITLES[reducer] ?? reducer[0]!.toUpperCase() + reducer.slice(1);
}
