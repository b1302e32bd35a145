// The transformations that filter, order and sum up rows.

import type { Dataset, Transform } from '@mullion/data/dataset/dataset.ts';
import { safePattern } from '@mullion/data/read/safe-pattern.ts';
import { type ColumnTest, numberIn, shownColumns } from '@mullion/data/transform/columns.ts';
import { filter } from '@mullion/data/transform/filter.ts';
import { type Aggregate, groupBy } from '@mullion/data/transform/group.ts';
import { sortBy } from '@mullion/data/transform/sort.ts';
import { collapse, summarize } from '@mullion/data/transform/summarize.ts';
import type { Datum } from '@mullion/widgets';
import { byNames, matcherOf } from '../fields/matchers.ts';
import { entry, isOn, type Json, record, records, supported, text, texts } from '../json.ts';
import { calcOf } from '../reducers.ts';

type Test = (cell: Datum) => boolean;

/** Grafana passes over a step whose column is not there, and saved files rely on that. */
export function hasColumn(datasets: readonly Dataset[], wanted: string): boolean {
  return shownColumns(datasets).some((all) =>
    all.some(({ column, name }) => name === wanted || column.name === wanted),
  );
}

function figureOf(value: unknown): number {
  return numberIn(text(value)) ?? Number.NaN;
}

function equals({ value }: Json): Test {
  return (cell) =>
    typeof cell === 'number' ? cell === figureOf(value) : cell !== null && cell === text(value);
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

  return (datasets) => {
    if (conditions.length === 0) return datasets;

    // A condition on a column that is not there holds for no row.
    const known = conditions.filter(({ column }) => hasColumn(datasets, column));
    const isLost = match === 'all' && known.length < conditions.length;
    const needed = match === 'all' && !isLost ? 'all' : 'any';
    return filter(isLost ? [] : known, { match: needed, exclude: type === 'exclude' })(datasets);
  };
}

export function sortRows({ sort }: Json): Transform {
  const { field, desc } = record(records(sort)[0]);
  const step = sortBy({ column: text(field), order: isOn(desc) ? 'descending' : 'ascending' });
  return (datasets) => (hasColumn(datasets, text(field)) ? step(datasets) : datasets);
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
  return groupBy(byNames(keys), ({ column, name }) =>
    (entry(calcs, name) ?? entry(calcs, column.name) ?? []).map(({ id, summary }) => ({
      name: `${name} (${id})`,
      summary,
    })),
  );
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

  if (isCollapsing) return collapse(picks, aggregates);
  return summarize(picks, aggregates, { names: 'Field', labels: isOn(options.labelsToFields) });
}
