import { type Description, is, type Properties, type Size, type View } from '@mullion/core';
import { boundProperties } from './axes/scale.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import {
  blender,
  type Gradient,
  gradientRule,
  type Threshold,
  thresholdColor,
  thresholdsRule,
} from './marks/colors.ts';
import { latticeFor } from './marks/dots.ts';
import { drawNoData } from './marks/labels.ts';
import { drawSparkArea, drawSparkBars, drawSparkLine } from './marks/spark.ts';
import { Slices, toPeaks } from './series/downsample.ts';
import { saySeries } from './series/sentence.ts';
import { summarize } from './series/summary.ts';
import { TimeSeries } from './series/time-series.ts';
import { pointsOf, type Values, valuesRule } from './series/values.ts';

export interface SparklineProps extends LiveChartProps {
  /** @defaultValue `[]` */
  values: Values;
  /**
   * `'area'` and `'line'` are in braille, with two values to a cell.
   * @defaultValue `'bars'`
   */
  kind: 'bars' | 'area' | 'line';
  /** Left out, it is the lowest value in view, or for bars and areas 0 if that is lower. */
  min: number | undefined;
  /** Left out, it is the highest value in view. */
  max: number | undefined;
  /** @defaultValue `'accent'` */
  color: Gradient;
  /**
   * A value that has reached one takes its colour. A line goes by its latest value.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

const LIVE_WIDTH = 20;

export interface Sparkline extends SparklineProps {}

/**
 * The shape of a series, with no axes, in as little as one row. Without a `window`, it shows all of
 * an array, or as many of the latest points of a `TimeSeries` as fit.
 *
 * @example new Sparkline({ values: [1, 4, 2] });
 */
export class Sparkline extends LiveChart<SparklineProps> {
  static override readonly properties: Properties<SparklineProps, LiveChartProps> = {
    values: { rule: valuesRule, default: [], affects: 'layout' },
    kind: { rule: is.oneOf('bars', 'area', 'line'), default: 'bars' },
    ...boundProperties,
    color: { rule: gradientRule, default: 'accent' },
    thresholds: { rule: thresholdsRule, default: [] },
  };

  override measure(room: Size): Size {
    const { values } = this;
    const width = values instanceof TimeSeries ? LIVE_WIDTH : values.length || LIVE_WIDTH;
    return { width: Math.min(room.width, width), height: 1 };
  }

  override draw(view: View): void {
    if (view.width === 0 || view.height === 0) return;

    const drawn = this.kind === 'line' ? this.#drawLine(view) : this.#drawColumns(view);
    if (drawn) this.keepSliding();
    else drawNoData(view);
  }

  override describe(): Description {
    const points = pointsOf(this.values);
    const value = summarize(points, this.period(), this.current(points));
    const valueText = saySeries(points, this.period(), this.current(points), {});
    return { ...super.describe(), role: 'chart', value, valueText };
  }

  protected override sources(): Values[] {
    return [this.values];
  }

  #drawLine(view: View): boolean {
    const points = pointsOf(this.values);
    const color =
      thresholdColor(this.thresholds, this.current(points)) ?? blender(this.color, view)(0);
    let period = this.period();

    if (this.timed && !period.sliding) {
      const first = points.countUpTo(period.end) - view.width * 2;
      if (first > 0) period = { ...period, start: points.time(first) };
    }
    return drawSparkLine(view, points, period, this, color);
  }

  #drawColumns(view: View): boolean {
    const dotted = this.kind === 'area' && view.display.charset === 'unicode';
    const values = this.#columns(
      view.width * (dotted ? latticeFor('braille', view.display).across : 1),
    );

    (dotted ? drawSparkArea : drawSparkBars)(view, values, this);
    return values.some((value) => !Number.isNaN(value));
  }

  /** A value for each of up to `count` columns. */
  #columns(count: number): number[] {
    const points = pointsOf(this.values);
    const period = this.period('slices');
    if (period.sliding) return toPeaks(points, new Slices(period, count));

    const length = points.countUpTo(period.end);
    if (!this.timed)
      return toPeaks(
        points,
        new Slices(period, this.kind === 'bars' ? Math.min(count, length) : count),
      );
    return Array.from({ length: count }, (_, x) => points.value(length - count + x));
  }
}
