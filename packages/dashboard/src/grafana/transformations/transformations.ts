import type { Dataset, Transform } from '@mullion/data/dataset/dataset.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import { columnOf, shownColumns } from '@mullion/data/transform/columns.ts';
import { splitBy } from '@mullion/data/transform/group.ts';
import { labelIn, labelsToColumns } from '@mullion/data/transform/labels.ts';
import { limit } from '@mullion/data/transform/limit.ts';
import { pivot, transpose } from '@mullion/data/transform/reshape.ts';
import { byNames } from '../fields/matchers.ts';
import {
  entry,
  isOn,
  type Json,
  number,
  record,
  records,
  supported,
  text,
  texts,
  Unsupported,
} from '../json.ts';
import { calculateField } from './calculate-field.ts';
import {
  convertFieldType,
  filterFieldsByName,
  order,
  organize,
  renameByName,
  renameByRegex,
} from './columns.ts';
import { filterByValue, groupRows, reduceRows, sortRows } from './rows.ts';
import { asColumns, concatenate, joinByField, mergeTables, seriesToRows } from './series.ts';

const EMPTY_CELLS = { zero: 0, true: 'true', false: 'false' };

/** Overrides and filters know a table that was made of several by a name such as `merge-A-B`. */
function withQueryName(id: string, step: Transform): Transform {
  return (datasets) => {
    const used = datasets.filter(({ columns }) => id === 'joinByField' || columns.length > 0);
    const query = [id, ...used.map((dataset) => dataset.query)].join('-');
    return step(datasets).map((each) => (datasets.includes(each) ? each : { ...each, query }));
  };
}

function labelsToFields({ mode, keepLabels, valueLabel }: Json): Transform {
  const keep = texts(keepLabels).length > 0 ? texts(keepLabels) : undefined;
  if (mode !== 'rows') return labelsToColumns({ keep, naming: text(valueLabel) || undefined });

  return (datasets) => {
    const series = shownColumns(datasets).flatMap((all, at) =>
      all.filter(({ column }) => column.type === 'number').map((each) => ({ ...each, at })),
    );

    return series.map(({ column: { labels }, name: owner, at }) => {
      const keys = keep ?? Object.keys(labels);
      const cells = { label: keys, value: keys.map((key) => labelIn(labels, key)) };
      const columns = Object.entries(cells).map(([name, values]) =>
        columnOf(
          { name, type: 'text', title: series.length > 1 ? `${owner} ${name}` : name },
          values,
        ),
      );
      return { query: datasets[at]!.query, columns };
    });
  };
}

function groupingToMatrix({ rowField, columnField, valueField, emptyValue }: Json): Transform {
  const [rows, columns] = [text(rowField) || 'Time', text(columnField) || 'Time'];
  const values = text(valueField) || 'Value';
  const empty = entry<number | string>(EMPTY_CELLS, emptyValue);
  const step = pivot({ rows, columns, values, empty, corner: `${rows}\\${columns}` });

  return (datasets) => {
    const names = shownColumns(datasets)
      .flat()
      .flatMap(({ column, name }) => [name, column.name]);
    const hasAll = [rows, columns, values].every((name) => names.includes(name));
    return datasets.length === 1 && hasAll ? step(datasets) : datasets;
  };
}

/** A name, several with `|` between them, or a pattern between slashes. */
function byQuery(given: unknown): (dataset: Dataset) => boolean {
  const wanted = text(given);
  const pattern = wanted.startsWith('/') ? patternOf(wanted) : undefined;
  return ({ query }) => pattern?.test(query) ?? wanted.split('|').includes(query);
}

function filterByRefId({ include, exclude }: Json): Transform {
  const [isKept, isDropped] = [byQuery(include), byQuery(exclude)];
  return (datasets) => datasets.filter((each) => (!include || isKept(each)) && !isDropped(each));
}

const TRANSFORMATIONS: Readonly<Record<string, (options: Json) => Transform>> = {
  calculateField,
  concatenate: () => concatenate,
  convertFieldType,
  ensureColumns: () => asColumns,
  filterByRefId,
  filterByValue,
  filterFieldsByName,
  groupBy: groupRows,
  groupingToMatrix,
  joinByField: (options) => withQueryName('joinByField', joinByField(options)),
  labelsToFields,
  limit: ({ limitField }) => limit(Math.trunc(number(limitField) ?? 10)),
  merge: () => withQueryName('merge', mergeTables),
  order,
  organize,
  partitionByValues: ({ fields, keepFields }) => splitBy(byNames(texts(fields)), isOn(keepFields)),
  reduce: (options) =>
    options.mode === 'reduceFields'
      ? reduceRows(options)
      : withQueryName('reduce', reduceRows(options)),
  rename: renameByName,
  renameByRegex,
  seriesToColumns: (options) => withQueryName('joinByField', joinByField(options)),
  seriesToRows: () => withQueryName('seriesToRows', seriesToRows),
  sortBy: sortRows,
  transpose: ({ firstFieldName, restFieldsName }) =>
    transpose(text(firstFieldName) || 'Field', text(restFieldsName) || 'Value'),
};

/** The datasets that a step is not for pass it by, and go back in where the first of them stood. */
function only({ id, options }: Json, step: Transform): Transform {
  if (!options) return step;
  if (id !== 'byRefId') throw new Unsupported('the frame filter', id);

  const isMeant = byQuery(options);
  return (datasets) => {
    const place = datasets.findIndex((dataset, at) => at > 0 && !isMeant(dataset));
    const others = datasets.filter((dataset) => !isMeant(dataset));
    return step(datasets.filter(isMeant)).toSpliced(Math.max(0, place), 0, ...others);
  };
}

/** The steps of a panel's `transformations`. It throws if any of them cannot be taken. */
export function transformsOf(transformations: unknown): Transform[] {
  return records(transformations)
    .filter(({ disabled, topic = 'series' }) => !isOn(disabled) && topic === 'series')
    .map(({ id, options, filter }) => {
      const translate = supported(TRANSFORMATIONS, id, 'the transformation');
      return only(record(filter), translate(record(options)));
    });
}
