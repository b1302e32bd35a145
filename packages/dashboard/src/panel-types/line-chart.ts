import type { Color } from '@mullion/core';
import { type Reducer, titleOf } from '@mullion/data/transform/reducers.ts';
import { LineChart, type LineSeries, seriesColor } from '@mullion/widgets';
import { format, thresholds } from '../schema/format-schema.ts';
import { reducer } from '../schema/transform-schema.ts';
import { flag, list, oneOf, optional, zone } from '../schema/values.ts';
import { type BuiltInType, bounds, legend, ranking, window } from './fields.ts';
import { Loan } from './loan.ts';
import type { PanelData } from './panel-type.ts';
import { legendFiguresOf } from './plotted.ts';
import { seriesOf, timeChart } from './time-charts.ts';
import { identityOfTrace, type Trace } from './traces.ts';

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
  const colors = colorsOf(chart, traces);
  const [left, right] = [false, true].map(
    (isRight) => traces.find(({ settings }) => (settings.axis === 'right') === isRight)?.settings,
  );

  chart.series = traces.map((trace, index): LineSeries => {
    const { unit, decimals, mappings, kind, stack, below, axis, unlisted, color } = trace.settings;
    const figures = legendFiguresOf(trace, data.presentation.legendColumns, data);
    const look = { kind, stack, below, axis, unlisted, color: color ?? colors[index] };
    return { ...seriesOf(trace, data), unit, decimals, mappings, figures, ...look };
  });
  loan.set('min', left?.min);
  loan.set('max', left?.max);
  loan.set('legend', data.isZoomed ? 'full' : undefined);

  const { min = right?.min, max = right?.max, scale } = loan.own('rightAxis');
  loan.set('rightAxis', right && { min, max, scale });
}

const palettes = new WeakMap<LineChart, ReadonlyMap<string, number>>();

/** A series keeps its colour for as long as it is shown, whichever others come and go. */
function colorsOf(chart: LineChart, traces: readonly Trace[]): Color[] {
  const ids = traces.map(identityOfTrace);
  const before = palettes.get(chart);
  const taken = new Set(ids.map((id) => before?.get(id)));
  const places = new Map<string, number>();
  let free = 0;
  palettes.set(chart, places);

  return ids.map((id) => {
    while (taken.has(free)) free++;
    const place = (places.has(id) ? undefined : before?.get(id)) ?? free;
    taken.add(place);
    if (!places.has(id)) places.set(id, place);
    return seriesColor(place);
  });
}
