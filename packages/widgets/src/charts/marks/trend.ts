import { is, type Property, type Span } from '@mullion/core';
import { formatValue, wholeOf } from '../axes/units.ts';
import type { ValueFormat } from '../value-format.ts';
import { oneLine } from './labels.ts';

/** What the widgets that compare a figure with an earlier one have. */
export interface TrendProps {
  /**
   * `'auto'` is in percent unless that would mislead: it is in the unit for a change of tenfold or
   * more, and in points for a percentage. `'percent'` is in percent of any figure but 0.
   * @defaultValue `'auto'`
   */
  trend: 'auto' | 'percent' | 'none';
  /** Which way is good news. Left out, the trend is neither green nor red. */
  better: 'higher' | 'lower' | undefined;
}

export const trendProperties: {
  readonly trend: Property<TrendProps['trend']> & { readonly default: TrendProps['trend'] };
  readonly better: Property<TrendProps['better']>;
} = {
  trend: { rule: is.oneOf('auto', 'percent', 'none'), default: 'auto', affects: 'layout' },
  better: { rule: is.oneOf('higher', 'lower') },
};

/** How a figure has changed, such as `▲ 12%`. There is nothing to say if either value is NaN. */
export function trendOf(
  value: number,
  previous: number,
  { unit, decimals }: ValueFormat,
  { trend, better }: TrendProps,
): Span | undefined {
  const change = value - previous;
  if (Number.isNaN(change) || trend === 'none') return undefined;
  if (change === 0) return { text: trend === 'percent' ? '0%' : 'no change', fg: 'muted' };

  const ratio = Math.abs(change / previous);
  const size = oneLine(formatValue(Math.abs(change), unit ?? 'number', { decimals }));
  const inPoints = wholeOf(unit) !== undefined;
  const inPercent = trend === 'percent' ? ratio < Infinity : ratio < 10 && !inPoints;
  const inUnit = inPoints ? size.replace('%', ' pp') : size;
  const good = change > 0 === (better === 'higher');

  return {
    text: `${change > 0 ? '▲' : '▼'} ${inPercent ? formatValue(ratio, 'ratio') : inUnit}`,
    fg: better === undefined ? 'muted' : good ? 'success' : 'danger',
  };
}

export function sayTrend(trend: Span | undefined): string | undefined {
  return trend?.text.replace('▲', 'up').replace('▼', 'down');
}
