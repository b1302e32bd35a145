import {
  type Description,
  is,
  type Properties,
  type Size,
  type Span,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { boundProperties } from './axes/scale.ts';
import { type Unit, unitRule } from './axes/units.ts';
import { drawHorizontalBars } from './bars/horizontal.ts';
import type { Group } from './bars/layout.ts';
import { drawVerticalBars } from './bars/vertical.ts';
import { textureOf } from './marks/blocks.ts';
import { type Threshold, thresholdsRule } from './marks/colors.ts';
import { drawNoData, oneLine, widest } from './marks/labels.ts';
import { layOutLargest } from './marks/legend.ts';
import { colorFields, colorsOf } from './marks/palette.ts';
import { present, reading } from './series/points.ts';
import { sayEach, sayValue } from './series/sentence.ts';
import { peakIn } from './series/summary.ts';
import {
  type NumberList,
  numbersRule,
  pointsOf,
  type Series,
  seriesRule,
} from './series/values.ts';
import { type FormatProps, formatProperties, show } from './value-format.ts';

export interface BarChartProps extends WidgetProps, FormatProps {
  /**
   * The name of each category.
   * @defaultValue `[]`
   */
  labels: readonly string[];
  /**
   * Each has a value for each category.
   * @defaultValue `[]`
   */
  series: readonly Series<NumberList>[];
  /** @defaultValue `'horizontal'` */
  direction: 'horizontal' | 'vertical';
  /**
   * Puts a category's values end to end, and not side by side.
   * @defaultValue `false`
   */
  stacked: boolean;
  /** Left out, it is 0, or the lowest bar if that is lower. */
  min: number | undefined;
  /** Left out, it is the highest bar. */
  max: number | undefined;
  /** @defaultValue `'number'` */
  unit: Unit;
  /**
   * A value that has reached one takes its colour.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
  /**
   * `'auto'` shows one where there is room and a series has a label.
   * @defaultValue `'auto'`
   */
  legend: 'auto' | 'none';
}

export interface BarChart extends BarChartProps {}

/**
 * Compares categories, with a bar and a figure for each.
 *
 * @example new BarChart({ labels: ['api', 'db'], series: [{ values: [12, 7] }] });
 */
export class BarChart extends Widget<BarChartProps> {
  static override readonly properties: Properties<BarChartProps> = {
    labels: { rule: is.array(is.string), default: [], affects: 'layout' },
    series: {
      rule: seriesRule({ values: numbersRule, ...colorFields }),
      default: [],
      affects: 'layout',
    },
    direction: {
      rule: is.oneOf('horizontal', 'vertical'),
      default: 'horizontal',
      affects: 'layout',
    },
    stacked: { rule: is.boolean, default: false, affects: 'layout' },
    ...boundProperties,
    unit: { rule: unitRule, default: 'number' },
    ...formatProperties,
    thresholds: { rule: thresholdsRule, default: [] },
    legend: { rule: is.oneOf('auto', 'none'), default: 'auto', affects: 'layout' },
  };

  override measure(room: Size): Size {
    const perGroup = this.stacked ? 1 : this.series.length;
    const count = this.#count();

    if (this.direction === 'vertical') {
      const pitch = Math.max(5 * perGroup, Math.min(12, widest(this.labels))) + 2;
      return {
        width: Math.min(room.width, Math.max(20, count * pitch)),
        height: Math.min(room.height, 10),
      };
    }

    const width = Math.min(room.width, 40);
    const rows = Math.max(1, perGroup > 1 ? count * (perGroup + 1) - 1 : count);
    const legend = this.#legend(width, Math.max(1, rows >> 1), undefined);
    return { width, height: Math.min(room.height, rows + legend.length) };
  }

  override draw(view: View): void {
    if (!this.series.some(({ values }) => values.some(Number.isFinite))) {
      drawNoData(view);
      return;
    }

    const legend = this.#legend(view.width, Math.floor((view.height + 1) / 3), view);
    for (const [y, line] of legend.entries()) view.at(0, y).write(line);

    const draw = this.direction === 'horizontal' ? drawHorizontalBars : drawVerticalBars;
    draw(view.scope({ y: legend.length }), this.#groups(view), this);
  }

  override describe(): Description {
    const value = Array.from({ length: this.#count() }, (_, index) => ({
      label: this.labels[index] ?? null,
      values: this.series.map(({ values }) => present(values[index]) ?? null),
    }));
    const valueText = sayEach(value, ({ values }) =>
      values
        .map((each, n) => `${oneLine(this.series[n]!.label)} ${sayValue(each, this)}`.trim())
        .join(', '),
    );
    return { ...super.describe(), role: 'chart', value, valueText };
  }

  #count(): number {
    return this.series.reduce(
      (most, { values }) => Math.max(most, values.length),
      this.labels.length,
    );
  }

  #legend(width: number, maxLines: number, view: View | undefined): Span[][] {
    if (this.legend === 'none' || !this.series.some(({ label }) => label)) return [];

    const colors = colorsOf(this.series, view);
    const all = { start: 0, end: this.#count(), sliding: false };
    const entries = this.series.map((series, index) => ({
      swatch: textureOf(index, this.series.length, view?.display) ?? '■',
      color: colors[index]!,
      label: oneLine(series.label),
      size: peakIn(pointsOf(series.values), all),
    }));
    return layOutLargest(entries, width, maxLines);
  }

  #groups(view: View): Group[] {
    const colors = colorsOf(this.series, view);
    // Only the colour is wanted here, and most of the text would never be drawn.
    const format = { thresholds: this.thresholds, mappings: this.mappings, unit: () => '' };

    return Array.from({ length: this.#count() }, (_, category) => {
      const parts = this.series.map((series, index) => {
        const value = reading(series.values[category]);
        const color = show(present(value), format).color ?? colors[index]!;
        return { value, color, texture: textureOf(index, this.series.length, view.display) };
      });
      return {
        label: oneLine(this.labels[category]),
        bars: this.stacked ? [parts] : parts.map((part) => [part]),
      };
    });
  }
}
