import { BarChart } from '@mullion/widgets';
import { format, thresholds } from '../schema/format-schema.ts';
import { oneOf, optional } from '../schema/values.ts';
import { type BuiltInType, bounds, ranking, reduce, window } from './fields.ts';
import { drawnOf, NO_SERIES, numberOf, tracesOf } from './traces.ts';

const MOST_BARS = 1000;

export const barChart: BuiltInType<BarChart> = {
  widget: BarChart,
  create: (options) => new BarChart(options),
  fields: {
    direction: optional(oneOf(['horizontal', 'vertical'])),
    ...format,
    thresholds,
    ...bounds,
  },
  panelFields: { ...ranking, reduce, window },
  needs: () => ({ shape: 'series', history: 'none' }),

  show(chart, data) {
    const { drawn, note } = drawnOf(tracesOf(data), MOST_BARS);
    const colors = [...new Set(drawn.map(({ settings }) => settings.color))];

    // A colour belongs to a series, so bars that differ in colour are series that do not overlap.
    chart.labels = drawn.map(({ label }) => label);
    chart.stacked = colors.length > 1;
    chart.series = colors.map((color) => ({
      color,
      values: drawn.map((trace) => (trace.settings.color === color ? numberOf(trace) : null)),
    }));
    return drawn.length > 0 ? { note } : { empty: NO_SERIES };
  },
};
