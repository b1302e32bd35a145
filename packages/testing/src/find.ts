import type { Description, Rect } from '@mullion/core';
import { type Emulator, trimSpaces } from '@mullion/emulator';
import { type CellGrid, cellsIn, contains, type ScreenGrid, textOf } from './cell-grid.ts';
import type { Driver } from './driver.ts';
import { quote } from './explain.ts';

export type Pattern = string | RegExp;

const WIDGETS_LISTED = 40;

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

/** Whether the screen has the text, in its rows or in the lines that the terminal has wrapped. */
export function screenShows(
  emulator: Emulator,
  pattern: Pattern,
  scrollback?: boolean | null,
): boolean {
  if (shows(emulator.lines(), pattern) || shows(emulator.unwrapped(), pattern)) return true;
  if (!scrollback) return false;

  // The main screen's lines can be searched while a program has the alternate screen, too.
  return (
    shows([...emulator.scrollback(), ...emulator.lines()], pattern) ||
    shows(emulator.unwrappedMain(), pattern)
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A regular expression that finds every match of a pattern. */
export function everywhere(pattern: Pattern): RegExp {
  return typeof pattern === 'string'
    ? new RegExp(escapeRegExp(pattern), 'g')
    : new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);
}

/** A line of text, with the cells that each of its code units is in. */
interface PlacedLine {
  text: string;
  readonly places: Rect[];
}

/** The rows of an area. With `unwrap`, those that the terminal has wrapped are one line. */
export function placedLines(grid: ScreenGrid, area: Rect, unwrap: boolean): PlacedLine[] {
  const lines: PlacedLine[] = [];

  for (const [index, row] of cellsIn(grid, area).entries()) {
    const y = area.y + index;
    const continues = unwrap && index > 0 && area.width === grid.width && grid.continues?.(y);
    if (!continues) lines.push({ text: '', places: [] });

    // A wide character that did not fit has left the last cell of the row above blank.
    const line = lines.at(-1)!;
    if (continues && row[0]!.width === 2 && line.text.endsWith(' ')) {
      line.text = line.text.slice(0, -1);
      line.places.pop();
    }

    for (const [x, { text, width }] of row.entries()) {
      line.text += text;
      line.places.push(...Array(text.length).fill({ x: area.x + x, y, width, height: 1 }));
    }
  }
  return lines;
}

/** Each match in an area, in reading order, as a rectangle for each row that it is in. */
export function findText(grid: ScreenGrid, area: Rect, pattern: Pattern, unwrap = true): Rect[][] {
  const matchesIn = ({ text, places }: PlacedLine): Rect[][] =>
    [...(typeof pattern === 'string' ? text : trimSpaces(text)).matchAll(everywhere(pattern))]
      .filter(([match]) => match !== '')
      .map(({ 0: match, index }) => rowsOf(places.slice(index, index + match.length)));

  const inRows = placedLines(grid, area, false).flatMap(matchesIn);
  const hasWrapped = Array.from({ length: area.height }, (_, y) => grid.continues?.(area.y + y));
  if (!unwrap || !hasWrapped.includes(true)) return inRows;

  const wrapped = placedLines(grid, area, true)
    .flatMap(matchesIn)
    .filter((parts) => parts.length > 1);
  const isInWrapped = ([first]: Rect[]): boolean =>
    wrapped.flat().some((part) => contains(part, first!.x, first!.y));
  return [...wrapped, ...inRows.filter((parts) => !isInWrapped(parts))].sort(
    ([a], [b]) => a!.y - b!.y || a!.x - b!.x,
  );
}

function rowsOf(places: readonly Rect[]): Rect[] {
  const rows = new Map<number, Rect>();
  for (const place of places) {
    const { x } = rows.get(place.y) ?? place;
    rows.set(place.y, { ...place, x, width: place.x + place.width - x });
  }
  return [...rows.values()];
}

export function descendants(description: Description): Description[] {
  return (description.children ?? []).flatMap((child) => [child, ...descendants(child)]);
}

/** The description of the app that has the terminal, with bounds in the terminal's coordinates. */
export async function describeApp(
  driver: Driver,
  timeout?: number,
): Promise<Description | undefined> {
  const { description, inlineRows } = (await driver.ask({ type: 'describe' }, timeout)) ?? {};
  if (!description || !inlineRows) return description;

  const top = topOf(inlineRows, driver.emulator);
  for (const each of descendants(description)) {
    if (each.bounds) each.bounds = { ...each.bounds, y: each.bounds.y + top };
  }
  return description;
}

/** For a query that has found nothing: a paragraph with the roles and names that are there. */
export async function listWidgets(driver: Driver): Promise<string> {
  const root = await describeApp(driver);
  if (!root) return '\n\nNo Mullion app has the terminal, so there are no roles or labels to find.';

  const counts = new Map<string, number>();
  for (const { role, label, id, bounds } of descendants(root)) {
    const isShown = bounds && bounds.width > 0 && bounds.height > 0;
    const name = [
      role,
      label && quote(label),
      id && `with id ${quote(id)}`,
      !isShown && '(not in view)',
    ];
    const key = name.filter(Boolean).join(' ');
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }

  // If there are too many, one of each role is kept first.
  const names = [...counts.keys()];
  const firstOfEachRole = new Map(names.toReversed().map((name) => [name.split(' ')[0], name]));
  const kept = new Set(
    [...new Set([...firstOfEachRole.values(), ...names])].slice(0, WIDGETS_LISTED),
  );
  const lines = [...counts]
    .filter(([name]) => kept.has(name))
    .map(([name, count]) => `  ${name}${count > 1 ? ` (${count} times)` : ''}`);

  if (names.length > kept.size) lines.push(`  and ${names.length - kept.size} more`);
  return `\n\nThese widgets are there:\n${lines.join('\n')}`;
}

/** An inline app does not know which row it starts on, but the cursor is always in it. */
function topOf(rows: readonly string[], emulator: Emulator): number {
  const { y } = emulator.cursor;
  const candidates = rows.map((_, index) => y - index);
  const score = (top: number): number =>
    rows.filter((row, at) => row === emulator.line(top + at)).length;
  return candidates.reduce((best, top) => (score(top) > score(best) ? top : best), y);
}
