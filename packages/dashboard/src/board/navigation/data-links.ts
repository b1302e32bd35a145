// The values of a panel that links are on: the cells of a table's selected row, or the figure of each series.
import { type Column, cellOf, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import { shownNames } from '@mullion/data/transform/names.ts';
import { type Reducer, reduce } from '@mullion/data/transform/reducers.ts';
import { displayValue, Table } from '@mullion/widgets';
import { cellsOf } from '../../panel-types/table.ts';
import { columnsByKey, stacked } from '../../panel-types/tabulate.ts';
import type { Panel } from '../../panels/panel.ts';
import type { LinkCell } from './link-template.ts';

interface LinkedValue {
  readonly cell: LinkCell;
  readonly row: readonly LinkCell[];
  readonly query: string;
  /** What tells it from the others in a list. */
  readonly name: string;
}

export function linkedValuesOf({ widget, controller }: Panel): LinkedValue[] {
  const { datasets = [], presentation } = controller?.data() ?? {};
  if (datasets.length === 0 || !widget.visible) return [];

  const values =
    widget instanceof Table
      ? inSelectedRow(widget, stacked(datasets))
      : inSeries(datasets, presentation?.reduce ?? undefined);
  return values.filter(({ cell }) => cell.column.settings?.links);
}

function inSelectedRow(table: Table, dataset: Dataset): LinkedValue[] {
  if (!table.selected) table.moveSelection(1);
  if (!table.selected) return [];

  const cells = new Map(cellsOf(table, table.selected).map((cell) => [cell.key, cell]));
  const row = [...columnsByKey(dataset)].map(([key, column]) => {
    const { raw = '', text = '' } = cells.get(key) ?? {};
    return { column, title: key.trimEnd(), raw, text };
  });
  return row
    .filter(({ column }) => !column.settings?.hidden)
    .map((cell) => ({ cell, row, query: dataset.query, name: cell.text }));
}

function inSeries(datasets: readonly Dataset[], reducer: Reducer | undefined): LinkedValue[] {
  const names = shownNames(datasets);

  return datasets.flatMap((dataset) => {
    const row = dataset.columns.map((column: Column) => {
      const value =
        column.type === 'number'
          ? reduce(column.values, reducer ?? 'last')
          : cellOf(column, lengthOf(dataset) - 1);
      const { unit, decimals, mappings, name } = column.settings ?? {};
      const { text } = displayValue(value, { unit, decimals, mappings });
      return { column, title: name ?? names.get(column)!, raw: `${value ?? ''}`, text };
    });

    const hasNumbers = row.some(({ column }) => column.type === 'number');
    return row
      .filter(({ column }) => column.type === (hasNumbers ? 'number' : 'text'))
      .filter(({ column }) => !column.settings?.hidden)
      .map((cell) => ({ cell, row, query: dataset.query, name: cell.title }));
  });
}
