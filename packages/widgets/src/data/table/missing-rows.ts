import type { Description, Span, View } from '@mullion/core';
import { oneLine } from '../row-text.ts';
import type { RowPages } from './row-pages.ts';

/** Says in the first of each run of missing rows that they are loading, or why they could not be. */
export function drawMissingRows<Row>(
  view: View,
  pages: RowPages<Row>,
  { start, end }: { start: number; end: number },
): void {
  let said: string | undefined;

  for (let index = start; index < end; index++) {
    if (index in pages.rows) {
      said = undefined;
      continue;
    }

    const error = pages.errorAt(index);
    const text = error ? `✗ ${error.message}` : 'Loading…';
    const note: Span = { text: text === said ? '·' : text, fg: error ? 'danger' : 'muted' };
    view.at(0, index).write(oneLine(note), { textOverflow: 'ellipsis' });
    said = text;
  }
}

export function describeMissingRow(error: Error | undefined): Description {
  return { role: 'row', ...(error ? { error: error.message } : { busy: true }), children: [] };
}
