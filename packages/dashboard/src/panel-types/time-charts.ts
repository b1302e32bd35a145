// What the types that show series over time have in common.

import { MAX_SERIES } from '@mullion/sources/data-source/query-source.ts';
import type { Heatmap, LineChart, StateTimeline, TimeSeries } from '@mullion/widgets';
import { Loan } from './loan.ts';
import type { PanelData, PanelType } from './panel-type.ts';
import { drawnOf, historyOf, NO_SERIES, type Trace, tracesOf } from './traces.ts';

type TimeChart = LineChart | Heatmap | StateTimeline;

/** `fill` gives the chart its series, and the rest is done here. */
export function timeChart<Chart extends TimeChart>(
  fill: (chart: Chart, traces: readonly Trace[], data: PanelData) => void,
): Pick<PanelType<Chart>, 'needs' | 'show' | 'release'> {
  const loanOf = (chart: TimeChart) => Loan.of(chart as LineChart);

  return {
    needs: (chart) => ({ shape: 'series', history: 'all', window: loanOf(chart).own('window') }),
    release: (chart) => loanOf(chart).end(),

    show(chart, data) {
      const { drawn, note } = drawnOf(tracesOf(data), MAX_SERIES);
      fill(chart, drawn, data);

      loanOf(chart).set('window', data.window);
      loanOf(chart).set(
        'timeZone',
        loanOf(chart).own('timeZone') === 'local' ? data.timeZone : undefined,
      );
      loanOf(chart).set('annotations', data.annotations.length > 0 ? data.annotations : undefined);
      chart.end = data.end;
      return drawn.length > 0 ? { note } : { empty: data.presentation.noValue ?? NO_SERIES };
    },
  };
}

export function seriesOf(
  trace: Trace,
  { presentation }: PanelData,
): { label: string; values: TimeSeries } {
  const values = historyOf(trace, presentation.joinsGaps);
  if (!values) throw new Error('The data has no times, so it cannot be plotted.');
  return { label: trace.label || 'value', values };
}
