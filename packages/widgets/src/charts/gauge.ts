import {
  type Description,
  is,
  type Properties,
  type Size,
  textWidth,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { shorten } from '../quantity.ts';
import { fractionOf } from './axes/scale.ts';
import { formatValue, type Unit, unitRule, wholeOf } from './axes/units.ts';
import { spaced } from './figures/rows.ts';
import { type BarStyle, drawBar, lookRule } from './marks/bar.ts';
import { type Gradient, gradientRule, type Threshold, thresholdsRule } from './marks/colors.ts';
import { oneLine, widest } from './marks/labels.ts';
import { present, reading } from './series/points.ts';
import { spoken } from './series/sentence.ts';
import {
  type FormatProps,
  formatProperties,
  mappingFor,
  type Shown,
  show,
} from './value-format.ts';

export interface GaugeProps extends WidgetProps, FormatProps {
  /** Left out or not finite, it is shown as missing. */
  value: number | undefined;
  /** @defaultValue `0` */
  min: number;
  /** @defaultValue `100`, or `1` for a ratio */
  max: number;
  /** Left out, the figure says how full the gauge is, in percent. */
  unit: Unit | undefined;
  /**
   * Shown left of the bar.
   * @defaultValue `''`
   */
  label: string;
  /** The cells that the label takes. Give a column of gauges the same, and their bars line up. */
  labelWidth: number | undefined;
  /** The cells that the figure takes, or 0 for none. Left out, it suits the unit and the range. */
  valueWidth: number | undefined;
  /** @defaultValue `'solid'` */
  look: BarStyle;
  /** @defaultValue `'accent'` */
  color: Gradient;
  /**
   * The bar and the figure take the colour of the highest that the value has reached.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

const NATURAL_BAR = 20;
/** The label gives way before the bar is any shorter. */
const SHORTEST_BAR = 3;
/** Shares of the range that between them give about the longest figure that a unit writes. */
const PROBES = [0, 0.000_123_4, 0.001_234, 0.012_34, 0.1234, 0.987_65, 1];

const cells = is.integer({ min: 0 });

export interface GaugeBase {
  get max(): number | undefined;
  set max(value: number | undefined);
}

/** It keeps the `max` that was given, so that a gauge can answer for one that was not. */
export abstract class GaugeBase extends Widget<GaugeProps> {
  static override readonly properties: object = { max: { rule: is.number(), affects: 'layout' } };
}

export interface Gauge extends Omit<GaugeProps, 'max'> {}

/**
 * A label, a bar and a figure, on one row or as thick as there is room for.
 *
 * @example new Gauge({ label: 'Disk', value: 40, thresholds: [{ value: 90 }] });
 */
export class Gauge extends GaugeBase {
  static override readonly properties: Properties<
    GaugeProps,
    WidgetProps & Pick<GaugeProps, 'max'>
  > = {
    value: { rule: is.figure },
    min: { rule: is.number(), default: 0, affects: 'layout' },
    unit: { rule: unitRule, affects: 'layout' },
    ...formatProperties,
    label: { rule: is.string, default: '', affects: 'layout' },
    labelWidth: { rule: cells, affects: 'layout' },
    valueWidth: { rule: cells, affects: 'layout' },
    look: { rule: lookRule, default: 'solid' },
    color: { rule: gradientRule, default: 'accent' },
    thresholds: { rule: thresholdsRule, default: [] },
  };

  override get max(): number {
    return super.max ?? wholeOf(this.unit) ?? 100;
  }

  override set max(value: number | undefined) {
    super.max = value;
  }

  override measure(room: Size): Size {
    const width = spaced(this.#labelWidth()) + NATURAL_BAR + spaced(this.#valueWidth());
    return { width: Math.min(room.width, width), height: 1 };
  }

  override draw(view: View): void {
    const { width, height } = view;
    const fraction = fractionOf(reading(this.value), this.min, this.max);
    const { text: figure, color: alarm } = this.#figure(fraction);
    const y = (height - 1) >> 1;

    // A figure is never cut, since what was left of it would be another number.
    const wanted = this.valueWidth === 0 ? 0 : Math.max(this.#valueWidth(), textWidth(figure));
    const right = textWidth(figure) <= width ? Math.min(width, spaced(wanted)) : 0;
    const labelWidth = Math.max(0, Math.min(this.#labelWidth(), width - right - SHORTEST_BAR - 1));
    const left = spaced(labelWidth);

    view.at(0, y).write(shorten(oneLine(this.label), labelWidth));
    drawBar(view.scope({ x: left, width: width - left - right }), fraction, {
      color: alarm ?? this.color,
      look: this.look,
    });

    if (right === 0) return;
    view
      .at(0, y)
      .color(alarm ?? (Number.isNaN(fraction) ? 'muted' : undefined))
      .style({ bold: alarm !== undefined })
      .write(figure, { textAlign: 'right' });
  }

  override describe(): Description {
    const { text } = this.#figure(fractionOf(reading(this.value), this.min, this.max));
    return {
      ...super.describe(),
      ...(this.label && { label: this.label }),
      role: 'meter',
      value: present(this.value) ?? null,
      valueText: spoken(text),
    };
  }

  #figure(fraction: number): Shown {
    const { value, unit, decimals } = this;
    const shown = show(value, this);
    if (unit !== undefined || mappingFor(value, this)?.text != null) return shown;

    // Whole percents will do, but for those that would read as empty or full.
    const nearEnd = fraction < 0.005 || fraction >= 0.995;
    const text = formatValue(fraction, 'ratio', { decimals: decimals ?? (nearEnd ? null : 0) });
    return { ...shown, text };
  }

  #labelWidth(): number {
    return this.labelWidth ?? textWidth(oneLine(this.label));
  }

  /** It does not depend on the value, so that the bar keeps its length. */
  #valueWidth(): number {
    const { unit, min, max, decimals } = this;
    if (this.valueWidth !== undefined) return this.valueWidth;
    if (unit === undefined) return formatValue(1, 'ratio', { decimals }).length;

    const probes = typeof unit === 'function' ? [0, 1] : PROBES;
    return widest(
      probes.map((share) => formatValue(min * (1 - share) + max * share, unit, { decimals })),
    );
  }
}
