// What a pipeline does only for the dataset of a log.
import {
  type Column,
  type Dataset,
  lengthOf,
  numbersOf,
  type Transform,
  timeOf,
} from '@mullion/data/dataset/dataset.ts';
import { TIME_KEYS } from '@mullion/data/logs/formats/format.ts';
import { sortRows } from '@mullion/data/time/cut.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { indexes, NoSuchColumn, takeRows } from '@mullion/data/transform/columns.ts';
import type { QueryData } from '@mullion/sources/query/query-runner.ts';
import type { PanelNeeds } from '../panel-types/panel-type.ts';

/** A log with no entries has no fields yet, which is no fault of a step that names one. */
export function passingEmptyLogs(step: Transform): Transform {
  return (datasets, context) => {
    try {
      return step(datasets, context);
    } catch (error) {
      if (error instanceof NoSuchColumn && !datasets.some(lengthOf)) return datasets;
      throw error;
    }
  };
}

/** The time of which any of the logs tells, if each of them says. */
export function jointExtent(read: readonly QueryData[]): Span | undefined {
  const extents = read.flatMap(({ extent }) => extent ?? []);
  if (extents.length === 0 || extents.length < read.length) return undefined;

  return {
    from: Math.min(...extents.map(({ from }) => from)),
    to: Math.max(...extents.map(({ to }) => to)),
  };
}

/** Fits a log that still has its lines, after the transforms, to a table or a chart. */
export function shapeLog(
  dataset: Dataset,
  shape: PanelNeeds['shape'],
  keys: readonly string[],
): Dataset {
  if (!dataset.columns.some(({ name }) => name === 'line')) return dataset;
  if (shape === 'series') return toSeries(dataset);
  if (shape !== 'table') return dataset;

  // A table may ask for the time by the key that it has in the lines, such as `ts`.
  const time = timeOf(dataset);
  const aliases = [...new Set(keys)]
    .filter(
      (key) => time && TIME_KEYS.has(key) && dataset.columns.every(({ name }) => name !== key),
    )
    .map((name): Column => ({ ...time!, name }));
  return { ...dataset, columns: [...dataset.columns.map(hideIfUnused), ...aliases] };
}

/** Every log has these columns, though its lines may give nothing for them. */
function hideIfUnused(column: Column): Column {
  const isUnused =
    (column.name === 'time' || column.name === 'level') &&
    column.values.length > 0 &&
    Array.prototype.every.call(column.values, (cell) => cell === null);
  return isUnused ? { ...column, settings: { ...column.settings, hidden: true } } : column;
}

/** Each field of numbers is a series, with a point for each entry that has one. */
function toSeries(log: Dataset): Dataset {
  const time = timeOf(log);
  const numbers = numbersOf(log);
  if (lengthOf(log) === 0) return { ...log, columns: [] };
  if (numbers.length === 0) {
    throw new Error(
      "The log has no field of numbers. To count its entries, add a 'count' transform.",
    );
  }

  const rows = indexes(lengthOf(log)).filter((row) =>
    numbers.some(({ values }) => values[row] != null),
  );
  const timed = rows.filter((row) => time?.values[row] != null);
  if (timed.length === 0) return takeRows({ ...log, columns: numbers }, rows.slice(-1));

  const series = takeRows({ ...log, columns: [time!, ...numbers] }, timed);
  return sortRows(series, timeOf(series)!.values);
}
