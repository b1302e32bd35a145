import { type Rect, textWidth, type View } from '@mullion/core';
import { type Bounds, withZero } from './axes/scale.ts';
import type { Unit } from './axes/units.ts';
import { linearAxis, logAxis, type ValueAxis } from './axes/value-axis.ts';
import type { Timeline } from './cursor-chart.ts';
import { seriesColor, type Threshold } from './marks/colors.ts';
import { Dots, latticeFor, type Marker } from './marks/dots.ts';
import { oneLine } from './marks/labels.ts';
import { drawValueAxis, gutterFor } from './marks/plot-frame.ts';
import { dotRow, JOINS, type LineKind, plotAreas, plotLine, type Trace } from './marks/trace.ts';
import { Columns, extentOf, type Period, toBuckets } from './series/downsample.ts';
import { type Extent, widen } from './series/points.ts';
import { pointsOf, type Series } from './series/values.ts';

/** The properties of a `LineChart` that shape its plot. */
interface Settings extends Bounds {
  readonly series: readonly (Series & { kind?: LineKind | null | undefined })[];
  readonly kind: LineKind;
  readonly unit: Unit;
  readonly scale: 'linear' | 'log';
  readonly thresholds: readonly Threshold[];
  readonly axes: 'both' | 'x' | 'y' | 'none';
  readonly marker: Marker;
}

/** The gutter depends on the range, so the range is found first, at a coarseness that is enough. */
const SURVEY_COLUMNS = { linear: 1, log: 256 };

/** The lines of a `LineChart` and the axis at their left, laid out for one frame. */
export class LinePlot implements Timeline {
  readonly plot: Rect;
  readonly period: Period;
  readonly #view: View;
  readonly #settings: Settings;
  readonly #axis: ValueAxis;
  readonly #dots: Dots;
  readonly #columns: Columns;

  /** There is no plot if there is no room, or no value in view. */
  static of(settings: Settings, period: Period, view: View): LinePlot | undefined {
    const { scale } = settings;
    const survey = tracesOf(settings, new Columns(period, SURVEY_COLUMNS[scale] + 1));
    const data = extentOf(
      survey.flatMap(({ buckets }) => buckets),
      scale === 'log' ? 0 : -Infinity,
    );
    if (data.low > data.high || view.width === 0 || view.height === 0) return undefined;

    return new LinePlot(settings, period, view, axisFor(settings, data, view.height));
  }

  private constructor(settings: Settings, period: Period, view: View, axis: ValueAxis) {
    const labelled = (settings.axes === 'both' || settings.axes === 'y') && view.height > 1;
    const x = labelled ? gutterFor(axis.ticks, view.width) : 0;

    this.plot = { x, y: 0, width: view.width - x, height: view.height };
    this.period = period;
    this.#view = view;
    this.#settings = settings;
    this.#axis = axis;
    this.#dots = new Dots(this.plot, latticeFor(settings.marker, view.display));
    this.#columns = new Columns(period, this.#dots.width);
  }

  cellOf(time: number): number {
    return Math.floor(this.#columns.of(time) / this.#dots.lattice.across);
  }

  endOf(cell: number): number {
    return this.#columns.endOf((cell + 1) * this.#dots.lattice.across - 1);
  }

  draw(cursor: number | undefined, numbered: boolean): void {
    const view = this.#view.scope(this.plot);
    const traces = tracesOf(this.#settings, this.#columns);

    drawValueAxis(this.#view, this.plot, this.#axis.ticks, (value) => this.#rowOf(value));

    if (cursor !== undefined)
      view.at(this.cellOf(cursor), 0).size(1, view.height).color('muted').fill('│');

    plotAreas(this.#dots, traces, this.#axis.scale);
    this.#drawThresholds(view);
    for (const trace of traces) plotLine(this.#dots, trace, this.#axis.scale);
    this.#dots.draw(view);

    if (numbered) this.#drawNumbers(view, traces);
    if (cursor !== undefined) this.#drawCrossings(view, cursor);
  }

  #rowOf(value: number): number {
    return Math.floor(dotRow(this.#dots, this.#axis.scale(value)) / this.#dots.lattice.down);
  }

  /** They go over areas and under lines, labels and all, so that no spike is hidden. */
  #drawThresholds(view: View): void {
    const { thresholds, min = -Infinity, max = Infinity } = this.#settings;
    const dots = this.#dots;
    const { across, down } = dots.lattice;

    for (const { value, color, label } of thresholds) {
      const y = dotRow(dots, this.#axis.scale(value));
      if (Number.isNaN(y) || value < Math.min(min, max) || value > Math.max(min, max)) continue;

      const ink = { color: color ?? 'danger', backdrop: true };
      const text = label ? `${oneLine(label)} ` : '';
      view
        .at(0, y / down)
        .color(ink.color)
        .write(text);
      dots.erase(Math.floor(y / down), textWidth(text));

      for (let x = textWidth(text) * across; x < dots.width; x++) {
        if (x % (2 * across) < across) dots.set(x, y, ink);
      }
    }
  }

  #drawNumbers(view: View, traces: readonly Trace[]): void {
    for (const [index, { buckets }] of traces.entries()) {
      const last = buckets.at(-1);
      const y = last ? this.#rowOf(last.high) : Number.NaN;
      if (!last || Number.isNaN(y)) continue;

      const number = String(index + 1);
      const x = Math.floor(last.column / this.#dots.lattice.across) + 1 - number.length;
      view.at(Math.max(0, x), y).style({ bold: true }).write(number);
    }
  }

  #drawCrossings(view: View, cursor: number): void {
    for (const [index, series] of this.#settings.series.entries()) {
      const y = this.#rowOf(pointsOf(series.values).valueAt(cursor));
      if (Number.isNaN(y)) continue;

      const mark = view.display.charset === 'unicode' ? '●' : 'o';
      view.at(this.cellOf(cursor), y).color(seriesColor(series, index)).write(mark);
    }
  }
}

function tracesOf(settings: Settings, columns: Columns): Trace[] {
  return settings.series.map((series, index) => {
    const kind = series.kind ?? settings.kind;
    const buckets = toBuckets(pointsOf(series.values), columns, JOINS[kind]);
    return { buckets, kind, color: seriesColor(series, index) };
  });
}

/** The range takes in the thresholds, and zero if an area stands on it. */
function axisFor(settings: Settings, data: Extent, rows: number): ValueAxis {
  const { series, kind, thresholds, scale, unit } = settings;
  for (const { value } of thresholds) if (scale === 'linear' || value > 0) widen(data, value);
  if (scale === 'log') return logAxis(data, settings, rows, unit);

  const hasArea = series.some((each) => (each.kind ?? kind) === 'area');
  return linearAxis(hasArea ? withZero(data) : data, settings, rows, unit);
}
