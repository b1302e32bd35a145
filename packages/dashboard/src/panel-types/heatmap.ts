import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { buckets } from '@mullion/data/transform/buckets.ts';
import { Heatmap } from '@mullion/widgets';
import { format } from '../schema/format-schema.ts';
import { flag, optional } from '../schema/values.ts';
import { type BuiltInType, bounds, gradient, legend, window } from './fields.ts';
import { seriesOf, timeChart } from './time-charts.ts';
import type { Trace } from './traces.ts';

export const heatmap: BuiltInType<Heatmap> = {
  widget: Heatmap,
  create: (options) => new Heatmap(options),
  fields: { color: gradient, ...format, window, legend, ...bounds },
  panelFields: {
    buckets: optional(
      flag,
      "The series are a histogram's, each of which counts those below it too.",
    ),
  },
  translate: (given: { buckets?: boolean }) =>
    given.buckets ? { options: { merge: 'sum' }, transforms: [buckets()] } : {},

  ...timeChart<Heatmap>((chart, traces, data) => {
    // Buckets stand as an axis does, with the highest at the top.
    const rows = chart.merge === 'sum' ? inNaturalOrder(traces, boundOf).reverse() : traces;
    chart.series = rows.map((trace) => seriesOf(trace, data));
  }),
};

/** A bucket's name may be written in a unit, which does not sort. */
function boundOf({ label, column: { labels } }: Trace): string {
  return labels.le ?? labels.ge ?? label;
}
