import type { Snapshot, SnapshotCell } from './format.ts';

export const MASK = '▒';

/** What a layout fills spare room with. */
const PADDING = /^[ ─━═]$/;

/** A character, or a whole run of masked cells, with the padding before it. */
interface Token {
  readonly padding: SnapshotCell[];
  readonly cells: SnapshotCell[];
}

/**
 * The screen, with the stored row in place of each that differs from it only because masked text
 * is longer or shorter. So a mask's length is stored, as version 1 has it, and is never compared.
 */
export function fitMasks(actual: Snapshot, stored: Snapshot): Snapshot {
  const shifts = actual.rows.map((row, y) => shiftOf(row, stored.rows[y] ?? []));
  const rows = actual.rows.map((row, y) => (shifts[y] ? stored.rows[y]! : row));

  const [y = -1, x = 0] = actual.cursor?.split(':').map(Number) ?? [];
  const [storedY, storedX = 0] = stored.cursor?.split(':').map(Number) ?? [];
  const hasCursorMoved = y === storedY && Math.abs(x - storedX) <= (shifts[y] ?? 0);

  return {
    width: rows[0]?.length ?? actual.width,
    rows,
    cursor: hasCursorMoved ? stored.cursor : actual.cursor,
  };
}

/** The screen with each mask one cell long, and the padding in its row closed up to one cell. */
export function collapseMasks(snapshot: Snapshot): Snapshot {
  const isMasked = (row: readonly SnapshotCell[] = []): boolean =>
    row.some((cell) => cell.isMasked);
  const rows = snapshot.rows.map((row) =>
    isMasked(row)
      ? tokensOf(row).flatMap(({ padding, cells }) => [...distinct(padding), ...cells.slice(0, 1)])
      : row,
  );

  const cursorRow = snapshot.rows[Number.parseInt(snapshot.cursor ?? '', 10)];
  return { ...snapshot, rows, cursor: isMasked(cursorRow) ? undefined : snapshot.cursor };
}

/** By how many cells a row's masks differ in length from the stored ones, or 0 if more differs. */
function shiftOf(row: readonly SnapshotCell[], storedRow: readonly SnapshotCell[]): number {
  if (!row.some((cell) => cell.isMasked)) return 0;

  const [tokens, storedTokens] = [tokensOf(row), tokensOf(storedRow)];
  if (tokens.length !== storedTokens.length) return 0;

  let inMasks = 0;
  let inPadding = 0;
  for (const [index, { padding, cells }] of tokens.entries()) {
    const stored = storedTokens[index]!;
    const growth = Math.abs(cells.length - stored.cells.length);
    if (!isSame(cells[0], stored.cells[0])) return 0;
    if (growth > 0 && !cells.some((cell) => cell.isMasked)) return 0;
    if (!isSamePadding(padding, stored.padding)) return 0;

    inMasks += growth;
    inPadding += Math.abs(padding.length - stored.padding.length);
  }
  return inPadding <= inMasks ? inMasks : 0;
}

function tokensOf(row: readonly SnapshotCell[]): Token[] {
  const tokens: Token[] = [{ padding: [], cells: [] }];

  for (const [x, cell] of row.entries()) {
    if (cell.text === MASK && isSame(cell, row[x - 1])) {
      tokens.at(-2)!.cells.push(cell);
    } else if (PADDING.test(cell.text)) {
      tokens.at(-1)!.padding.push(cell);
    } else {
      tokens.at(-1)!.cells.push(cell);
      tokens.push({ padding: [], cells: [] });
    }
  }
  return tokens;
}

/** Longer text may have used up one kind of padding, but it brings no new kind. */
function isSamePadding(a: readonly SnapshotCell[], b: readonly SnapshotCell[]): boolean {
  const [shorter, longer] = a.length <= b.length ? [a, b] : [b, a];
  if (a.length === b.length) return a.every((cell, x) => isSame(cell, b[x]));
  return shorter.every((cell) => longer.some((other) => isSame(cell, other)));
}

function distinct(cells: readonly SnapshotCell[]): SnapshotCell[] {
  return cells.filter((cell, x) => !isSame(cell, cells[x - 1]));
}

function isSame(a: SnapshotCell | undefined, b: SnapshotCell | undefined): boolean {
  return a?.text === b?.text && a?.style === b?.style;
}
