import { is, type Rule } from '@mullion/core';
import type { SeriesColorOptions } from '../marks/palette.ts';
import { ArrayPoints, type Points } from './points.ts';
import { POINTS, TimeSeries } from './time-series.ts';

/** Numbers in order. `null`, `undefined`, NaN and the infinities are missing values. */
export type NumberList = readonly (number | null | undefined)[];

/** What a chart plots: plain numbers, or a live series. */
export type Values = NumberList | TimeSeries;

/**
 * Values with a name and a colour.
 *
 * @example { label: 'load', values: [1, 4, 2] }
 */
export interface Series<V extends Values = Values> extends SeriesColorOptions {
  values: V;
  label?: string | null | undefined;
}

export const numbersRule: Rule = is.array({
  expected: 'a number or null',
  test: (value) => value == null || typeof value === 'number',
});

export const valuesRule: Rule = is.either(numbersRule, is.instance(TimeSeries));

/**
 * For a list of series that have these fields, beside a label. They share an axis, so a kind too.
 * Each has `values`, or else the field that may stand `instead` of them.
 */
export function seriesRule(fields: Readonly<Record<string, Rule>>, instead?: string): Rule {
  const required = instead ? [] : ['values'];
  const list = is.array(is.shape({ label: is.string, ...fields }, { required }));

  function faultOf(series: Record<string, unknown>[]): string | undefined {
    if (instead && series.some((each) => (each.values == null) === (each[instead] == null)))
      return ` needs either 'values' or '${instead}' in each.`;

    const kinds = series.flatMap(({ values }) => (values ? [values instanceof TimeSeries] : []));
    if (new Set(kinds).size < 2) return undefined;
    return ' mixes arrays with TimeSeries, which cannot share an axis.';
  }

  return {
    expected: list.expected,
    test: (value) => list.test(value) && !faultOf(value as []),
    explain: (value) => (list.test(value) ? faultOf(value as []) : list.explain?.(value)),
  };
}

export function pointsOf(values: Values): Points {
  return values instanceof TimeSeries ? values[POINTS] : new ArrayPoints(values);
}
