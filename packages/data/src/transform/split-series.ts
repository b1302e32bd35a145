import { type Column, type Dataset, lengthOf, numbersOf, timeOf } from '../dataset/dataset.ts';
import { groupRows, indexes, takeRows } from './columns.ts';

/**
 * Makes series of tables, so that they can be drawn. Columns of text become labels. Rows with the
 * same labels are one series where there are times, and otherwise each row is a figure.
 */
export function splitSeries(datasets: readonly Dataset[]): readonly Dataset[] {
  const isTable = (dataset: Dataset): boolean =>
    dataset.columns.some(({ type }) => type === 'text') && numbersOf(dataset).length > 0;

  return datasets.some(isTable)
    ? datasets.flatMap((dataset) => (isTable(dataset) ? splitTable(dataset) : dataset))
    : datasets;
}

function splitTable(table: Dataset): Dataset[] {
  const keys = table.columns.filter(({ type }) => type === 'text');
  const rest = {
    ...table,
    records: undefined,
    columns: table.columns.filter((each) => !keys.includes(each)),
  };
  const groups = timeOf(table) ? groupRows(keys) : indexes(lengthOf(table)).map((row) => [row]);
  const isOneFigure = numbersOf(table).length === 1;

  return groups.map((rows) => {
    const cells = keys.map(({ values }) => String(values[rows[0]!] ?? ''));
    const labels = Object.fromEntries(keys.map(({ name }, index) => [name, cells[index]!]));

    const label = (column: Column): Column => {
      if (column.type === 'time') return column;

      const name = isOneFigure ? '' : column.title || column.name;
      const title = [...cells, name].filter(Boolean).join(' ');
      return { ...column, labels: { ...column.labels, ...labels }, title };
    };
    const { columns } = takeRows(rest, rows);
    return { ...rest, columns: columns.map(label) };
  });
}
