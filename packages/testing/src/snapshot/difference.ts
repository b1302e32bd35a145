import { textOf } from '../cell-grid.ts';
import { framedRows, type Snapshot, type SnapshotCell } from './format.ts';

const STYLES_SHOWN = 5;

/** The actual screen, with a mark under each cell that is not as expected, and what was expected. */
export function markDifferences(expected: Snapshot, actual: Snapshot): string {
  const rows = framedRows(actual.rows.map(textOf), actual.width).flatMap((line, y) => {
    const before = expected.rows[y] ?? [];
    const marks = actual.rows[y]!.map((cell, x) => markFor(before[x], cell)).join('');
    if (marks.trim() === '') return [line];

    const margin = ' '.repeat(line.indexOf('│'));
    const wanted = marks.includes('^') ? [`${margin}│${textOf(before)}│ in the snapshot`] : [];
    return [line, `${margin} ${marks.trimEnd()}`, ...wanted];
  });

  const notes = noteDifferences(expected, actual);
  return [...rows, '', '^ marks other text, and ~ another style.', ...notes].join('\n');
}

/** A sentence for each difference that the text of the screens does not show. */
export function noteDifferences(expected: Snapshot, actual: Snapshot): string[] {
  const sizeOf = ({ width, rows }: Snapshot): string => `${width}x${rows.length}`;
  const notes: string[] = [];
  const note = (what: string, is: string, was: string): void => {
    if (is !== was) notes.push(`${what} is ${is}, and the snapshot has ${was}.`);
  };
  note('The size', sizeOf(actual), sizeOf(expected));
  note('The cursor', actual.cursor ?? 'hidden', expected.cursor ?? 'hidden');

  const restyled = new Set<string>();
  for (const [y, row] of actual.rows.entries()) {
    for (const [x, cell] of row.entries()) {
      const before = expected.rows[y]?.[x];
      if (markFor(before, cell) !== '~') continue;

      const [is, was] = [cell.style || 'plain', before!.style || 'plain'];
      if (restyled.size >= STYLES_SHOWN || restyled.has(`${is}/${was}`)) continue;

      restyled.add(`${is}/${was}`);
      note(`The style at ${y}:${x}`, is, was);
    }
  }
  return notes;
}

/** `^` for other text, `~` for another style, and a space for no difference. */
export function markFor(expected: SnapshotCell | undefined, actual: SnapshotCell): string {
  if (expected?.text !== actual.text) return '^';
  return expected.style === actual.style ? ' ' : '~';
}
