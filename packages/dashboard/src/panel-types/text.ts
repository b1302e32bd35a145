// The types that show text.
import { fromAnsi, Text } from '@mullion/core';
import { type Dataset, lengthOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import { indexes } from '@mullion/data/transform/columns.ts';
import { BigText, displayValue, Markdown } from '@mullion/widgets';
import { color, integer, optional } from '../schema/values.ts';
import { type BuiltInType, textAlign, wrap } from './fields.ts';
import type { PanelData, PanelNeeds, PanelType, Presentation } from './panel-type.ts';
import { tracesOf } from './traces.ts';

const common = {
  // Transforms go by columns, which a text has only once it is read as figures or as a table.
  needs: (_widget: unknown, _presentation: Presentation, hasTransforms: boolean): PanelNeeds => ({
    shape: hasTransforms ? 'any' : 'text',
    history: 'none',
  }),
  report: (_widget: unknown, data: PanelData) => withoutEscapes(textOf(data)),
};

export const text: BuiltInType<Text> = {
  widget: Text,
  create: (options) => new Text({ ...options, overflow: 'scroll' }),
  fields: { fg: optional(color), wrap, textAlign },
  ...common,

  show(widget, data) {
    widget.content = fromAnsi(textOf(data));
    return data.datasets.length > 0 ? {} : { empty: 'No data' };
  },
};

export const bigText: BuiltInType<BigText> = {
  widget: BigText,
  create: (options) => new BigText(options),
  fields: {
    scale: optional(integer({ min: 1, max: 100 })),
    color: optional(color),
    textAlign,
  },
  ...common,

  show(widget, data) {
    widget.content = withoutEscapes(textOf(data)).trim();
    return data.datasets.length > 0 ? {} : { empty: 'No data' };
  },
};

/** It has no queries: its content is an option. */
export const markdown: PanelType<Markdown, object> = {
  create: (options) => new Markdown(options),
  show() {},
};

/** How many of a text's lines are out of sight, such as `+4 lines`. */
export function describeHiddenLines(widget: Text): string | undefined {
  const { width, height } = widget.contentBounds;
  const count = width > 0 ? widget.measure({ width, height: Infinity }).height - height : 0;
  return count > 0 ? `+${count} line${count > 1 ? 's' : ''}` : undefined;
}

/** A line for each row, with its cells side by side. */
export function linesOfRows(dataset: Dataset): string[] {
  const columns = dataset.columns.filter((column) => column !== timeOf(dataset));
  return indexes(lengthOf(dataset)).map((row) =>
    columns.map(({ printed, values }) => printed?.[row] ?? values[row] ?? '').join('  '),
  );
}

/** Series are numbers, each on a line after its name. */
function textOf(data: PanelData): string {
  const hasText = ({ columns }: Dataset): boolean => columns.some(({ type }) => type === 'text');
  const series = data.datasets.filter((dataset) => !hasText(dataset));
  const { traces } = tracesOf({ ...data, datasets: series, queries: [], presentation: {} });

  return [
    ...data.datasets.filter(hasText).flatMap(linesOfRows),
    ...traces.map(({ label, value }) =>
      `${traces.length > 1 ? label : ''} ${displayValue(value, { unit: data.unit }).text}`.trim(),
    ),
  ].join('\n');
}
