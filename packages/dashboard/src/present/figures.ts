// Widgets that show one figure for each series.
import { truncate } from '@mullion/core';
import type { Wish } from '@mullion/data/read/arrival.ts';
import {
  type BarChart,
  displayValue,
  type Figures,
  type FiguresProps,
  Gauge,
  type Sparkline,
  Stat,
} from '@mullion/widgets';
import { Loan } from './loan.ts';
import { NO_SERIES } from './plots.ts';
import type { PanelData, Presentation, Presenter, Shown } from './presenter.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { drawnOf, historyOf, type Trace, type Traces, toData, toJson, tracesOf } from './traces.ts';

/** More figures than this are not read. Bars are. */
const MOST_FIGURES = 25;
const MOST_BARS = 1000;
/** On a border, a longer one would push out the count. */
const LONGEST_LABEL = 16;

type Item = FiguresProps['items'][number];

const isBound = (label: string): boolean => label === 'min' || label === 'max';
const numberOf = ({ value }: Trace): number => (typeof value === 'number' ? value : Number.NaN);

function presenter(
  presentation: Presentation,
  wish: Wish,
  show: (traces: Traces, data: PanelData) => Shown,
): Presenter {
  return {
    wish,
    plots: false,
    show: (data) => show(tracesOf(data, presentation), data),
    value: (data) => toData(tracesOf(data, presentation).traces, data.isLone),
  };
}

export function barPresenter(chart: BarChart, presentation: Presentation, wish: Wish): Presenter {
  return presenter(presentation, wish, (traces) => {
    const { drawn, note } = drawnOf(traces, MOST_BARS);
    const colors = [...new Set(drawn.map(({ settings }) => settings.color))];

    // A colour belongs to a series, so bars that differ in colour are series that do not overlap.
    chart.labels = drawn.map(({ label }) => label);
    chart.stacked = colors.length > 1;
    chart.series = colors.map((color) => ({
      color,
      values: drawn.map((trace) => (trace.settings.color === color ? numberOf(trace) : null)),
    }));
    return drawn.length > 0 ? { note } : { empty: NO_SERIES };
  });
}

/** For widgets that have room for one series. */
export function lonePresenter(
  widget: Gauge | Stat | Sparkline,
  presentation: Presentation,
  wish: Wish,
): Presenter {
  const isGauge = widget instanceof Gauge;
  const loan = new Loan(widget as Stat);

  const base = presenter(presentation, wish, ({ traces, total }, data) => {
    const bounds = isGauge ? traces.filter(({ label }) => isBound(label)) : [];
    for (const bound of bounds) {
      const value = numberOf(bound);
      if (Number.isFinite(value)) (widget as Gauge)[bound.label as 'min' | 'max'] = value;
    }

    const first = traces.find((trace) => !bounds.includes(trace));
    if (!first) return { empty: NO_SERIES };

    const value = numberOf(first);
    if (first.settings.color != null) widget.color = first.settings.color;
    if (isGauge || widget instanceof Stat) widget.value = value;
    if (!isGauge) {
      widget.values = historyOf(first) ?? [];
      widget.end = data.end;
      loan.set('window', data.window);
    }

    const count = total - bounds.length;
    if (count > 1) return { note: `${truncate(first.label, LONGEST_LABEL)}, 1 of ${count}` };
    return Number.isFinite(value) ? { figure: value } : { note: `${toJson(value)}` };
  });
  return {
    ...base,
    trails: !isGauge,
    ownWindow: () => loan.own('window'),
    release: () => loan.end(),
    ...(isGauge && { isBound }),
  };
}

export function figuresPresenter(
  widget: Figures,
  presentation: Presentation,
  wish: Wish,
): Presenter {
  const { wording, sparkline, ownRanges, noValue } = presentation;
  const loan = new Loan(widget);

  function itemOf(trace: Trace, all: readonly Trace[], shared: ReturnType<typeof rangeOf>): Item {
    const { value, settings } = trace;
    const { unit, decimals, mappings, color } = settings;
    const range = ownRanges ? rangeOf([trace]) : shared;
    const format = { unit, decimals, mappings, thresholds: thresholdsOf(settings, range) };
    const values = sparkline ? historyOf(trace) : undefined;
    const { min, max = Math.max(min ?? 0, range(settings).max) } = settings;
    const look = { values, color, min, max };

    if (wording === 'name') {
      return {
        ...look,
        label: '',
        value: trace.label,
        color: displayValue(value, format).color ?? color,
      };
    }
    const label = all.length > 1 || wording === 'both' ? trace.label : '';
    return { ...look, ...format, label, value: value ?? standIn(format) };
  }

  /** For a value that is missing. A mapping for it wins. */
  function standIn({ mappings }: Pick<Item, 'mappings'>): string | null {
    const isMapped = displayValue(null, { mappings }).text !== displayValue(null, {}).text;
    return isMapped ? null : (noValue ?? null);
  }

  const base = presenter(presentation, wish, (traces, data) => {
    const { drawn, note } = drawnOf(traces, widget.look === 'stat' ? MOST_FIGURES : MOST_BARS);
    const { mappings } = data.settings;

    if (drawn.length === 0) {
      const { text } = displayValue(standIn({ mappings }), { mappings });
      return { empty: text === displayValue(null, {}).text ? NO_SERIES : text };
    }

    const shared = rangeOf(traces.traces);
    widget.items = drawn.map((trace) => itemOf(trace, drawn, shared));
    widget.end = data.end;
    loan.set('window', data.window);
    return { note };
  });
  return {
    ...base,
    trails: sparkline ?? false,
    ownWindow: () => loan.own('window'),
    release: () => loan.end(),
  };
}
