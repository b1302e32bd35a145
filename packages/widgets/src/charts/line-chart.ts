import {
  type Description,
  type Dispose,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  type Size,
  type View,
} from '@mullion/core';
import { clamp, offsetShowing } from '../data/scrollbar.ts';
import { boundProperties } from './axes/scale.ts';
import { CursorChart, type CursorChartProps } from './cursor-chart.ts';
import { type AxisOptions, type LineSeries, pickedAmong } from './lines/layers.ts';
import { Legend, type Readings } from './lines/legend.ts';
import { LinePlot } from './lines/plot.ts';
import { drawAnnotationMarks } from './marks/annotations.ts';
import { type Threshold, thresholdsRule } from './marks/colors.ts';
import { MARKERS, type Marker } from './marks/dots.ts';
import { drawNoData } from './marks/labels.ts';
import { colorFields, colorsOf } from './marks/palette.ts';
import { drawBottomAxis } from './marks/plot-frame.ts';
import { JOINS, type LineKind } from './marks/trace.ts';
import type { Period } from './series/downsample.ts';
import { peakIn } from './series/summary.ts';
import { pointsOf, seriesRule, type Values, valuesRule } from './series/values.ts';
import { formatFields } from './value-format.ts';

export interface LineChartProps extends CursorChartProps {
  /**
   * All arrays, or all `TimeSeries`.
   * @defaultValue `[]`
   */
  series: readonly LineSeries[];
  /** @defaultValue `'line'` */
  kind: LineKind;
  /** The foot of the axis. Left out, it follows the values in view. */
  min: number | undefined;
  /** The top of the axis. Left out, it follows the values in view. */
  max: number | undefined;
  /** The foot of the axis, unless a value in view is lower. */
  softMin: number | undefined;
  /** The top of the axis, unless a value in view is higher. */
  softMax: number | undefined;
  /**
   * On a log scale, values of 0 and less are gaps.
   * @defaultValue `'linear'`
   */
  scale: 'linear' | 'log';
  /**
   * The same for the series whose `axis` is `'right'`.
   * @defaultValue `{}`
   */
  rightAxis: AxisOptions;
  /**
   * Whether the series of a `stack` are plotted as they add up, or as shares of their sum.
   * @defaultValue `'sum'`
   */
  stacking: 'sum' | 'percent';
  /**
   * Each is a line across the plot, on the left axis. One that is too far from the values to share
   * an axis with them is named at the edge.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
  /**
   * `'auto'` shows one where there is room and a series has a label. `'full'` is a table that
   * scrolls, in which the keys and the mouse pick a series.
   * @defaultValue `'auto'`
   */
  legend: 'auto' | 'full' | 'none';
  /**
   * Which series come first in a legend that cannot list them all: the largest in view, or the first.
   * @defaultValue `'largest'`
   */
  legendOrder: 'largest' | 'given';
  /** The label of a series to plot alone. While none has the label, all are plotted. */
  picked: string | undefined;
  /**
   * `'x'` is the time axis and `'y'` the values'. Each is left out where there is no room for it.
   * @defaultValue `'both'`
   */
  axes: 'both' | 'x' | 'y' | 'none';
  /**
   * A terminal that lacks it gets the next best.
   * @defaultValue `'braille'`
   */
  marker: Marker;
}

const kindRule = is.oneOf(...Object.keys(JOINS));
const scaleRule = is.oneOf('linear', 'log');
const { thresholds: _, ...ownFormat } = formatFields;
const figureRule = is.either(
  is.figure,
  is.shape(
    { value: is.figure, unit: ownFormat.unit, decimals: ownFormat.decimals },
    { required: ['unit'] },
  ),
);

const seriesFields = {
  values: valuesRule,
  ...colorFields,
  kind: kindRule,
  stack: is.string,
  below: is.boolean,
  axis: is.oneOf('left', 'right'),
  unlisted: is.boolean,
  figures: {
    expected: 'an object of numbers, nulls and { value, unit }',
    test: (value: unknown) =>
      is.object.test(value) &&
      Object.values(value as object).every((each) => each == null || figureRule.test(each)),
  },
  ...ownFormat,
};

const ROWS_PER_WHEEL_STEP = 3;

export interface LineChart extends LineChartProps {}

/**
 * Plots series against time, or against their indices. However many points share a column, the
 * highest and the lowest are drawn.
 *
 * @example new LineChart({ series: [{ label: 'load', values: [1, 4, 2] }] });
 */
export class LineChart extends CursorChart<LineChartProps> {
  static override readonly properties: Properties<LineChartProps, CursorChartProps> = {
    series: { rule: seriesRule(seriesFields), default: [] },
    kind: { rule: kindRule, default: 'line' },
    ...boundProperties,
    softMin: { rule: is.number() },
    softMax: { rule: is.number() },
    scale: { rule: scaleRule, default: 'linear' },
    rightAxis: {
      rule: is.shape({
        min: is.number(),
        max: is.number(),
        softMin: is.number(),
        softMax: is.number(),
        scale: scaleRule,
      }),
      default: {},
    },
    stacking: { rule: is.oneOf('sum', 'percent'), default: 'sum' },
    thresholds: { rule: thresholdsRule, default: [] },
    legend: { rule: is.oneOf('auto', 'full', 'none'), default: 'auto' },
    legendOrder: { rule: is.oneOf('largest', 'given'), default: 'largest' },
    picked: { rule: is.string },
    axes: { rule: is.oneOf('both', 'x', 'y', 'none'), default: 'both' },
    marker: { rule: is.oneOf(...MARKERS), default: 'braille' },
  };

  /** That of the last frame, and the first series that it lists. */
  #legend: Legend | undefined;
  #first = 0;
  #unbindPicking: Dispose[] = [];

  constructor(options?: Options<LineChartProps>) {
    super(options);
    this.#bindPicking();
    this.on('mouse', (event) => this.#pointAtLegend(event));
  }

  override measure(room: Size): Size {
    return { width: Math.min(room.width, 60), height: Math.min(room.height, 12) };
  }

  override draw(view: View): void {
    const { height } = view;
    const period = this.period();
    const cursor = this.cursorIn(period);
    // Without colour, a number at the end of each line says which it is.
    const numbered = view.display.colors === 0 && this.series.length > 1;

    const colors = colorsOf(this.series, view);
    const legend = new Legend(this, this.#readings(period, cursor), view, colors, numbered);
    const room = height - legend.above - legend.under;
    const axisRows =
      this.axes === 'both' || this.axes === 'x' ? Number(room >= 4) + Number(room >= 8) : 0;

    const body = view.scope({ y: legend.above, height: room });
    const plot = LinePlot.of(this, period, body.scope({ height: room - axisRows }), colors);
    this.timeline = plot;
    this.#legend = legend;
    if (!plot) {
      // The way back from a picked series that has nothing in view is in the legend.
      const listed = this.legend === 'full' && this.picked !== undefined;
      drawNoData(listed ? body : view);
      if (listed) this.#first = legend.draw(this.#first);
      return;
    }

    const marks = this.annotationsIn(plot);
    plot.draw(cursor, numbered, marks);
    if (axisRows > 0) {
      const ticks = this.ticks(plot).map(({ value, label }) => ({ x: plot.cellOf(value), label }));
      drawBottomAxis(body, plot.plot, cursor === undefined ? ticks : [], axisRows === 2);
    }
    drawAnnotationMarks(body, plot.plot, marks, axisRows === 2);

    const bg = plot.stacks.length > 0 ? 'background' : undefined;
    this.#first = legend.draw(this.#first, bg);
    if (cursor !== undefined && height > 1) {
      const foot = body.scope({ bg: axisRows > 0 ? undefined : bg });
      this.drawCursorLabel(foot, room - 1, plot, cursor, this.cursorLabel(cursor, period));
    }
    this.keepSliding();
  }

  override describe(): Description {
    return this.describeSeries(this.series);
  }

  protected override sources(): Values[] {
    return this.series.map(({ values }) => values);
  }

  protected override inspected(): Values[] {
    return this.series.filter(pickedAmong(this)).map(({ values }) => values);
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'legend') this.#bindPicking();
    if (name === 'picked') this.#revealPicked();
  }

  #readings(period: Period, cursor: number | undefined): Readings {
    return {
      current: ({ values }) => this.current(pointsOf(values), period),
      peak: ({ values }) => peakIn(pointsOf(values), period),
      cursor:
        cursor === undefined
          ? undefined
          : {
              read: ({ values }) => pointsOf(values).valueAt(cursor),
              write: (value, format) => this.readout(value, format),
            },
    };
  }

  /** The keys belong to the chart only while it has a legend to pick from. */
  #bindPicking(): void {
    for (const unbind of this.#unbindPicking.splice(0)) unbind();
    if (this.legend !== 'full') return;

    const sign = (key: string): number => (key.endsWith('down') ? 1 : -1);
    this.#unbindPicking.push(
      this.bind(['up', 'down'], ({ key }) => this.#pick(sign(key)), {
        description: 'pick',
        priority: -1,
      }),
      this.bind(['pageup', 'pagedown'], ({ key }) =>
        this.#scroll(sign(key) * (this.#legend?.capacity ?? 0)),
      ),
      this.bind('escape', () => this.cursor === undefined && this.#unpick()),
    );
  }

  #listed(): LineSeries[] {
    return this.series.filter(({ unlisted }) => !unlisted);
  }

  /** Past either end of the list, none is picked. */
  #pick(step: number): boolean {
    const listed = this.#listed();
    const labels = [...new Set(listed.flatMap(({ label }) => label ?? []))];
    const index = labels.indexOf(this.picked!);
    const start = step > 0 ? (listed[this.#first]?.label ?? labels[0]) : labels.at(-1);

    this.picked = index < 0 ? start : labels[index + step];
    return labels.length > 0;
  }

  #unpick(): boolean {
    const had = this.picked !== undefined;
    this.picked = undefined;
    return had;
  }

  #revealPicked(): void {
    const index = this.#listed().findIndex(({ label }) => label != null && label === this.picked);
    const size = this.#legend?.capacity || 1;
    if (index >= 0) this.#first = offsetShowing({ offset: this.#first, size }, index);
  }

  #scroll(by: number): boolean {
    const last = this.#listed().length - (this.#legend?.capacity ?? Infinity);
    const first = clamp(this.#first + by, 0, last);
    if (first === this.#first) return false;

    this.#first = first;
    this.invalidate();
    return true;
  }

  #pointAtLegend(event: MouseEvent): void {
    const { action, button, localX: x, localY: y } = event;
    if (this.legend !== 'full' || !this.#legend?.covers(y)) return;

    if (action === 'wheel') {
      if (this.#scroll(event.deltaY * ROWS_PER_WHEEL_STEP)) event.preventDefault();
      return;
    }

    this.cursor = undefined;
    const label = this.#legend.seriesAt({ x, y })?.label;
    if (action === 'click' && button === 'left' && label != null)
      this.picked = label === this.picked ? undefined : label;
  }
}
