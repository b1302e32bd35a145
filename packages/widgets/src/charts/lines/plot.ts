import { type Rect, textWidth, type View } from '@mullion/core';
import { shorten } from '../../quantity.ts';
import type { Timeline } from '../cursor-chart.ts';
import { Dots, latticeFor, type Marker } from '../marks/dots.ts';
import { oneLine } from '../marks/labels.ts';
import { drawValueAxis, gutterFor } from '../marks/plot-frame.ts';
import { dotRow, isFilled, JOINS, plotFills, plotLine, type Trace } from '../marks/trace.ts';
import { Columns, type Period, toBuckets } from '../series/downsample.ts';
import { type AxisSettings, axisFor, type SideAxis } from './axis.ts';
import { type Layer, type LayerSettings, layersOf, type Side } from './layers.ts';

/** The properties of a `LineChart` that shape its plot. */
interface Settings extends LayerSettings, AxisSettings {
  readonly axes: 'both' | 'x' | 'y' | 'none';
  readonly marker: Marker;
}

type Axes = Readonly<Record<Side, SideAxis | undefined>>;

/** The lines of a `LineChart` and the axes beside them, laid out for one frame. */
export class LinePlot implements Timeline {
  readonly plot: Rect;
  readonly period: Period;
  readonly #view: View;
  readonly #settings: Settings;
  readonly #layers: readonly Layer[];
  readonly #axes: Axes;
  readonly #dots: Dots;
  readonly #columns: Columns;

  /** There is no plot if there is no room, or no value in view. */
  static of(settings: Settings, period: Period, view: View): LinePlot | undefined {
    if (view.width === 0 || view.height === 0) return undefined;

    const layers = layersOf(settings, period, view);
    const { min, max, scale } = settings.rightAxis;
    const right: AxisSettings = {
      min: min ?? undefined,
      max: max ?? undefined,
      scale: scale ?? 'linear',
      unit: settings.unit,
      thresholds: [],
    };
    const on = (side: Side): Layer[] => layers.filter((layer) => layer.side === side);
    const axes = {
      left: axisFor(on('left'), settings, period, view.height),
      right: axisFor(on('right'), right, period, view.height),
    };

    const plotted = layers.filter(({ side }) => axes[side]);
    return plotted.length > 0 ? new LinePlot(settings, period, view, plotted, axes) : undefined;
  }

  private constructor(settings: Settings, period: Period, view: View, layers: Layer[], axes: Axes) {
    const labelled = (settings.axes === 'both' || settings.axes === 'y') && view.height > 1;
    const gutter = (axis: SideAxis | undefined, room: number): number =>
      labelled && axis ? gutterFor(axis.ticks, room) : 0;
    const x = gutter(axes.left, view.width);
    const right = gutter(axes.right, view.width - x);
    // One axis of two would seem to be that of every line.
    const [left, width] =
      axes.left && axes.right && x * right === 0 ? [0, view.width] : [x, view.width - x - right];

    this.plot = { x: left, y: 0, width, height: view.height };
    this.period = period;
    this.#view = view;
    this.#settings = settings;
    this.#layers = layers;
    this.#axes = axes;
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
    const traces = this.#layers.map((layer) => this.#trace(layer, numbered));

    for (const side of ['left', 'right'] as const) {
      const ticks = this.#axes[side]?.ticks ?? [];
      drawValueAxis(this.#view, this.plot, side, ticks, (value) => this.#rowOf(side, value));
    }

    if (cursor !== undefined)
      view.at(this.cellOf(cursor), 0).size(1, view.height).color('muted').fill('│');

    plotFills(this.#dots, traces);
    if (this.#axes.left) this.#drawThresholds(view, this.#axes.left);

    // In a pile, a series of no height lies on the one under it, and must not hide it.
    const lines = traces.filter((trace) => !isFilled(trace));
    const piled = lines.filter(({ pile }) => pile).reverse();
    for (const trace of [...piled, ...lines.filter(({ pile }) => !pile)])
      plotLine(this.#dots, trace);
    this.#dots.draw(view);

    if (numbered) this.#drawNumbers(view, traces);
    if (cursor !== undefined) this.#drawCrossings(view, cursor);
  }

  /** Without colour, the areas of a pile would be one blot, so only their edges are drawn. */
  #trace({ points, kind, color, side, pile }: Layer, colorless: boolean): Trace {
    return {
      buckets: toBuckets(points, this.#columns, JOINS[kind]),
      kind: colorless && pile && kind === 'area' ? 'line' : kind,
      scale: this.#axes[side]!.scale,
      color,
      pile,
    };
  }

  #rowOf(side: Side, value: number): number {
    const dots = this.#dots;
    return Math.floor(dotRow(dots, this.#axes[side]!.scale(value)) / dots.lattice.down);
  }

  /** They go over areas and under lines, labels and all, so that no spike is hidden. */
  #drawThresholds(view: View, { scale, min = -Infinity, max = Infinity }: SideAxis): void {
    const dots = this.#dots;
    const { across, down } = dots.lattice;

    for (const { value, color, label } of this.#settings.thresholds) {
      const y = value > -Number.MAX_VALUE ? dotRow(dots, scale(value)) : Number.NaN;
      if (Number.isNaN(y) || value < Math.min(min, max) || value > Math.max(min, max)) continue;

      const ink = { color: color ?? 'danger', backdrop: true };
      const text = label ? `${shorten(oneLine(label), view.width)} ` : '';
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

  /** Numbers that meet would read as one, so a later one moves along its row. */
  #drawNumbers(view: View, traces: readonly Trace[]): void {
    const taken = new Map<number, number>();

    for (const [n, { side, index, below }] of this.#layers.entries()) {
      const last = traces[n]!.buckets.at(-1);
      const y = last ? this.#rowOf(side, below ? last.low : last.high) : Number.NaN;
      if (!last || Number.isNaN(y)) continue;

      const number = String(index + 1);
      const end = Math.floor(last.column / this.#dots.lattice.across) + 1;
      const x = Math.min(Math.max(end, number.length), taken.get(y) ?? view.width) - number.length;
      if (x < 0) continue;

      taken.set(y, x - 1);
      view.at(x, y).style({ bold: true }).write(number);
    }
  }

  #drawCrossings(view: View, cursor: number): void {
    for (const { points, side, color } of this.#layers) {
      const y = this.#rowOf(side, points.valueAt(cursor));
      if (Number.isNaN(y)) continue;

      const mark = view.display.charset === 'unicode' ? '●' : 'o';
      view.at(this.cellOf(cursor), y).color(color).write(mark);
    }
  }
}
