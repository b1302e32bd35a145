import type { Color, Widget } from '@mullion/core';
import {
  BarChart,
  Gauge,
  Heatmap,
  LineChart,
  Sparkline,
  Stat,
  type TimeSeries,
} from '@mullion/widgets';
import type { FigureTrack } from '../history/figure-track.ts';
import { MAX_SERIES } from '../sources/source.ts';
import { labelOf, type Presenter, type Shown } from './presenter.ts';

/** One series as it stood at some time. */
interface Figure {
  readonly label: string;
  /** Whether it is all that the panel has, and has no name of its own. */
  readonly isLone: boolean;
  readonly color: Color | undefined;
  readonly values: TimeSeries;
  /** That of the last good sample. */
  readonly value: number;
  /** Its place in that sample, if it was in it. */
  readonly place: number | undefined;
  readonly seen: number;
}

type Show = (figures: readonly Figure[], end: number | undefined) => Shown;

const NO_SERIES = 'No series';
const isBound = (label: string): boolean => label === 'min' || label === 'max';

/** Makes the presenter for a widget that shows numbers, if it is one. */
export function figurePresenter(
  widget: Widget,
): ((tracks: FigureTrack[]) => Presenter) | undefined {
  const show = showIn(widget);
  if (!show) return undefined;

  return (tracks) => ({
    tracks,
    expectsSamples: true,
    show: (time) => show(figuresAt(tracks, time), time === Infinity ? undefined : time),
    value: (time) => toData(current(figuresAt(tracks, time))),
    ...(widget instanceof Gauge && { isBound }),
  });
}

function showIn(widget: Widget): Show | undefined {
  if (widget instanceof LineChart || widget instanceof Heatmap) {
    return (figures, end) => showLines(widget, figures, end);
  }
  if (widget instanceof BarChart) return (figures) => showBars(widget, figures);
  if (widget instanceof Gauge) return (figures) => showGauge(widget, figures);
  if (!(widget instanceof Stat || widget instanceof Sparkline)) return undefined;

  return (figures, end) =>
    showFirst(figures, ({ values, value, color }) => {
      if (widget.values !== values) widget.values = values;
      if (widget instanceof Stat) widget.value = value;
      if (color !== undefined) widget.color = color;
      widget.end = end;
    });
}

function showLines(
  chart: LineChart | Heatmap,
  figures: readonly Figure[],
  end: number | undefined,
): Shown {
  const start = (end ?? chart.app?.clock.now() ?? 0) - (chart.window ?? Infinity);

  // A series keeps its colour when one before it leaves the window.
  chart.series = figures
    .map((figure, index) => ({ ...figure, color: figure.color ?? seriesColor(index) }))
    .filter(({ place, seen }) => place !== undefined || seen >= start)
    .map(({ label, color, values }) => ({
      label: label || 'value',
      values,
      ...(chart instanceof LineChart && { color }),
    }));
  chart.end = end;

  return { empty: chart.series.length === 0 ? NO_SERIES : undefined };
}

function showBars(chart: BarChart, all: readonly Figure[]): Shown {
  const figures = current(all);
  const colors = [...new Set(figures.map(({ color }) => color))];

  // A colour belongs to a series, so bars that differ in colour are series that do not overlap.
  chart.labels = figures.map(({ label }) => label);
  chart.stacked = colors.length > 1;
  chart.series = colors.map((color) => ({
    color,
    values: figures.map((figure) => (figure.color === color ? figure.value : null)),
  }));

  return { empty: figures.length === 0 ? NO_SERIES : undefined };
}

function showGauge(gauge: Gauge, figures: readonly Figure[]): Shown {
  for (const { label, value } of figures) {
    if (isBound(label) && Number.isFinite(value)) gauge[label as 'min' | 'max'] = value;
  }

  return showFirst(
    figures.filter(({ label }) => !isBound(label)),
    ({ value, color }) => {
      gauge.value = value;
      if (color !== undefined) gauge.color = color;
    },
  );
}

/** For widgets that have room for one series. */
function showFirst(all: readonly Figure[], show: (figure: Figure) => void): Shown {
  const figures = current(all);
  const [first] = figures;
  if (!first) return { empty: NO_SERIES };

  show(first);
  if (figures.length > 1) return { note: `${first.label}, 1 of ${figures.length}` };
  return Number.isFinite(first.value)
    ? { figure: first.value }
    : { note: `${toJson(first.value)}` };
}

function figuresAt(tracks: readonly FigureTrack[], time: number): Figure[] {
  const taken = new Set<string>();

  return tracks.flatMap((track, index) => {
    const { dataTime, names } = track.stateAt(time);
    if (dataTime === undefined) return [];

    const places = new Map(names?.map((name, place) => [name, place]));
    const color = track.feed.selection.color ?? undefined;

    return [...track.lines].map(([name, { values, seen }]) => ({
      label: unique(labelOf(track, name), taken),
      isLone: name === '' && tracks.length === 1,
      color,
      values,
      value: track.valueAt(name, dataTime),
      seen,
      place: places.has(name) ? index * MAX_SERIES + places.get(name)! : undefined,
    }));
  });
}

/** Those of the last good sample, in its order. */
function current(figures: readonly Figure[]): Figure[] {
  return figures.filter(({ place }) => place !== undefined).sort((a, b) => a.place! - b.place!);
}

function unique(label: string, taken: Set<string>): string {
  let free = label;
  for (let count = 2; taken.has(free); count++) free = `${label} #${count}`.trim();
  taken.add(free);
  return free;
}

function seriesColor(index: number): Color {
  return `series${(index % 6) + 1}` as Color;
}

/** A lone number as it is, and several by their labels. */
function toData(figures: readonly Figure[]): unknown {
  if (figures.length === 1 && figures[0]!.isLone) return toJson(figures[0]!.value);
  return Object.fromEntries(figures.map(({ label, value }) => [label, toJson(value)]));
}

/** JSON has no numbers for these, so they are spelt as Prometheus spells them. */
function toJson(value: number): number | string {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? 'NaN' : `${value > 0 ? '+' : '-'}Inf`;
}
