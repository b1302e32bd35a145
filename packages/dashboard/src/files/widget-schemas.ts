import type { TextProps, WidgetProps } from '@mullion/core';
import type {
  BarChartProps,
  BigTextProps,
  FiguresProps,
  GaugeProps,
  Gradient,
  HeatmapProps,
  LineChartProps,
  LogProps,
  SparklineProps,
  StateTimelineProps,
  StatProps,
  TableProps,
} from '@mullion/widgets';
import type { WidgetType } from '../model.ts';
import type { TableColumn } from '../present/presenter.ts';
import { format, thresholds, unit } from './format-schema.ts';
import { reducer } from './transform-schema.ts';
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
  zone,
} from './values.ts';

/** Some of a widget's options. The compiler checks each name, and what it gives, against the widget. */
type Some<Props extends WidgetProps> = {
  readonly [K in keyof Props]?: Schema<Props[K] | undefined>;
};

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

const column = map<TableColumn>({
  key: text,
  title: optional(text),
  width: cells,
  flex: optional(number({ min: 0 })),
  textAlign,
  multiply: optional(number(), 'A factor for each number in the column.'),
  cell: optional(
    oneOf(['plain', 'colored', 'bar']),
    "Whether a cell takes its value's colour, or has a bar.",
  ),
  thresholds,
  ...format,
  ...bounds,
} as never);

const ranking = {
  order: optional(oneOf(['ascending', 'descending']), 'Orders them by value.'),
  limit: optional(
    integer({ min: 1 }),
    'Keeps only so many: the highest, unless there is another order.',
  ),
};
const reduce = optional(
  reducer,
  'Makes each figure of all the time in view, and not of the latest value.',
);

/** The keys of each type that are the panel's, and not its widget's. */
export const presentationFields: Readonly<
  Partial<Record<WidgetType, Readonly<Record<string, Schema<unknown>>>>>
> = {
  lineChart: {
    ...ranking,
    stacked: optional(flag, 'Piles the series up.'),
    figures: optional(list(reducer), 'Makes the legend a table, with a column for each.'),
  },
  barChart: { ...ranking, reduce, window },
  sparkline: { unit },
  heatmap: {
    buckets: optional(
      flag,
      "The series are a histogram's, each of which counts those below it too.",
    ),
  },
  stateTimeline: ranking,
  gauge: { reduce, window },
  stat: { reduce },
  figures: { ...ranking, reduce, ...bounds },
  table: {
    ...ranking,
    reduce,
    window,
    columns: optional(list(column), 'Left out, there is one for each column of the data.'),
  },
};

/** The options that a file can give to each type of widget. */
export const widgetFields: Readonly<
  Record<Exclude<WidgetType, 'markdown'>, Readonly<Record<string, Schema<unknown>>>>
> = {
  lineChart: {
    kind: optional(oneOf(['line', 'area', 'step', 'scatter'])),
    scale: optional(oneOf(['linear', 'log'])),
    axes: optional(oneOf(['both', 'x', 'y', 'none'])),
    marker: optional(oneOf(['braille', 'block', 'ascii'])),
    timeZone: optional(zone),
    ...format,
    window,
    thresholds,
    legend,
    ...bounds,
  } satisfies Some<LineChartProps>,

  barChart: {
    direction: optional(oneOf(['horizontal', 'vertical'])),
    ...format,
    thresholds,
    ...bounds,
  } satisfies Some<BarChartProps>,

  sparkline: {
    kind: optional(oneOf(['bars', 'area', 'line'])),
    color: gradient,
    window,
    thresholds,
    ...bounds,
  } satisfies Some<SparklineProps>,

  heatmap: { color: gradient, ...format, window, legend, ...bounds } satisfies Some<HeatmapProps>,

  stateTimeline: {
    look: optional(oneOf(['bands', 'cells'])),
    ...format,
    window,
    thresholds,
  } satisfies Some<StateTimelineProps>,

  figures: {
    look: optional(
      oneOf(['stat', 'gauge', 'share']),
      'Big digits, a bar for each, or shares of their sum.',
    ),
    ...format,
    window,
    thresholds,
  } satisfies Some<FiguresProps>,

  gauge: {
    label: optional(text),
    labelWidth: cells,
    look: optional(oneOf(['solid', 'segments', 'line'])),
    color: gradient,
    ...format,
    thresholds,
    ...bounds,
  } satisfies Some<GaugeProps>,

  stat: {
    label: optional(text),
    better: optional(oneOf(['higher', 'lower']), 'Which way is good news.'),
    color: optional(color),
    ...format,
    window,
    thresholds,
  } satisfies Some<StatProps>,

  table: {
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
