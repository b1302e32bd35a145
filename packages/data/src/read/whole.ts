// Whether a panel reads a file whole, or follows its lines.

import type { Wish } from './arrival.ts';
import { isMetricsPage } from './metrics.ts';
import { plainLines } from './plain-lines.ts';
import { type Asked, evidentGrid } from './sample.ts';
import { namesTable, structured } from './selection.ts';
import { holdsForMost, SAMPLE_ROWS } from './tables/grid.ts';
import { isFigure } from './tables/header.ts';

/** Whether it is worth looking at the start of the file at all. */
export function mayReadWhole({ format, pattern }: Asked, { shape }: Wish): boolean {
  if (format === 'log') return false;
  if (format != null && format !== 'auto') return format !== 'lines' && shape !== 'lines';
  return shape !== 'lines' && pattern == null;
}

/** `head` is the start of the file. */
export function readsWhole(path: string, head: string, asked: Asked, { shape }: Wish): boolean {
  if ((asked.format ?? 'auto') !== 'auto' || namesTable(asked) || !head.includes('\n')) return true;

  const lines = plainLines(head.slice(0, head.lastIndexOf('\n'))).slice(0, SAMPLE_ROWS);
  const [first = ''] = lines;
  if (
    lines.some((line) => /^[[{]/.test(line) && typeof structured(line) !== 'string') &&
    !/^[[{]$|^\[\{|^\{".*[,[{]$/.test(first)
  )
    return false;
  if (/^(?:[[{]$|\[\s*[[{"]|\{\s*")/.test(first)) return typeof structured(first) === 'string';

  if (shape === 'table' || (shape === 'series' && isMetricsPage(head))) return true;
  if (shape !== 'series' && asked.field == null)
    return shape === 'text' && /\.(?:txt|md)$/i.test(path);
  return isTable(
    head
      .split('\n', SAMPLE_ROWS + 1)
      .slice(0, -1)
      .join('\n'),
    asked,
  );
}

function isTable(text: string, asked: Asked): boolean {
  try {
    const grid = evidentGrid(text, asked);
    return (
      grid !== undefined &&
      (grid.rows.length === 0 ||
        (grid.pairs?.length ?? 0) > 2 ||
        holdsForMost(grid.rows, (row) => row.some(isFigure)))
    );
  } catch {
    // Reading it whole gives the reason.
    return true;
  }
}
