import type { Color, Rect, View } from '@mullion/core';
import type { Timeline } from '../cursor-chart.ts';
import { drawAnnotationLines, type Marked } from '../marks/annotations.ts';
import { sliver } from '../marks/blocks.ts';
import { Dots, latticeFor, type Marker } from '../marks/dots.ts';
import { drawValueAxis, gutterFor } from '../marks/plot-frame.ts';
import { type Band, drawStacks } from '../marks/stack.ts';
import { dotRow, isFilled, JOINS, plotFills, plotLine, type Trace } from '../marks/trace.ts';
import { Columns, type Period, toBuckets } from '../series/downsample.ts';
import { type AxisSettings, axisFor, type SideAxis } from './axis.ts';
import { type AxisSide, type Layer, type LayerSettings, layersOf } from './layers.ts';
import { bandsOf, isSolid, type Stack } from './stacks.ts';
import { covers, plotThresholds, pointToThresholds } from './thresholds.ts';

/** The properties of a `LineChart` that shape its plot. */
interface Settings extends LayerSettings, AxisSettings {
  readonly axes: 'both' | 'x' | 'y' | 'none';
  readonly marker: Marker;
}

type Axes = Readonly<Record<AxisSide, SideAxis | undefined>>;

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
  /** Those that are drawn in blocks, which colour the background of their cells too. */
  readonly stacks: readonly Stack[];

  /** There is no plot if there is no room, or no value in view. */
  static of(
    settings: Settings,
    period: Period,
    view: View,
    colors: readonly Color[],
  ): LinePlot | undefined {
    if (view.width === 0 || view.height === 0) return undefined;

    const layers = layersOf(settings, period, colors);
    const { min, max, softMin, softMax, scale } = settings.rightAxis;
    const right: AxisSettings = {
      min: min ?? undefined,
      max: max ?? undefined,
      softMin: softMin ?? undefined,
      softMax: softMax ?? undefined,
      scale: scale ?? 'linear',
      unit: settings.unit,
      thresholds: [],
    };
    const on = (side: AxisSide): Layer[] => layers.filter((layer) => layer.side === side);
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
    this.stacks = this.#stacks();
  }

  cellOf(time: number): number {
    return Math.floor(this.#columns.of(time) / this.#dots.lattice.across);
  }

  endOf(cell: number): number {
    return this.#columns.endOf((cell + 1) * this.#dots.lattice.across - 1);
  }

  draw(cursor: number | undefined, numbered: boolean, marks: readonly Marked[]): void {
    const view = this.#view.scope(this.plot);
    const dots = this.#dots;
    const { left } = this.#axes;
    const { thresholds } = this.#settings;
    const stacked = new Set(this.stacks.flatMap(({ layers }) => layers.filter(isSolid)));
    const traces = this.#layers
      .filter((layer) => !stacked.has(layer))
      .map((layer) => this.#trace(layer, numbered));

    for (const side of ['left', 'right'] as const) {
      const ticks = this.#axes[side]?.ticks ?? [];
      drawValueAxis(this.#view, this.plot, side, ticks, (value) => this.#rowOf(side, value));
    }

    const crosshair = cursor === undefined ? -1 : this.cellOf(cursor);
    drawAnnotationLines(view, marks);
    if (crosshair >= 0) view.at(crosshair, 0).size(1, view.height).color('muted').fill('│');

    const columns = stacked.size > 0 ? bandsOf(this.stacks, this, sliver('up', view.display)) : [];
    plotFills(dots, traces);
    if (traces.length > 0) this.#hideAreasBehind(columns);
    const labels = left ? plotThresholds(dots, thresholds, left) : [];

    // In a pile, a series of no height lies on the one under it, and must not hide it.
    const lines = traces.filter((trace) => !isFilled(trace));
    const piled = lines.filter(({ pile }) => pile).reverse();
    for (const trace of [...piled, ...lines.filter(({ pile }) => !pile)]) plotLine(dots, trace);
    if (left) labels.push(...pointToThresholds(dots, thresholds, left, labels));

    const isTaken = (x: number, y: number): boolean =>
      x === crosshair ||
      dots.inkAt(x, y) !== undefined ||
      labels.some((label) => covers(label, x, y));
    const [stack] = this.stacks;
    if (stack) drawStacks(view, columns, (stack.scale(0) || 0) * view.height, isTaken);
    for (const { x, y, text, color } of labels) view.at(x, y).color(color).write(text);
    dots.draw(view);

    if (numbered) this.#drawNumbers(view, traces);
    if (cursor !== undefined) this.#drawCrossings(view, cursor);
  }

  /** Blocks are for telling layers apart, which takes colour and more than one layer. */
  #stacks(): Stack[] {
    const { colors, charset } = this.#view.display;
    if (colors === 0 || charset === 'ascii' || this.#settings.marker === 'ascii') return [];

    const stacks = [...new Set(this.#layers.flatMap(({ pile }) => pile ?? []))]
      .map((name) => this.#layers.filter(({ pile }) => pile === name))
      .filter((layers) => layers.some(isSolid))
      .map((layers) => ({ layers, scale: this.#axes[layers[0]!.side]!.scale }));
    return stacks.some(({ layers }) => layers.length > 1) ? stacks : [];
  }

  /** An area that is in no stack gives way to those that are. */
  #hideAreasBehind(columns: readonly (readonly Band[])[]): void {
    const { height } = this.plot;

    for (const [x, bands] of columns.entries()) {
      const top = bands.at(-1)?.end ?? 0;
      for (let row = Math.floor(bands[0]?.end ?? 0); row < top; row++) {
        const y = height - 1 - row;
        if (this.#dots.inkAt(x, y)?.backdrop) this.#dots.erase(x, y, 1);
      }
    }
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

  #rowOf(side: AxisSide, value: number): number {
    const dots = this.#dots;
    return Math.floor(dotRow(dots, this.#axes[side]!.scale(value)) / dots.lattice.down);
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
    // As with lines, a layer of no height must not hide the one under it.
    const piled = this.#layers.filter(({ pile }) => pile).reverse();

    for (const { points, side, color } of [...piled, ...this.#layers.filter(({ pile }) => !pile)]) {
      const y = this.#rowOf(side, points.valueAt(cursor));
      if (Number.isNaN(y)) continue;

      const mark = view.display.charset === 'unicode' ? '●' : 'o';
      view.at(this.cellOf(cursor), y).color(color).write(mark);
    }
  }
}
