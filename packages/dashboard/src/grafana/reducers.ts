import { REDUCERS, type Reducer } from '@mullion/data/transform/reducers.ts';
import type { Summary } from '@mullion/data/transform/summary.ts';
import { ordinal } from '@mullion/data/units/dates.ts';
import { entry, Unsupported } from './json.ts';

/** Transformations name their columns by a reducer's title, and overrides look for those names. */
interface Calc<Kind = Summary> {
  readonly summary: Kind;
  readonly title: string;
}

const CALCS: Readonly<Record<string, readonly [Summary, string]>> = {
  lastNotNull: ['lastKnown', 'Last *'],
  last: ['last', 'Last'],
  firstNotNull: ['firstKnown', 'First *'],
  first: ['first', 'First'],
  min: ['min', 'Min'],
  max: ['max', 'Max'],
  mean: ['mean', 'Mean'],
  median: ['median', 'Median'],
  variance: ['variance', 'Variance'],
  stdDev: ['deviation', 'StdDev'],
  sum: ['sum', 'Total'],
  count: ['count', 'Count'],
  countAll: ['countAll', 'Count all'],
  range: ['range', 'Range'],
  delta: ['rise', 'Delta'],
  step: ['minStep', 'Step'],
  diff: ['difference', 'Difference'],
  diffperc: ['differencePercent', 'Difference percent'],
  logmin: ['minPositive', 'Min (above zero)'],
  allIsZero: ['allZero', 'All Zeros'],
  allIsNull: ['allMissing', 'All Nulls'],
  changeCount: ['changes', 'Change Count'],
  distinctCount: ['distinct', 'Distinct Count'],
  allValues: ['list', 'All values'],
  uniqueValues: ['set', 'All unique values'],
};

const OLDER: Readonly<Record<string, string>> = {
  current: 'lastNotNull',
  avg: 'mean',
  total: 'sum',
};

export function isCalc(id: unknown): boolean {
  return entry(CALCS, entry(OLDER, id) ?? id) !== undefined;
}

export function calcOf(id: unknown): Calc {
  const known = entry(CALCS, entry(OLDER, id) ?? id);
  if (known) return { summary: known[0], title: known[1] };

  const percentile = REDUCERS.find((each) => each === id && /^p\d/.test(each));
  if (!percentile) throw new Unsupported('the calculation', id);

  return { summary: percentile, title: `${ordinal(Number(percentile.slice(1)))} %` };
}

/** One that gives a figure. */
export function reducerOf(id: unknown): Calc<Reducer> {
  const { summary, title } = calcOf(id);
  if (summary === 'list' || summary === 'set') throw new Unsupported('the calculation', id);
  return { summary, title };
}
