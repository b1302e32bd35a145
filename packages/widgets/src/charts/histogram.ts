import {
  type Description,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  type Rect,
  type Rule,
  type Size,
  type Span,
  type View,
} from '@mullion/core';
import { formatValue, type Unit, unitRule } from './axes/units.ts';
import { edgeLabels, linearAxis, type ValueAxis } from './axes/value-axis.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import { drawBlocks, sliver, textureOf } from './marks/blocks.ts';
import { drawNoData, oneLine, widest } from './marks/labels.ts';
import { layOutLargest } from './marks/legend.ts';
import { colorFields, colorsOf, type SeriesColorOptions } from './marks/palette.ts';
import { drawBottomAxis, drawReadoutLabel, drawValueAxis, gutterFor } from './marks/plot-frame.ts';
import { drawStacks } from './marks/stack.ts';
import {
  countValues,
  type Distribution,
  distributionOf,
  type HistogramBucket,
  MAX_BUCKETS,
  merged,
  total,
} from './series/buckets.ts';
import { sayEach } from './series/sentence.ts';
import { pointsOf, seriesRule, type Values, valuesRule } from './series/values.ts';

/** Values to count, or counts that are already made. */
export type HistogramSeries = SeriesColorOptions &
  Options<{ label: string }> &
  (
    | { values: Values; buckets?: undefined }
    | { buckets: readonly HistogramBucket[]; values?: undefined }
  );

export interface HistogramProps extends LiveChartProps {
  /**
   * Their counts are stacked, with the first at the bottom.
   * @defaultValue `[]`
   */
  series: readonly HistogramSeries[];
  /** The width of a bucket, in the unit of the values. Left out, it is a round one. */
  bucketSize: number | undefined;
  /**
   * The most buckets that a round size may make.
   * @defaultValue `30`
   */
  bucketCount: number;
  /**
   * Buckets start at this, plus a multiple of their size.
   * @defaultValue `0`
   */
  bucketOffset: number;
  /**
   * Counts all the series as one.
   * @defaultValue `false`
   */
  combine: boolean;
  /**
   * That of the values, and so of the edges of the buckets.
   * @defaultValue `'number'`
   */
  unit: Unit;
  /**
   * `'auto'` shows one where there is room and a series has a label.
   * @defaultValue `'auto'`
   */
  legend: 'auto' | 'none';
}

const edgeRule = is.number({ min: -Infinity, max: Infinity });
const bucketShape = is.shape(
  { from: edgeRule, to: edgeRule, count: is.figure },
  { required: ['from', 'to'] },
);
const bucketRule: Rule = {
  expected: bucketShape.expected,
  test: (value) =>
    bucketShape.test(value) && (value as HistogramBucket).from <= (value as HistogramBucket).to,
  explain: (value) => bucketShape.explain?.(value) ?? " has a 'from' that is above its 'to'.",
};
const sizeRule: Rule = { ...is.number({ min: Number.MIN_VALUE }), expected: 'a number above 0' };

/** Bars that have this many cells each leave one of them as a gap. */
const GAPPED_PITCH = 3;
/** The cells that an axis of counts mostly takes. */
const USUAL_GUTTER = 6;
/** The share of the width that even bars must fill. */
const LEAST_USE = 0.75;

export interface Histogram extends HistogramProps {}

/**
 * Shows how values are spread, with a bar for the count in each bucket. Buckets that must share a
 * column are added up.
 *
 * @example new Histogram({ unit: 'milliseconds', series: [{ values: [12, 14, 15, 31] }] });
 */
export class Histogram extends LiveChart<HistogramProps> {
  static override readonly properties: Properties<HistogramProps, LiveChartProps> = {
    series: {
      rule: seriesRule(
        { values: valuesRule, buckets: is.array(bucketRule), ...colorFields },
        'buckets',
      ),
      default: [],
    },
    bucketSize: { rule: sizeRule },
    bucketCount: { rule: is.integer({ min: 1, max: MAX_BUCKETS }), default: 30 },
    bucketOffset: { rule: is.number(), default: 0 },
    combine: { rule: is.boolean, default: false },
    unit: { rule: unitRule, default: 'number' },
    legend: { rule: is.oneOf('auto', 'none'), default: 'auto' },
  };

  /** The plot and the buckets of the last frame, and the index of the bucket that is read off. */
  #shown: { plot: Rect; distribution: Distribution } | undefined;
  #inspected: number | undefined;

  constructor(options?: Options<HistogramProps>) {
    super(options);

    this.bind(['left', 'right'], ({ key }) => this.#step(key === 'left' ? -1 : 1), {
      description: 'inspect',
      priority: -1,
    });
    this.bind('home', () => this.#step(-Infinity));
    this.bind('end', () => this.#step(Infinity));
    this.bind('escape', () => this.#inspect(undefined));

    this.on('mouse', (event) => this.#point(event));
    this.on('mouseLeave', () => this.#inspect(undefined));
    this.on('blur', () => this.#inspect(undefined));
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(room: Size): Size {
    return { width: Math.min(room.width, 60), height: Math.min(room.height, 12) };
  }

  override draw(view: View): void {
    // Fewer round buckets read better than many that have to be merged.
    const all = this.#distribution(Math.max(1, view.width - USUAL_GUTTER));
    this.#shown = undefined;
    if (all.edges.length === 0 || view.width === 0 || view.height === 0) {
      drawNoData(view);
      return;
    }

    const top = this.#legend(view, all.counts.map(total), view.height >> 2, false).length;
    const axisRows = Number(view.height - top >= 3) + Number(view.height - top >= 8);
    const height = view.height - top - axisRows;

    // Merged buckets have greater counts, whose labels may in turn leave the buckets less room.
    const roughly = countAxis(merged(all, view.width >> 1), height);
    const x = height > 1 ? gutterFor(roughly.ticks, view.width) : 0;
    const distribution = merged(all, view.width - x);
    const plot = { x, y: top, width: evenWidth(view.width - x, distribution), height };
    const { scale, ticks } = countAxis(distribution, height);
    this.#shown = { plot, distribution };

    const fitting = ticks.filter(({ label }) => label.length <= x - 2);
    const rowOf = (count: number): number =>
      Math.min(height - 1, Math.floor((1 - scale(count)) * height));
    drawValueAxis(view, plot, 'left', fitting, rowOf);
    this.#drawBars(view.scope(plot), distribution, scale);

    const index = this.#index();
    const counts = distribution.counts.map((each) =>
      index === undefined ? total(each) : each[index]!,
    );
    for (const [y, line] of this.#legend(view, counts, top, index !== undefined).entries())
      view.at(0, y).write(line);

    if (axisRows > 0)
      drawBottomAxis(view, plot, index === undefined ? this.#ticks() : [], axisRows === 2);
    if (index !== undefined && view.height > 1) {
      const middle = x + ((this.#cellOf(index) + this.#cellOf(index + 1) - 1) >> 1);
      const foot = view.scope({ y: view.height - 1, bg: axisRows > 0 ? undefined : 'background' });
      if (axisRows === 2)
        view
          .at(middle, top + height)
          .color('accent')
          .write('▲');
      drawReadoutLabel(foot, middle, this.#inWords(distribution, index));
    }
    this.keepSliding();
  }

  override describe(): Description {
    const distribution = this.#distribution();
    const { edges, counts } = distribution;
    const known = (edge: number): number | null => (Number.isFinite(edge) ? edge || 0 : null);
    const value = edges.slice(1).map((to, index) => ({
      from: known(edges[index]!),
      to: known(to),
      counts: counts.map((each) => each[index]!),
    }));

    const index = this.#index();
    const filled = [...value.keys()].filter((each) => total(value[each]!.counts) > 0);
    const valueText =
      index === undefined
        ? sayEach(
            filled.map((each) => ({ each })),
            ({ each }) => this.#inWords(distribution, each),
          )
        : this.#inWords(this.#shown!.distribution, index);
    return { ...super.describe(), role: 'chart', value, valueText };
  }

  protected override sources(): Values[] {
    return this.series.flatMap(({ values }) => (values ? [values] : []));
  }

  #distribution(most: number = Infinity): Distribution {
    const { bucketSize, bucketOffset, unit } = this;
    const bucketCount = Math.min(most, this.bucketCount);
    const points = this.series.map(({ values }) => pointsOf(values ?? []));
    const counted = countValues(points, this.period(), {
      bucketSize,
      bucketCount,
      bucketOffset,
      unit,
    });
    const buckets = this.series.map((each, index) => each.buckets ?? counted[index]!);
    return distributionOf(this.combine ? [buckets.flat()] : buckets);
  }

  /** With `reads`, each series has its count beside it. */
  #legend(view: View, counts: readonly number[], rows: number, reads: boolean): Span[][] {
    const { series } = this;
    if (this.legend === 'none' || this.combine || !series.some(({ label }) => label)) return [];

    const entries = colorsOf(series, view).map((color, index) => ({
      swatch: textureOf(index, series.length, view.display) ?? '■',
      color,
      label: oneLine(series[index]!.label),
      size: counts[index]!,
      ...(reads && { value: { text: formatValue(counts[index], 'number'), color: undefined } }),
    }));
    return layOutLargest(entries, view.width, rows);
  }

  /** A bucket that has any count shows, however small it is beside the others. */
  #drawBars(view: View, { edges, counts }: Distribution, scale: (count: number) => number): void {
    const { width, height, display } = view;
    const colors = colorsOf(this.combine ? this.series.slice(0, 1) : this.series, view);
    const pitch = width / (edges.length - 1);
    const gap = Number(Number.isInteger(pitch) && pitch >= GAPPED_PITCH);
    const isPlain = display.colors === 0 || display.charset === 'ascii';
    const columns = new Array(width).fill([]);

    for (let index = 0; index < edges.length - 1; index++) {
      let sum = 0;
      const bands = counts.flatMap((each, n) => {
        const texture = textureOf(n, counts.length, display);
        sum += each[index]!;
        const end = Math.max(texture ? 1 : sliver('up', display), scale(sum) * height);
        return each[index]! > 0 ? [{ end, color: colors[n]!, texture }] : [];
      });

      const [x, end] = [this.#cellOf(index), this.#cellOf(index + 1) - gap];
      if (isPlain) drawBlocks(view.scope({ x, width: end - x }), 'up', bands);
      else columns.fill(bands, x, end);
    }
    drawStacks(view, columns);
  }

  /** The column of the plot at which a bucket starts. */
  #cellOf(index: number): number {
    const { plot, distribution } = this.#shown!;
    return Math.round((index * plot.width) / (distribution.edges.length - 1));
  }

  /** At as many edges as there is room to label. Among buckets of one size, they are the round ones. */
  #ticks(): { x: number; label: string }[] {
    const { plot, distribution } = this.#shown!;
    const { edges } = distribution;
    const labels = edgeLabels(edges, this.unit);
    const least = ((widest(labels) + 2) * (edges.length - 1)) / plot.width;
    const stride = [1, 2, 4, 5, 10, 20].find((each) => each >= least) ?? Math.ceil(least);
    const first = Math.round(edges[0]! / (edges[1]! - edges[0]!)) % stride || 0;

    const all = labels.map((label, n) => ({ x: Math.min(plot.width - 1, this.#cellOf(n)), label }));
    const round = all.filter((_, index) => (first + index) % stride === 0);
    return round.length > 1 ? round : [all[0]!, all.at(-1)!];
  }

  /** Such as `10 ms to 20 ms: 7`. */
  #inWords({ edges, counts }: Distribution, index: number): string {
    const [from, to] = edgeLabels(edges.slice(index, index + 2), this.unit);
    return `${from} to ${to}: ${formatValue(total(counts.map((each) => each[index]!)), 'number')}`;
  }

  /** The bucket that is read off, unless it has gone. */
  #index(): number | undefined {
    const length = (this.#shown?.distribution.edges.length ?? 0) - 1;
    return this.#inspected !== undefined && this.#inspected < length ? this.#inspected : undefined;
  }

  #inspect(index: number | undefined): boolean {
    if (index === this.#inspected) return false;

    this.#inspected = index;
    this.invalidate();
    return true;
  }

  #step(by: number): boolean {
    if (!this.#shown) return false;

    const last = this.#shown.distribution.edges.length - 2;
    const from = this.#index() ?? (by > 0 ? -1 : last + 1);
    this.#inspect(Math.max(0, Math.min(last, from + by)));
    return true;
  }

  #point({ action, localX }: MouseEvent): void {
    if (!this.#shown || action === 'wheel') return;

    const { plot, distribution } = this.#shown;
    const cell = localX - plot.x;
    const index = distribution.edges.findLastIndex((_, each) => this.#cellOf(each) <= cell);
    this.#inspect(index < 0 ? undefined : index);
  }
}

/** A width that gives each bucket as many cells as the next, unless that wastes too much of the room. */
function evenWidth(room: number, { edges }: Distribution): number {
  const even = room - (room % (edges.length - 1));
  return even >= room * LEAST_USE ? even : room;
}

/** Whole counts have no ticks at fractions. */
function countAxis({ edges, counts }: Distribution, rows: number): ValueAxis {
  const sums = edges.slice(1).map((_, index) => total(counts.map((each) => each[index]!)));
  const high = sums.reduce((most, sum) => Math.max(most, sum), 0);
  const axis = linearAxis({ low: 0, high }, { min: 0, max: undefined }, rows, 'number');
  if (!sums.every(Number.isInteger)) return axis;

  return { ...axis, ticks: axis.ticks.filter(({ value }) => Number.isInteger(value)) };
}
