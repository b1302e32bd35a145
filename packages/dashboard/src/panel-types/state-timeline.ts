import { StateTimeline } from '@mullion/widgets';
import { format, thresholds } from '../schema/format-schema.ts';
import { oneOf, optional } from '../schema/values.ts';
import { type BuiltInType, ranking, window } from './fields.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { seriesOf, timeChart } from './time-charts.ts';

export const stateTimeline: BuiltInType<StateTimeline> = {
  widget: StateTimeline,
  create: (options) => new StateTimeline(options),
  fields: {
    look: optional(oneOf(['bands', 'cells'])),
    ...format,
    window,
    thresholds,
  },
  panelFields: ranking,

  ...timeChart<StateTimeline>((chart, traces, data) => {
    const range = rangeOf(traces);
    chart.series = traces.map((trace) => {
      const { unit, decimals, mappings } = trace.settings;
      const levels = thresholdsOf(trace.settings, range);
      return { ...seriesOf(trace, data), unit, decimals, thresholds: levels, mappings };
    });
  }),
};
