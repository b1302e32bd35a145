import {
  type Color,
  type Description,
  is,
  type Options,
  type Point,
  type Properties,
  type SelectableText,
  type Size,
  type Span,
  type View,
} from '@mullion/core';
import { type NameCutter, nameCutter } from '../names.ts';
import { finite, fractionOf, withZero } from './axes/scale.ts';
import { formatValue, type Unit, unitRule, wholeOf } from './axes/units.ts';
import { drawRows, type Row } from './figures/rows.ts';
import { captionOf, drawTiles, maxTiles, type Tile } from './figures/tiles.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import { drawBar } from './marks/bar.ts';
import { type Threshold, thresholdsRule } from './marks/colors.ts';
import { drawFigure, FIGURE_ROWS, Figure } from './marks/figure.ts';
import { drawNoData, oneLine } from './marks/labels.ts';
import { colorFields, colorsOf } from './marks/palette.ts';
import { sayTrend, type TrendProps, trendOf, trendProperties } from './marks/trend.ts';
import { selectableAmong, type Written } from './marks/written.ts';
import { present, reading } from './series/points.ts';
import { sayEach, sayValue } from './series/sentence.ts';
import { TimeSeries } from './series/time-series.ts';
import { pointsOf, type Values } from './series/values.ts';
import {
  type Datum,
  datumRule,
  type FormatProps,
  formatFields,
  formatOf,
  formatProperties,
  type ValueFormat,
} from './value-format.ts';

/** One of the figures. What its format leaves out is the widget's. */
export type FigureItem = { label: string; value: Datum } & ValueFormat &
  Options<{
    /** Its history, which gives a big figure a sparkline. */
    values: TimeSeries;
    /** An earlier value, which gives it a trend. */
    previous: number;
    /** A mapping's or a threshold's wins over it. */
    color: Color;
    /** Chooses the colour of its share, as a series' `colorKey` does. */
    colorKey: number | string;
    /**
     * Where its gauge is empty.
     * @defaultValue 0, or the lowest item if that is lower
     */
    min: number;
    /**
     * Where its gauge is full.
     * @defaultValue 100% for a percentage, and otherwise the highest item
     */
    max: number;
  }>;

export interface FiguresProps extends LiveChartProps, FormatProps, TrendProps {
  /** @defaultValue `[]` */
  items: readonly FigureItem[];
  /**
   * Big digits or a list; a bar for each; or each one's share of their sum.
   * @defaultValue `'stat'`
   */
  look: 'stat' | 'gauge' | 'share';
  /** @defaultValue `'number'` */
  unit: Unit;
  /**
   * A figure takes the colour of the highest that it has reached.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

const itemRule = is.shape(
  {
    label: is.string,
    value: datumRule,
    values: is.instance(TimeSeries),
    previous: is.figure,
    ...colorFields,
    min: is.number(),
    max: is.number(),
    ...formatFields,
  },
  { required: ['label'] },
);

const NATURAL_WIDTH = 40;

export interface Figures extends FiguresProps {}

/**
 * Any number of labelled values, laid out to suit the room. It counts those that it leaves out.
 *
 * @example new Figures({ look: 'gauge', unit: 'ratio', items: [{ label: '/var', value: 0.8 }] });
 */
export class Figures extends LiveChart<FiguresProps> {
  static override readonly properties: Properties<FiguresProps, LiveChartProps> = {
    items: { rule: is.array(itemRule), default: [], affects: 'layout' },
    look: { rule: is.oneOf('stat', 'gauge', 'share'), default: 'stat', affects: 'layout' },
    unit: { rule: unitRule, default: 'number' },
    thresholds: { rule: thresholdsRule, default: [] },
    ...formatProperties,
    ...trendProperties,
  };

  /** The text of the last frame. */
  #written: Written[] = [];

  override measure(room: Size): Size {
    const least = this.look === 'stat' ? FIGURE_ROWS + 1 : 1;
    return {
      width: Math.min(room.width, NATURAL_WIDTH),
      height: Math.min(room.height, Math.max(least, this.items.length)),
    };
  }

  override draw(view: View): void {
    const { items, look } = this;
    const cut = nameCutter(() => items.map(({ label, value }) => oneLine(label || String(value))));

    this.#written = [];
    if (items.length === 0) drawNoData(view);
    else if (look === 'stat') this.#drawStats(view, cut);
    else if (look === 'share') drawRows(view, items.length, this.#shares(view), cut);
    else if (items.length === 1 && view.height > 1)
      this.#written = drawLoneGauge(view, this.#gauges()(0), cut);
    else drawRows(view, items.length, this.#gauges(), cut);
  }

  override selectableText(start: Point): SelectableText | 'drawn' | undefined {
    const usual = super.selectableText(start);
    const isOwn = usual === 'drawn' && this.draw === Figures.prototype.draw;
    return isOwn ? selectableAmong(this.#written) : usual;
  }

  override describe(): Description {
    const value = this.items.map((item) => ({
      label: item.label,
      value: typeof item.value === 'string' ? item.value : (present(item.value) ?? null),
      text: this.#row(item).figure.text,
    }));
    const valueText = sayEach(this.items, (item) =>
      [sayValue(item.value, formatOf(item, this)), sayTrend(this.#trend(item))]
        .filter(Boolean)
        .join(', '),
    );
    return { ...super.describe(), role: 'status', value, valueText };
  }

  protected override sources(): Values[] {
    return this.items.flatMap(({ values }) => values ?? []);
  }

  #row(item: FigureItem, color: Color = item.color ?? 'accent'): Row {
    const figure = new Figure(item.value, formatOf(item, this), color);
    return { label: oneLine(item.label), figure, color: figure.color, note: this.#trend(item) };
  }

  #trend(item: FigureItem): Span | undefined {
    if (item.previous == null) return undefined;
    return trendOf(numberOf(item), reading(item.previous), formatOf(item, this), this);
  }

  #drawStats(view: View, cut: NameCutter): void {
    const { items } = this;
    const period = this.period();
    const tile = (item: FigureItem): Tile => ({
      ...this.#row(item),
      history: item.values ? { points: pointsOf(item.values), period } : undefined,
    });
    this.keepSliding();

    if (items.length === 1) {
      const lone = tile(items[0]!);
      const caption = captionOf(lone, view.width, cut);
      if (view.height > 1 || !caption) {
        this.#written = drawFigure(view, lone.figure, { caption, history: lone.history });
        return;
      }
    }

    if (items.length <= maxTiles(view)) this.#written = drawTiles(view, items.map(tile), cut);
    if (this.#written.length === 0)
      drawRows(view, items.length, (index) => this.#row(items[index]!), cut);
  }

  #gauges(): (index: number) => Row {
    const numbers = this.items.map(numberOf);
    const { low, high } = withZero(pointsOf(numbers).extent(0, numbers.length));

    return (index) => {
      const item = this.items[index]!;
      const max = item.max ?? wholeOf(item.unit ?? this.unit) ?? high;
      return { ...this.#row(item), fraction: fractionOf(numbers[index]!, item.min ?? low, max) };
    };
  }

  /** What is left out still counts towards the whole. What is negative has no share of it. */
  #shares(view: View): (index: number) => Row {
    const numbers = this.items.map(numberOf);
    const colors = colorsOf(this.items, view);
    const whole = numbers.reduce((sum, value) => (value > 0 ? finite(sum + value) : sum), 0);

    return (index) => {
      const item = this.items[index]!;
      const fraction = numbers[index]! >= 0 ? numbers[index]! / whole : Number.NaN;
      const row = this.#row(item, colors[index]);
      return { ...row, fraction, note: { text: formatValue(fraction, 'ratio'), fg: 'muted' } };
    };
  }
}

function numberOf({ value }: FigureItem): number {
  return typeof value === 'string' ? Number.NaN : reading(value);
}

/** The figure, as big as it can be, stands over its bar. */
function drawLoneGauge(view: View, row: Row, cut: NameCutter): Written[] {
  const { figure, fraction, color } = row;
  const caption = captionOf(row, view.width, cut);
  if (caption && view.height === 2) {
    drawRows(view, 1, () => row, cut);
    return [];
  }

  const height = Math.min(view.height, view.height > 3 && figure.lettering ? Infinity : 3);
  const rows = !caption && height === 3 ? 2 : height;
  drawBar(view.scope({ y: rows - 1, height: 1 }), fraction, { color });
  return drawFigure(view.scope({ height: rows - 1 }), figure, { caption });
}
