import { type Reducer, titleOf } from '@mullion/data/transform/reducers.ts';
import { LineChart, type LineSeries } from '@mullion/widgets';
import { format, thresholds } from '../schema/format-schema.ts';
import { reducer } from '../schema/transform-schema.ts';
import { flag, list, number, oneOf, optional, zone } from '../schema/values.ts';
import { colorKeysOf } from './colors.ts';
import { type BuiltInType, bounds, legend, ranking, window } from './fields.ts';
import { Loan } from './loan.ts';
import type { PanelData } from './panel-type.ts';
import { legendFiguresOf } from './plotted.ts';
import { seriesOf, timeChart } from './time-charts.ts';
import type { Trace } from './traces.ts';

export const lineChart: BuiltInType<LineChart> = {
  widget: LineChart,
  create: (options) => new LineChart(options),
  fields: {
    kind: optional(oneOf(['line', 'area', 'step', 'scatter'])),
    scale: optional(oneOf(['linear', 'log'])),
    axes: optional(oneOf(['both', 'x', 'y', 'none'])),
    marker: optional(oneOf(['braille', 'block', 'ascii'])),
    timeZone: optional(zone),
    ...format,
    window,
    thresholds,
    legend,
    ...bounds,
    softMin: optional(number(), 'The axis reaches down to this, and further if the data does.'),
    softMax: optional(number(), 'The axis reaches up to this, and further if the data does.'),
  },
  panelFields: {
    ...ranking,
    stacked: optional(flag, 'Piles the series up.'),
    figures: optional(list(reducer), 'Makes the legend a table, with a column for each.'),
  },

  translate: ({ stacked, figures }: { stacked?: boolean; figures?: Reducer[] }) => ({
    settings: stacked ? { stack: 'all' } : {},
    presentation: {
      legendColumns: figures?.map((each) => ({ title: titleOf(each), reducer: each })),
    },
  }),
  ...timeChart(showLines),
};

function showLines(chart: LineChart, traces: readonly Trace[], data: PanelData): void {
  const loan = Loan.of(chart);
  const keys = colorKeysOf(chart, traces, data);
  const [left, right] = [false, true].map(
    (isRight) => traces.find(({ settings }) => (settings.axis === 'right') === isRight)?.settings,
  );

  chart.series = traces.map((trace, index): LineSeries => {
    const { unit, decimals, mappings, kind, stack, below, axis, unlisted, color } = trace.settings;
    const figures = legendFiguresOf(trace, data.presentation.legendColumns, data);
    const look = { kind, stack, below, axis, unlisted, color, colorKey: keys[index] };
    return { ...seriesOf(trace, data), unit, decimals, mappings, figures, ...look };
  });
  loan.set('min', left?.min);
  loan.set('max', left?.max);
  loan.set('legendOrder', data.presentation.order ? 'given' : undefined);
  loan.set('legend', data.isZoomed ? 'full' : undefined);

  const { min = right?.min, max = right?.max, ...rest } = loan.own('rightAxis');
  loan.set('rightAxis', right && { ...rest, min, max });
}
