// The transformations that filter, order and sum up rows.

import type { Transform } from '@mullion/data/dataset/dataset.ts';
import { safePattern } from '@mullion/data/read/safe-pattern.ts';
import {
  type ColumnTest,
  cellsOf,
  indexes,
  numberIn,
  takeRows,
} from '@mullion/data/transform/columns.ts';
import { filter } from '@mullion/data/transform/filter.ts';
import { type Aggregate, groupBy } from '@mullion/data/transform/group.ts';
import { collapse, summarize } from '@mullion/data/transform/summarize.ts';
import type { Datum } from '@mullion/widgets';
import { byNames, matcherOf } from '../fields/matchers.ts';
import { entry, isOn, type Json, record, records, supported, text, texts } from '../json.ts';
import { calcOf } from '../reducers.ts';
import { findShown, forgetNames, separately } from './naming.ts';

type Test = (cell: Datum) => boolean;

function figureOf(value: unknown): number {
  return numberIn(text(value)) ?? Number.NaN;
}

function equals({ value }: Json): Test {
  const isNumeric = (cell: Datum) => typeof cell === 'number' || typeof value === 'number';
  return (cell) =>
    cell !== null && (isNumeric(cell) ? Number(cell) === Number(value) : cell === value);
}

function contains({ value }: Json): Test {
  return (cell) =>
    typeof cell === 'string' && cell.toLowerCase().includes(text(value).toLowerCase());
}

const TESTS: Readonly<Record<string, (options: Json) => Test>> = {
  isNull: () => (cell) => cell === null,
  isNotNull: () => (cell) => cell !== null,
  equal: equals,
  notEqual: (options) => (cell) => !equals(options)(cell),
  greater: (options) => (cell) => figureOf(cell) > figureOf(options.value),
  greaterOrEqual: (options) => (cell) => figureOf(cell) >= figureOf(options.value),
  lower: (options) => (cell) => figureOf(cell) < figureOf(options.value),
  lowerOrEqual: (options) => (cell) => figureOf(cell) <= figureOf(options.value),
  between: (ends) => (cell) =>
    figureOf(cell) > figureOf(ends.from) && figureOf(cell) < figureOf(ends.to),
  regex: (options) => (cell) => cell !== null && safePattern(text(options.value)).test(`${cell}`),
  substring: contains,
  notSubstring: (options) => (cell) =>
    typeof cell === 'string' && cell !== '' && !contains(options)(cell),
};

export function filterByValue({ filters, type, match }: Json): Transform {
  const conditions = records(filters).map(({ fieldName, config }) => ({
    column: text(fieldName),
    test: supported(TESTS, record(config).id, 'the value filter')(record(config, 'options')),
  }));

  if (conditions.length === 0) return (datasets) => datasets;

  const step = filter(conditions, {
    match: match === 'all' ? 'all' : 'any',
    exclude: type === 'exclude',
    find: findShown,
  });
  return (datasets) => forgetNames(step(datasets));
}

/** Text is sorted by its letters, even if it spells numbers. A row with no number stays put. */
export function sortRows({ sort }: Json): Transform {
  const { field, desc } = record(records(sort)[0]);
  const sign = isOn(desc) ? -1 : 1;
  const collator = new Intl.Collator('en', { sensitivity: 'base' });
  const compareTexts = (a: Datum, b: Datum): number =>
    a && b ? collator.compare(`${a}`, `${b}`) : Number(!a) - Number(!b);

  return separately((datasets) =>
    findShown(datasets, field).map((column, at) => {
      if (!column) return datasets[at]!;

      const cells = cellsOf(column);
      const compare =
        column.type === 'text' ? compareTexts : (a: Datum, b: Datum) => Number(a) - Number(b) || 0;
      const moves = (row: number) =>
        column.type === 'text' || !Number.isNaN(cells[row] ?? Number.NaN);
      const rows = indexes(cells.length);
      const sorted = rows
        .filter(moves)
        .sort((a, b) => sign * compare(cells[a]!, cells[b]!))
        .values();
      return takeRows(
        datasets[at]!,
        rows.map((row) => (moves(row) ? sorted.next().value! : row)),
      );
    }),
  );
}

export function groupRows(options: Json): Transform {
  const fields = Object.entries(record(options.fields)).map(([name, field]) => {
    const { operation, aggregations } = record(field);
    const ids = texts(aggregations);
    const isUsed = operation === 'aggregate' || (operation === 'groupby' && ids.join() === 'count');
    const calcs = (isUsed ? ids : []).map((id) => ({ id, summary: calcOf(id).summary }));
    return { name, isKey: operation === 'groupby', calcs };
  });

  const keys = fields.filter(({ isKey }) => isKey).map(({ name }) => name);
  if (keys.length === 0) return (datasets) => datasets;

  const calcs = Object.fromEntries(fields.map((field) => [field.name, field.calcs]));
  return (datasets) => {
    const step = groupBy(byNames(keys), ({ column, name: shownName }) => {
      // Among several datasets, a column goes by its own name and not by its legend.
      const name = datasets.length > 1 ? column.settings?.name || column.name : shownName;
      const own = entry(calcs, name) ?? entry(calcs, column.name) ?? [];
      return own.map(({ id, summary }) => ({ name: `${name} (${id})`, summary }));
    });
    return forgetNames(step(datasets));
  };
}

export function reduceRows(options: Json): Transform {
  const aggregates = texts(options.reducers ?? 'max').map((id): Aggregate => {
    const { title, summary } = calcOf(id);
    return { name: title, summary };
  });
  if (aggregates.length === 0) return (datasets) => datasets;

  const isCollapsing = options.mode === 'reduceFields';
  const takesTimes = isCollapsing && isOn(options.includeTimeField);
  const picks: ColumnTest = options.fields
    ? matcherOf(record(options.fields))
    : ({ type }) => takesTimes || type !== 'time';

  if (isCollapsing) return (datasets) => forgetNames(collapse(picks, aggregates)(datasets));
  return summarize(picks, aggregates, { names: 'Field', labels: isOn(options.labelsToFields) });
}
