// Tables with lines between their columns: those of psql, mysql and Markdown, and those drawn in boxes.
import { textWidth } from '@mullion/core';
import { isFooter } from './aligned.ts';
import { checkSize, type Grid, SAMPLE_ROWS } from './grid.ts';
import { withHeader } from './header.ts';
import { NOT_ASCII } from './words.ts';

const BAR = /[|│┃║┆]/;
const BARS = /(?<!\\)[|│┃║┆]/g;
const RULE = /^(?=.*[-=─━═╌])[-=+|:\u2500-\u257f ]+$/;

/** The table in some lines, if they have a rule and bars. */
export function readBordered(
  lines: readonly string[],
  hasHeader: boolean | undefined,
): Grid | undefined {
  const head = lines.slice(0, SAMPLE_ROWS);
  const firstRule = head.findIndex(
    (line, index) => isRule(line) && (hasBars(head[index - 1]) || hasBars(head[index + 1])),
  );
  const isBoxed =
    /^\s*[|│]/.test(head[0] ?? '') &&
    head.every((line) => line === '' || /^\s*[|│].*[|│]$/.test(line));
  if (firstRule < 0 && !isBoxed) return undefined;

  const top = hasBars(lines[firstRule - 1]) ? firstRule - 1 : Math.max(0, firstRule);
  const entries = lines.slice(top).filter((line) => line !== '' && !isFooter(line));
  const isRuleAt = (line: string, index: number): boolean =>
    isRule(line) && (index < 3 || !/^[-|: ]+$/.test(line) || line.includes('---'));
  const printed = entries.filter((line, index) => !isRuleAt(line, index) && BAR.test(line));
  if (
    2 * printed.length < entries.filter((line) => !isRule(line)).length - 1 ||
    printed.length === 0
  )
    return undefined;

  // A heading may have a box to itself, over the whole width.
  const counts = printed.slice(0, 3).map((line) => barsOf(line).length);
  const hasHeading =
    counts[0] === 2 &&
    counts[1]! > 2 &&
    counts[1] === (counts[2] ?? counts[1]) &&
    isRule(entries[0]!);
  const [first, ...others] = hasHeading ? printed.slice(1) : printed;
  const places = barsOf(first!).map(({ x }) => x);
  checkSize(others.length, places.length);

  // psql pads its first cell, so a bar there follows an empty one. A frame has a rule as wide as itself.
  const rule = entries.find(isRule) ?? first!;
  const isFramed = /^\s*[^-=─━═:\s]/.test(rule) && /^\s*[|│┃║]/.test(first!);
  const rows = [first!, ...others].map((line) => cellsOf(line, places, isFramed));

  const under = entries[entries.indexOf(first!) + 1];
  const isRuled =
    under !== undefined &&
    isRule(under) &&
    (others.length > 0 || !rows[0]!.some((cell) => /^[\d.]+$/.test(cell)));
  return withHeader(isFramed ? rows : continued(rows, others), hasHeader ?? (isRuled || undefined));
}

function isRule(line: string): boolean {
  return RULE.test(line) && line.trim().length > 2;
}

function hasBars(line: string | undefined): boolean {
  return line !== undefined && BAR.test(line) && !isRule(line);
}

function barsOf(line: string): { index: number; x: number }[] {
  const isAscii = !NOT_ASCII.test(line);
  let [from, x] = [0, 0];

  return Array.from(line.matchAll(BARS), ({ index }) => {
    x += isAscii ? index - from : textWidth(line.slice(from, index));
    from = index;
    return { index, x };
  });
}

/** A bar within a cell is told from one between cells by standing where the titles have none. */
function cellsOf(line: string, places: readonly number[], isFramed: boolean): string[] {
  let bars = barsOf(line);
  if (bars.length > places.length) {
    const wanted = new Set(places);
    const inPlace = bars.filter(({ x }) => wanted.has(x));
    if (inPlace.length === places.length) bars = inPlace;
  }

  const cells = [-1, ...bars.map(({ index }) => index)].map((start, index) =>
    line
      .slice(start + 1, bars[index]?.index)
      .trim()
      .replaceAll('\\|', '|'),
  );
  if (!isFramed) return cells;
  return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined);
}

/** psql ends a cell that goes on in the next line with a `+`, in the place of its padding. */
function continued(rows: readonly string[][], lines: readonly string[]): string[][] {
  const whole = rows.slice(0, 1);
  let goesOn = false;

  for (const [index, line] of lines.entries()) {
    const isOpen =
      /\+\|/.test(line) ||
      / \+$/.test(line) ||
      (line.endsWith('+') && /^ +\|/.test(lines[index + 1] ?? ''));
    const cells = rows[index + 1]!.map((cell) =>
      isOpen && cell.endsWith('+') ? cell.slice(0, -1).trimEnd() : cell,
    );
    const before = goesOn ? whole.pop()! : [];
    whole.push(
      cells.map((cell, column) => (goesOn ? `${before[column] ?? ''} ${cell}`.trim() : cell)),
    );
    goesOn = isOpen && line.startsWith(' ') && / \| |\+\| /.test(line);
  }
  return whole;
}
