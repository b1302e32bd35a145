import type { TextProps, WidgetProps } from '@mullion/core';
import type {
  BarChartProps,
  BigTextProps,
  GaugeProps,
  Gradient,
  HeatmapProps,
  LineChartProps,
  LogProps,
  SparklineProps,
  StatProps,
  TableProps,
  Unit,
} from '@mullion/widgets';
import { formatValue } from '@mullion/widgets';
import * as v from 'valibot';
import { asPrinted, type Row } from '../reading/rows.ts';
import type { WidgetType } from './model.ts';
import {
  color,
  either,
  flag,
  integer,
  list,
  map,
  number,
  oneOf,
  optional,
  type Schema,
  span,
  text,
} from './values.ts';

/** Some of a widget's options. The compiler checks each name, and what it gives, against the widget. */
type Some<Props extends WidgetProps> = {
  readonly [K in keyof Props]?: Schema<Props[K] | undefined>;
};

const unitName = oneOf([
  'number',
  'si',
  'percent',
  'ratio',
  'bytes',
  'bytes/s',
  'bits/s',
  '/s',
  'seconds',
  'milliseconds',
]);
const unit = optional(
  either<Unit>((input) => typeof input === 'object', map({ suffix: text }), unitName),
  'How values are written.',
);

const gradient = optional(
  either<Gradient>(Array.isArray, list(color), color),
  'A colour, or a list of them from low to high.',
);
const window = optional(span(1000), 'How much time is in view.');
const legend = optional(oneOf(['auto', 'none']));
const wrap = optional(oneOf(['word', 'character', 'none']));
const textAlign = optional(oneOf(['left', 'center', 'right']));
const cells = optional(integer({ min: 0, max: 10_000 }));

const bounds = {
  min: optional(number(), 'The low end of the range.'),
  max: optional(number(), 'The high end of the range.'),
};

const thresholds = optional(
  list(map({ value: number(), color: optional(color), label: optional(text) })),
  'Levels at which a value changes colour, or a line is drawn.',
);

/** In a file, a unit stands in for the function that formats a column. */
const column = v.pipe(
  map({
    key: text,
    title: optional(text),
    width: cells,
    flex: optional(number({ min: 0 })),
    textAlign,
    unit,
  }),
  v.transform(({ unit, ...rest }) => ({
    ...rest,
    format: (value: unknown, row: Row) =>
      unit && typeof value === 'number' ? formatValue(value, unit) : asPrinted(row, rest.key),
  })),
);

/** The options that a file can give to each type of widget. */
export const widgetFields: Readonly<Record<WidgetType, Readonly<Record<string, Schema<unknown>>>>> =
  {
    lineChart: {
      kind: optional(oneOf(['line', 'area', 'step', 'scatter'])),
      scale: optional(oneOf(['linear', 'log'])),
      axes: optional(oneOf(['both', 'x', 'y', 'none'])),
      marker: optional(oneOf(['braille', 'block', 'ascii'])),
      timeZone: optional(oneOf(['local', 'utc'])),
      unit,
      window,
      thresholds,
      legend,
      ...bounds,
    } satisfies Some<LineChartProps>,

    barChart: {
      direction: optional(oneOf(['horizontal', 'vertical'])),
      unit,
      thresholds,
      ...bounds,
    } satisfies Some<BarChartProps>,

    sparkline: {
      kind: optional(oneOf(['bars', 'area', 'line'])),
      color: gradient,
      unit,
      window,
      thresholds,
      ...bounds,
    } satisfies Some<SparklineProps & { unit: Unit }>,

    heatmap: { color: gradient, unit, window, legend, ...bounds } satisfies Some<HeatmapProps>,

    gauge: {
      label: optional(text),
      labelWidth: cells,
      look: optional(oneOf(['solid', 'segments', 'line'])),
      color: gradient,
      unit,
      thresholds,
      ...bounds,
    } satisfies Some<GaugeProps>,

    stat: {
      label: optional(text),
      better: optional(oneOf(['higher', 'lower']), 'Which way is good news.'),
      color: optional(color),
      unit,
      window,
      thresholds,
    } satisfies Some<StatProps>,

    table: {
      columns: optional(list(column), 'Left out, there is one for each field of the rows.'),
      sort: optional(map({ key: text, order: optional(oneOf(['ascending', 'descending'])) })),
      rowKey: optional(text),
      filter: optional(text),
      hideHeader: optional(flag),
    } satisfies Some<TableProps>,

    log: {
      maxLines: optional(integer({ min: 1, max: 1_000_000 })),
      ansi: optional(flag, 'Shows the colours in the lines.'),
      search: optional(text, 'Text to mark.'),
      wrap,
    } satisfies Some<LogProps>,

    text: { fg: optional(color), wrap, textAlign } satisfies Some<TextProps>,

    bigText: {
      scale: optional(integer({ min: 1, max: 100 })),
      color: optional(color),
      textAlign,
    } satisfies Some<BigTextProps>,
  };
