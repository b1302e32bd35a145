import type { Cell } from '@mullion/core';
import type { TestTerminal } from '@mullion/testing';

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const STYLES = { bold: 1, dim: 2, italic: 3, underline: 4, inverse: 7, strikethrough: 9 } as const;

// A colour's code is one of these, plus a hue or an offset.
const FOREGROUND = 30;
const BACKGROUND = 40;
const EXTENDED = 8;
const BRIGHT = 60;

/** A screen as lines with colour codes and no other escapes. Each line ends in the plain style. */
export function toAnsi(screen: Pick<TestTerminal, 'width' | 'height' | 'cell'>): string {
  const rows = Array.from({ length: screen.height }, (_, y) =>
    Array.from({ length: screen.width }, (_, x) => screen.cell(x, y)),
  );
  return rows.map(lineOf).join('\n').trimEnd();
}

function lineOf(cells: readonly Cell[]): string {
  let line = '';
  let current = '';

  for (const cell of cells.filter(({ width }) => width > 0)) {
    const codes = codesOf(cell);
    if (codes !== current) line += codes ? `\x1b[0;${codes}m` : '\x1b[0m';
    line += cell.text;
    current = codes;
  }
  return current ? `${line}\x1b[0m` : line.trimEnd();
}

function codesOf(cell: Cell): string {
  const styles = Object.entries(STYLES).filter(([name]) => cell[name as keyof typeof STYLES]);
  return [
    ...styles.map(([, code]) => code),
    ...colorCodes(cell.fg, FOREGROUND),
    ...colorCodes(cell.bg, BACKGROUND),
  ].join(';');
}

function colorCodes(color: Cell['fg'], base: number): number[] {
  if (typeof color === 'number') return [base + EXTENDED, 5, color];
  if (color.startsWith('#')) return [base + EXTENDED, 2, ...Buffer.from(color.slice(1, 7), 'hex')];

  const hue = HUES.indexOf(color.replace(/^bright/, '').toLowerCase());
  return hue < 0 ? [] : [base + hue + (color.startsWith('bright') ? BRIGHT : 0)];
}
