import type { Description, Rect } from '@mullion/core';
import { type Emulator, trimSpaces } from '@mullion/emulator';
import { type CellGrid, cellsIn, textOf } from './cell-grid.ts';
import type { Driver } from './driver.ts';

export type Pattern = string | RegExp;

/** The rows of an area as text, without the spaces at their ends. */
export function linesIn(grid: CellGrid, area: Rect): string[] {
  return cellsIn(grid, area).map((row) => trimSpaces(textOf(row)));
}

/** Whether lines have the text. A string may end in the spaces that a line has lost. */
export function shows(lines: readonly string[], pattern: Pattern): boolean {
  if (typeof pattern !== 'string') return lines.join('\n').search(pattern) >= 0;

  const padding = ' '.repeat(pattern.length - trimSpaces(pattern).length);
  return (
    lines.join('\n').includes(pattern) || lines.some((line) => (line + padding).includes(pattern))
  );
}

/** The cells of each match in an area, in reading order. A match lies within one row. */
export function findText(grid: CellGrid, area: Rect, pattern: Pattern): Rect[] {
  const everywhere =
    typeof pattern === 'string'
      ? new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g')
      : new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);

  return cellsIn(grid, area).flatMap((row, y) => {
    const columns = row.flatMap((cell, x) => Array<number>(cell.text.length).fill(x));
    const text = typeof pattern === 'string' ? textOf(row) : trimSpaces(textOf(row));

    return [...text.matchAll(everywhere)]
      .filter(([match]) => match !== '')
      .map(({ 0: match, index }) => {
        const first = columns[index]!;
        const last = columns[index + match.length - 1]!;
        return {
          x: area.x + first,
          y: area.y + y,
          width: last + row[last]!.width - first,
          height: 1,
        };
      });
  });
}

export function descendants(description: Description): Description[] {
  return (description.children ?? []).flatMap((child) => [child, ...descendants(child)]);
}

/** The description of the app that has the terminal, with bounds in the terminal's coordinates. */
export async function describeApp(driver: Driver): Promise<Description | undefined> {
  const { description, inlineRows } = (await driver.ask({ type: 'describe' })) ?? {};
  if (!description || !inlineRows) return description;

  const top = topOf(inlineRows, driver.emulator);
  for (const each of descendants(description)) {
    if (each.bounds) each.bounds = { ...each.bounds, y: each.bounds.y + top };
  }
  return description;
}

/** An inline app does not know which row it starts on, but the cursor is always in it. */
function topOf(rows: readonly string[], emulator: Emulator): number {
  const { y } = emulator.cursor;
  const candidates = rows.map((_, index) => y - index);
  const score = (top: number): number =>
    rows.filter((row, at) => row === emulator.line(top + at)).length;
  return candidates.reduce((best, top) => (score(top) > score(best) ? top : best), y);
}
