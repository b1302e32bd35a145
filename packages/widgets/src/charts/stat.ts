import {
  type Color,
  type Description,
  is,
  type Properties,
  type Size,
  type Span,
  textWidth,
  type View,
} from '@mullion/core';
import { formatValue, type Unit, unitRule } from './axes/units.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import { type Threshold, thresholdColor, thresholdsRule } from './marks/colors.ts';
import { noData, oneLine } from './marks/labels.ts';
import { Lettering } from './marks/lettering.ts';
import { drawSparkLine } from './marks/spark.ts';

import { countBefore, present, reading } from './series/points.ts';
import { pointsOf, type Values, valuesRule } from './series/values.ts';

export interface StatProps extends LiveChartProps {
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
  /** Which way is good news. Left out, the trend is neither green nor red. */
  better: 'higher' | 'lower' | undefined;
  /** @defaultValue `'accent'` */
  color: Color;
  /**
   * The figure takes the colour of the highest that it has reached.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

const FIGURE_ROWS = 3;
const MAX_SCALE = 3;
const NUMBERS = /(-?\d[\d.,]*)/;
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
    label: { rule: is.string, default: '', affects: 'layout' },
    better: { rule: is.oneOf('higher', 'lower') },
    color: { rule: is.color, default: 'accent' },
    thresholds: { rule: thresholdsRule, default: [] },
  };

  override measure(room: Size): Size {
    const value = this.#value();
    const figure = letter(this.#figure(value)).size(1);
    const width = Math.max(NATURAL_WIDTH, figure.width, textWidth(this.#caption(value)));
    const height = FIGURE_ROWS + this.#captionRows() + (this.values ? 1 : 0);
    return { width: Math.min(room.width, width), height };
  }

  override draw(view: View): void {
    const { width, height, display } = view;
    const value = this.#value();
    const figure = Number.isNaN(value) ? noData(width) : this.#figure(value);
    const lettering = letter(figure);
    const color = Number.isNaN(value)
      ? 'muted'
      : (thresholdColor(this.thresholds, value) ?? this.color);

    // The scale is chosen for a wide figure, so that it holds still while the value changes.
    const captionRows = height > 1 ? this.#captionRows() : 0;
    const room = { width, height: height - captionRows };
    const share = this.values ? Math.max(FIGURE_ROWS, room.height >> 1) : room.height;
    const steady = Math.max(
      1,
      letter('88.8 MiB').fit({ width, height: share }, MAX_SCALE, display),
    );
    const scale = NUMBERS.test(figure) ? lettering.fit(room, steady, display) : 0;
    const size =
      scale > 0 ? lettering.size(scale, display) : { width: textWidth(figure), height: 1 };

    const spare = room.height - size.height;
    const sparkRows = this.values ? spare - (spare >> 2) : 0;
    const y = (spare - sparkRows) >> 1;
    const x = Math.max(0, (width - size.width) >> 1);

    if (scale > 0) lettering.draw(view.scope({ x, y }), scale, color);
    else
      view
        .at(x, y)
        .color(color)
        .style({ bold: !Number.isNaN(value) })
        .write(figure, { textOverflow: 'ellipsis' });

    if (captionRows > 0) {
      view
        .at(0, y + size.height)
        .write(this.#caption(value), { textAlign: 'center', textOverflow: 'ellipsis' });
    }
    if (!this.values) return;

    if (sparkRows > 0 && width > 0) {
      const bounds = { min: undefined, max: undefined };
      drawSparkLine(
        view.scope({ y: height - sparkRows }),
        pointsOf(this.values),
        this.period(),
        bounds,
        color,
      );
    }
    if (!Number.isNaN(value)) this.keepSliding();
  }

  override describe(): Description {
    const description = super.describe();
    const label = description.label ?? this.label;
    return {
      ...description,
      ...(label && { label }),
      role: 'status',
      value: present(this.#value()) ?? null,
    };
  }

  protected override sources(): Values[] {
    return this.values ? [this.values] : [];
  }

  #value(): number {
    return reading(this.value ?? (this.values && this.current(pointsOf(this.values))));
  }

  #figure(value: number): string {
    return oneLine(formatValue(value, this.unit));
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
    return this.label || this.values || this.previous !== undefined ? 1 : 0;
  }

  #caption(value: number): Span[] {
    const label: Span = { text: oneLine(this.label), fg: 'muted' };
    const trend = this.#trend(value, this.#previous());
    if (!trend) return [label];
    return this.label ? [label, { text: '  ' }, trend] : [trend];
  }

  /** In percent, unless that would mislead: in the unit from near zero, and in points for a percentage. */
  #trend(value: number, previous: number): Span | undefined {
    const { unit, better } = this;
    const change = value - previous;
    if (Number.isNaN(change)) return undefined;
    if (change === 0) return { text: 'no change', fg: 'muted' };

    const ratio = Math.abs(change / previous);
    let amount = ratio < 10 ? formatValue(ratio, 'ratio') : this.#figure(Math.abs(change));
    if (unit === 'percent' || unit === 'ratio')
      amount = this.#figure(Math.abs(change)).replace('%', ' pp');

    const good = change > 0 === (better === 'higher');

    return {
      text: `${change > 0 ? '▲' : '▼'} ${amount}`,
      fg: better === undefined ? 'muted' : good ? 'success' : 'danger',
    };
  }
}

/** Numbers are big, and the units beside them small. */
function letter(figure: string): Lettering {
  const lettering = new Lettering();
  for (const [index, part] of figure.split(NUMBERS).entries()) {
    if (index % 2 === 1) lettering.big(part);
    else lettering.small(part.trim());
  }
  return lettering;
}
