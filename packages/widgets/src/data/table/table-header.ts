import { textWidth, toSpans, type View } from '@mullion/core';
import { nameCutter } from '../../names.ts';
import { hideCutNumbers } from '../cut-numbers.ts';
import type { ColumnWindow } from './column-window.ts';
import type { Sort } from './sorting.ts';

/** Draws the titles, with an arrow beside that of the column that the rows are sorted by. */
export function drawHeader(header: View, sight: ColumnWindow, sort: Sort | undefined): void {
  const { columns } = sight;
  const sorted = columns.find(({ column }) => column.key === sort?.key);
  const cut = nameCutter(() => columns.map(({ title }) => title));

  sight.draw(header, (view, placed, window) => {
    const { x, width, textAlign } = placed;
    const isSorted = placed === sorted;
    const arrow = sort?.order === 'descending' ? '▼' : '▲';

    // The arrow goes on the side that the title is not aligned to, and may stand in the gap there.
    const leads = textAlign === 'right';
    const atEdge = leads ? x === 0 : x + width >= view.width;
    const hasOtherGap = columns.length > 1;
    const title = cut(placed.title, isSorted && atEdge && !hasOtherGap ? width - 1 : width);
    const length = textWidth(title);
    const spare = width - length;
    const start = x + (leads ? spare : textAlign === 'center' ? spare >> 1 : 0);

    const before = leads ? start > 0 : start + length >= view.width;
    const parts = toSpans(title);
    if (isSorted) parts.splice(before ? 0 : parts.length, 0, { text: arrow });

    view
      .at(isSorted && before ? start - 1 : start, 0)
      .color(isSorted ? 'accent' : 'muted')
      .style({ bold: true })
      .write(parts);
    hideCutNumbers(view, title, start, window);
  });
}
