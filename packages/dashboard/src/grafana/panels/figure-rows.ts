// Where a column gives several figures, each becomes a column of one cell.
import { type Column, cellOf, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import {
  type ColumnTest,
  columnOf,
  indexes,
  type Shown,
  shownColumns,
} from '@mullion/data/transform/columns.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import { summaryOf, typeOf } from '@mullion/data/transform/summary.ts';
import { type Datum, displayValue } from '@mullion/widgets';

/** `${__data.fields.job}`, `${__data.fields["job"]}` and the older `$__cell_1`. */
const CELL_VARIABLE =
  /\$\{__data\.fields[.[]["']?([^{}]+?)["']?\]?\}|\$\{__cell_(\d+)\}|\$__cell_(\d+)/g;

const USUAL_LIMIT = 25;

function figureOf(column: Column, name: string, cell: Datum): Dataset {
  return {
    query: '',
    columns: [columnOf({ ...column, settings: { ...column.settings, name } }, [cell])],
  };
}

function textIn(column: Column | undefined, row: number): string {
  const cell = column ? cellOf(column, row) : null;
  return displayValue(cell ?? '', column?.settings ?? {}).text;
}

/** A row is named by its cells of text, and by its column where it has several figures. */
function nameOfRow(
  { column, name }: Shown,
  all: readonly Shown[],
  row: number,
  byCells: boolean,
): string {
  if (column.settings?.name && !byCells) {
    return name.replace(CELL_VARIABLE, (_, path, braced, bare) => {
      const key = path ?? braced ?? bare;
      const named = all.find((each) => each.name === key || each.column.name === key);
      return textIn((named ?? all[Number(key)])?.column, row);
    });
  }

  const others = all.map((each) => each.column).filter((each) => each !== column);
  const words = others.flatMap((each) => (each.type === 'text' && textIn(each, row)) || []);
  if (words.length === 0 || others.some(({ type }) => type === 'number')) words.push(name);
  return words.join(' ');
}

/** With `byCells`, a name that a column was given does not take the place of its rows' names. */
export function figurePerRow(
  picks: ColumnTest,
  chosen: number | undefined,
  byCells: boolean,
): Override {
  const limit = Math.max(1, Math.trunc(chosen || USUAL_LIMIT));

  return (datasets) => {
    const picked = shownColumns(datasets).map((all) =>
      all.map(({ column, name }) => picks(column, name)),
    );
    const figures: Dataset[] = [];
    let total = 0;

    for (const [at, dataset] of datasets.entries()) {
      const all = shownColumns([dataset])[0]!;
      for (const shown of all.filter((_, place) => picked[at]![place])) {
        total += lengthOf(dataset);
        for (const row of indexes(Math.min(lengthOf(dataset), limit - figures.length))) {
          const name = nameOfRow(shown, all, row, byCells);
          figures.push(figureOf(shown.column, name, cellOf(shown.column, row)));
        }
      }
    }

    // A limit that the file sets is meant, and needs no notice.
    if (chosen || total <= limit) return figures;
    return figures.with(0, { ...figures[0]!, notices: [`${limit} of ${total} values`] });
  };
}

export function figurePerCalculation(picks: ColumnTest, reducers: readonly Reducer[]): Override {
  return (datasets) =>
    shownColumns(datasets)
      .flat()
      .filter(({ column, name }) => picks(column, name))
      .flatMap(({ column, name }) =>
        reducers.map((reducer) =>
          figureOf(
            { ...column, type: typeOf(column, reducer) } as Column,
            name,
            summaryOf(column, reducer),
          ),
        ),
      );
}
