import {
  type Color,
  type Description,
  is,
  type Point,
  type Properties,
  type SelectableText,
  type Size,
  type Span,
  textWidth,
  type View,
} from '@mullion/core';
import { type Unit, unitRule } from './axes/units.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import { type Threshold, thresholdsRule } from './marks/colors.ts';
import { drawFigure, FIGURE_ROWS, Figure } from './marks/figure.ts';
import { oneLine } from './marks/labels.ts';
import { sayTrend, type TrendProps, trendOf, trendProperties } from './marks/trend.ts';
import { selectableAmong, type Written } from './marks/written.ts';
import { countBefore, present, reading } from './series/points.ts';
import { sayValue } from './series/sentence.ts';
import { extentIn } from './series/summary.ts';
import { pointsOf, type Values, valuesRule } from './series/values.ts';
import { type FormatProps, formatProperties } from './value-format.ts';

export interface StatProps extends LiveChartProps, FormatProps, TrendProps {
  /** Left out, it is the latest of `values`. */
  value: number | undefined;
  /** The figure's history, which gives a trend and a sparkline. */
  values: Values | undefined;
  /** What the trend compares the figure with. Left out, it is the first of `values` in view. */
  previous: number | undefined;
  /** @defaultValue `'number'` */
  unit: Unit;
  /**
   * Shown under the figure, before the trend.
   * @defaultValue `''`
   */
  label: string;
  /** @defaultValue `'accent'` */
  color: Color;
  /**
   * The figure takes the colour of the highest that it has reached.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

/** Room for three digits, a point and a unit, so that a live figure does not move the layout. */
const NATURAL_WIDTH = 20;

export interface Stat extends StatProps {}

/**
 * One figure in big digits, with its unit and its trend. It drops what there is no room for, down
 * to a single row of plain text.
 *
 * @example new Stat({ title: 'Latency', values: [140, 131, 118], unit: 'milliseconds' });
 */
export class Stat extends LiveChart<StatProps> {
  static override readonly properties: Properties<StatProps, LiveChartProps> = {
    value: { rule: is.figure, affects: 'layout' },
    values: { rule: valuesRule, affects: 'layout' },
    previous: { rule: is.figure, affects: 'layout' },
    unit: { rule: unitRule, default: 'number', affects: 'layout' },
    ...formatProperties,
    label: { rule: is.string, default: '', affects: 'layout' },
    ...trendProperties,
    color: { rule: is.color, default: 'accent' },
    thresholds: { rule: thresholdsRule, default: [] },
  };

  /** The text of the last frame. */
  #written: Written[] = [];

  override measure(room: Size): Size {
    const value = this.#value();
    const figure = this.#figure(value).lettering?.size(1).width ?? 0;
    const width = Math.max(NATURAL_WIDTH, figure, textWidth(this.#caption(value)));
    const height = FIGURE_ROWS + this.#captionRows() + (this.values ? 1 : 0);
    return { width: Math.min(room.width, width), height };
  }

  override draw(view: View): void {
    const value = this.#value();

    this.#written = drawFigure(view, this.#figure(value), {
      caption: this.#captionRows() > 0 ? this.#caption(value) : undefined,
      history: this.values && { points: pointsOf(this.values), period: this.period() },
    });
    if (!Number.isNaN(value)) this.keepSliding();
  }

  override selectableText(start: Point): SelectableText | 'drawn' | undefined {
    const usual = super.selectableText(start);
    const isOwn = usual === 'drawn' && this.draw === Stat.prototype.draw;
    return isOwn ? selectableAmong(this.#written) : usual;
  }

  override describe(): Description {
    const description = super.describe();
    const label = description.label ?? this.label;
    return {
      ...description,
      ...(label && { label }),
      role: 'status',
      value: present(this.#value()) ?? null,
      valueText: this.#inWords(),
    };
  }

  protected override sources(): Values[] {
    return this.values ? [this.values] : [];
  }

  #value(): number {
    return reading(this.value ?? (this.values && this.current(pointsOf(this.values))));
  }

  #inWords(): string {
    const value = this.#value();
    const trend = sayTrend(this.#trend(value));
    const { low, high } = extentIn(this.sources().map(pointsOf), this.period());
    const range = low < high && `range ${sayValue(low, this)} to ${sayValue(high, this)}`;
    return [sayValue(present(value), this), range, trend].filter(Boolean).join(', ');
  }

  #figure(value: number): Figure {
    return new Figure(this.value ?? present(value), this, this.color);
  }

  #previous(): number {
    if (this.previous !== undefined || !this.values) return reading(this.previous);

    const points = pointsOf(this.values);
    const period = this.period();
    const last = points.countUpTo(period.end) - (this.value === undefined ? 1 : 0);
    let first = countBefore(points, period.start);
    while (first < last && Number.isNaN(points.value(first))) first++;
    return first < last ? points.value(first) : Number.NaN;
  }

  #captionRows(): number {
    const compares = this.trend !== 'none' && (this.values || this.previous !== undefined);
    return this.label || compares ? 1 : 0;
  }

  #caption(value: number): Span[] {
    const label: Span = { text: oneLine(this.label), fg: 'muted' };
    const trend = this.#trend(value);
    if (!trend) return [label];
    return this.label ? [label, { text: '  ' }, trend] : [trend];
  }

  #trend(value: number): Span | undefined {
    return trendOf(value, this.#previous(), this, this);
  }
}
