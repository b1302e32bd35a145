// The groups that `count`, and `group` with `every`, work on.
import { type Column, type Dataset, type Labels, lengthOf } from '../dataset/dataset.ts';
import { quote } from '../read/quote.ts';
import { findColumns, groupRows, indexes } from './columns.ts';

interface RowGroup {
  /** Its cell in each column that it was grouped by. */
  readonly labels: Labels;
  /** Those cells as a legend shows them. */
  readonly title: string;
  readonly rows: readonly number[];
}

interface GroupedDataset {
  readonly dataset: Dataset;
  /** In the order of their titles, so that a series keeps its place as rows come and go. */
  readonly groups: readonly RowGroup[];
  /** It tells of the rows that are in no group, since they have none of the cells. */
  readonly notice?: string | undefined;
}

let collator: Intl.Collator | undefined;

export function findGroups(datasets: readonly Dataset[], by: readonly string[]): GroupedDataset[] {
  // An empty log has no fields yet, which is no fault.
  const hasRows = datasets.some((dataset) => lengthOf(dataset) > 0);
  const found = by.map((name) => (hasRows ? findColumns(datasets, name) : []));

  return datasets.map((dataset, at) => {
    const length = lengthOf(dataset);
    if (by.length === 0) {
      return { dataset, groups: [{ labels: {}, title: '', rows: indexes(length) }] };
    }

    const keys = found.map((columns) => columns[at]);
    const groups = groupRows(keys.filter((key) => key !== undefined))
      .map((rows) => {
        const cells = keys.map((key) => printCell(key, rows[0]!));
        const labels = Object.fromEntries(by.map((name, index) => [name, cells[index]!]));
        return { labels, title: cells.filter(Boolean).join(' '), rows };
      })
      .filter(({ title }) => title !== '');

    collator ??= new Intl.Collator('en', { numeric: true });
    groups.sort((a, b) => collator!.compare(a.title, b.title));

    const lost = groups.reduce((rest, { rows }) => rest - rows.length, length);
    const notice = `${lost} of ${length} rows ${lost === 1 ? 'has' : 'have'} no ${by.map(quote).join(' or ')}.`;
    return { dataset, groups, notice: lost > 0 ? notice : undefined };
  });
}

function printCell(column: Column | undefined, row: number): string {
  const cell = column?.values[row];
  return cell == null ? '' : (column!.printed?.[row] ?? String(cell));
}

export function addNotices(dataset: Dataset, given: readonly (string | undefined)[]): Dataset {
  const notices = given.filter((notice) => notice !== undefined);
  return notices.length > 0 ? { ...dataset, notices } : dataset;
}
