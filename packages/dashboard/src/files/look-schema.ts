// What a file can add to the picture of any panel: the colours of its series, and events on its time axis.
import type { Color } from '@mullion/core';
import type { Column } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { parseAbsoluteTime } from '@mullion/data/time/range.ts';
import { shownNames } from '@mullion/data/transform/names.ts';
import * as v from 'valibot';
import {
  byKey,
  color,
  map,
  mustBe,
  oneOrMore,
  optional,
  required,
  type Schema,
  text,
} from '../schema/values.ts';
import type { AnnotationSpec } from '../spec.ts';
import { sourceSchema } from './source-schema.ts';

const date = v.pipe(
  text,
  v.check<string, ReturnType<typeof mustBe>>(
    (given) => !Number.isNaN(parseAbsoluteTime(given, 'utc')),
    mustBe('a time such as 2026-03-01 12:00'),
  ),
);

const look = {
  text: optional(text, 'What the crosshair says of it. {{name}} stands for a label or a cell.'),
  color: optional(color),
};

export const annotationsSchema: Schema<AnnotationSpec[]> = oneOrMore(
  byKey<AnnotationSpec>(
    {
      time: map({
        time: required(date, 'When it happened.'),
        end: optional(date, 'When it ended.'),
        ...look,
      }),
      source: map({
        source: required(sourceSchema, 'Each row, or each point that is not 0, is an event.'),
        ...look,
      }),
    },
    look,
  ),
);

export const colorsSchema: Schema<Record<string, Color>> = v.lazy((input) =>
  Array.isArray(input) ? v.never(mustBe('a map')) : v.record(v.string(), color, mustBe('a map')),
);

/** A key is a series' name, or one of its labels as `code=500`. A name wins over a label. */
export function colorOverride(
  colors: Readonly<Record<string, Color>>,
  substitute: (text: string) => string,
): Override {
  const byKeyText = new Map(Object.entries(colors).map(([key, each]) => [substitute(key), each]));

  return (datasets) => {
    const names = shownNames(datasets);
    const colorOf = (column: Column): Color | undefined => {
      const labels = Object.entries(column.labels).flatMap(([key, value]) => [
        `${key}=${value}`,
        `${key}="${value}"`,
      ]);
      return [names.get(column)!, ...labels]
        .map((key) => byKeyText.get(key))
        .find((each) => each !== undefined);
    };

    return datasets.map((dataset) => ({
      ...dataset,
      columns: dataset.columns.map((column) => {
        const own = column.type === 'number' ? colorOf(column) : undefined;
        return own === undefined
          ? column
          : { ...column, settings: { ...column.settings, color: own } };
      }),
    }));
  };
}
