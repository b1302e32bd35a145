// Widgets that show series over time.
import type { Color } from '@mullion/core';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { MAX_SERIES } from '@mullion/sources/data-source/query-source.ts';
import {
  Heatmap,
  LineChart,
  type LineSeries,
  type StateTimeline,
  seriesColor,
} from '@mullion/widgets';
import { Loan } from './loan.ts';
import { legendFiguresOf } from './plotted.ts';
import type { PanelData, Presentation, Presenter } from './presenter.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { drawnOf, historyOf, identityOfTrace, type Trace, toData, tracesOf } from './traces.ts';

export const NO_SERIES = 'No series';

export function plotPresenter(
  chart: LineChart | Heatmap | StateTimeline,
  presentation: Presentation,
  wish: Wish,
): Presenter {
  const loan = new Loan(chart as LineChart);
  const colorsOf = palette();

  function plotted(trace: Trace) {
    const values = historyOf(trace, presentation.joinsGaps);
    if (!values) throw new Error('The data has no times, so it cannot be plotted.');
    return { label: trace.label || 'value', values };
  }

  function showLines(lines: LineChart, traces: readonly Trace[], data: PanelData): void {
    const colors = colorsOf(traces);
    const [left, right] = [false, true].map(
      (isRight) => traces.find(({ settings }) => (settings.axis === 'right') === isRight)?.settings,
    );

    lines.series = traces.map((trace, index): LineSeries => {
      const { unit, decimals, mappings, kind, stack, below, axis, unlisted, color } =
        trace.settings;
      const figures = legendFiguresOf(trace, presentation.legendColumns, data);
      const look = { kind, stack, below, axis, unlisted, color: color ?? colors[index] };
      return { ...plotted(trace), unit, decimals, mappings, figures, ...look };
    });
    loan.set('min', left?.min);
    loan.set('max', left?.max);
    loan.set('legend', data.isZoomed ? 'full' : undefined);

    const { min = right?.min, max = right?.max, scale } = loan.own('rightAxis');
    loan.set('rightAxis', right && { min, max, scale });
  }

  return {
    wish,
    plots: true,
    ownWindow: () => loan.own('window'),
    release: () => loan.end(),
    value: (data) => toData(tracesOf(data, presentation).traces, data.isLone),

    show(data) {
      const { drawn, note } = drawnOf(tracesOf(data, presentation), MAX_SERIES);

      if (chart instanceof LineChart) {
        showLines(chart, drawn, data);
      } else if (chart instanceof Heatmap) {
        // Buckets stand as an axis does, with the highest at the top.
        const isHistogram = chart.merge === 'sum';
        const rows = isHistogram ? inNaturalOrder(drawn, boundOf).reverse() : drawn;
        chart.series = rows.map(plotted);
      } else {
        const range = rangeOf(drawn);
        chart.series = drawn.map((trace) => {
          const { unit, decimals, mappings } = trace.settings;
          const thresholds = thresholdsOf(trace.settings, range);
          return { ...plotted(trace), unit, decimals, thresholds, mappings };
        });
      }

      loan.set('window', data.window);
      loan.set('timeZone', data.timeZone === 'local' ? undefined : data.timeZone);
      chart.end = data.end;
      return drawn.length > 0 ? { note } : { empty: presentation.noValue ?? NO_SERIES };
    },
  };
}

/** A bucket's name may be written in a unit, which does not sort. */
function boundOf({ label, column: { labels } }: Trace): string {
  return labels.le ?? labels.ge ?? label;
}

/** A series keeps its colour for as long as it is shown, whichever others come and go. */
function palette(): (traces: readonly Trace[]) => Color[] {
  let places = new Map<string, number>();

  return (traces) => {
    const ids = traces.map(identityOfTrace);
    const before = places;
    const taken = new Set(ids.map((id) => before.get(id)));
    let free = 0;
    places = new Map();

    return ids.map((id) => {
      while (taken.has(free)) free++;
      const place = (places.has(id) ? undefined : before.get(id)) ?? free;
      taken.add(place);
      if (!places.has(id)) places.set(id, place);
      return seriesColor(place);
    });
  };
}
