import { boundOf, buckets } from '@mullion/data/transform/buckets.ts';
import { gather } from '@mullion/data/transform/columns.ts';
import { Histogram, type HistogramSeries } from '@mullion/widgets';
import { unit } from '../schema/format-schema.ts';
import { flag, integer, number, optional } from '../schema/values.ts';
import { colorKeysOf } from './colors.ts';
import { type BuiltInType, legend, reduce, window } from './fields.ts';
import { Loan } from './loan.ts';
import { drawnOf, NO_SERIES, numberOf, type Trace, tracesOf } from './traces.ts';

const MOST_SERIES = 1000;

export const histogram: BuiltInType<Histogram> = {
  widget: Histogram,
  create: (options) => new Histogram(options),
  fields: {
    bucketSize: optional(
      number({ min: Number.MIN_VALUE }),
      'The width of a bucket. Left out, it is a round one.',
    ),
    bucketCount: optional(
      integer({ min: 1, max: 1000 }),
      'The most buckets that a round size may make.',
    ),
    bucketOffset: optional(number(), 'Buckets start at this, plus a multiple of their size.'),
    combine: optional(flag, 'Counts all the series as one.'),
    unit,
    window,
    legend,
  },
  panelFields: {
    buckets: optional(
      flag,
      "The series are a histogram's, each of which counts those below it too.",
    ),
    reduce,
  },
  translate: (given: { buckets?: boolean }) =>
    given.buckets ? { presentation: { isBucketed: true }, transforms: [buckets()] } : {},

  needs: (widget, { isBucketed }) => ({
    shape: isBucketed ? 'series' : 'any',
    history: isBucketed ? 'none' : 'all',
    window: Loan.of(widget).own('window'),
    countsRows: !isBucketed,
  }),

  report: (widget) => widget.describe().value ?? null,

  show(widget, data) {
    const { drawn, note } = drawnOf(tracesOf({ ...data, queries: [] }), MOST_SERIES);
    const keys = colorKeysOf(widget, drawn, data);

    widget.series = data.presentation.isBucketed
      ? countedSeries(drawn)
      : drawn.map(({ label, column, settings }, index) => ({
          label,
          color: settings.color,
          colorKey: keys[index],
          values: Array.from(column.values as ArrayLike<number | null>),
        }));
    return drawn.length > 0 ? { note } : { empty: NO_SERIES };
  },
};

/** Series that differ only in `le` are the buckets of one histogram, and are in the order of their bounds. */
function countedSeries(traces: readonly Trace[]): HistogramSeries[] {
  const nameOf = ({
    column: {
      labels: { le: _le, __name__, ...others },
    },
  }: Trace) => Object.values(others).join(' ');

  return [...gather(traces, (trace) => `${trace.dataset.query} ${nameOf(trace)}`).values()].map(
    (group) => {
      const bounds = group.map(({ column }) => boundOf(column.labels.le));
      if (bounds.includes(null))
        throw new Error("Each series needs its bucket's upper bound in the label 'le'.");

      const counts = group.map((trace, index) => ({
        from: bounds[index - 1] ?? (bounds[0]! > 0 ? 0 : -Infinity),
        to: bounds[index]!,
        count: numberOf(trace) || 0,
      }));
      return { label: nameOf(group[0]!), buckets: counts };
    },
  );
}
