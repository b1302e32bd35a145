// A snapshot as text. Files in this format are in users' repositories, so version 1 must always parse.
//
//   screen v1, 12x2, cursor at 1:4
//   0│Hosts       │
//   1│> db        │
//   bold cyan @ 0:0-4
//   on #1c212b @ 0-1:11 1:0-3
//
// A place is rows:columns, counted from 0. Cells that no line names have no style.
import { graphemes, type Rect, textWidth } from '@mullion/core';
import { addTo, mergeRects, textOf } from '../cell-grid.ts';

export interface SnapshotCell {
  /** Empty in the second cell of a wide character. */
  text: string;
  style: string;
  /** This is not stored: in a file, a mask looks like the character that stands for it. */
  isMasked?: boolean;
}

export interface Snapshot {
  readonly width: number;
  readonly rows: readonly (readonly SnapshotCell[])[];
  readonly cursor: string | undefined;
}

const VERSION = 1;
const PLACES_IN_A_LINE = 10;

export function formatSnapshot({ width, rows, cursor }: Snapshot): string {
  const styled = new Map<string, Rect[]>();
  for (const [y, row] of rows.entries()) {
    for (const [x, { style }] of row.entries()) {
      if (style !== '') addTo(styled, style, { x, y, width: 1, height: 1 });
    }
  }

  // In the order of their names, so that a change in one place moves no other line.
  const styles = [...styled.keys()].sort().flatMap((style) => {
    const places = mergeRects(styled.get(style)!).map(placeOf);
    const lines: string[] = [];
    while (places.length > 0)
      lines.push(`${style} @ ${places.splice(0, PLACES_IN_A_LINE).join(' ')}`);
    return lines;
  });

  const header = `screen v${VERSION}, ${width}x${rows.length}, ${cursor ? `cursor at ${cursor}` : 'no cursor'}`;
  return [header, ...framedRows(rows.map(textOf), width), ...styles].join('\n');
}

/** Numbers the rows and closes them at both ends, so that no editor trims their spaces. */
export function framedRows(lines: readonly string[], width: number): string[] {
  const digits = String(lines.length - 1).length;
  return lines.map((line, y) => {
    const padding = ' '.repeat(Math.max(0, width - textWidth(line)));
    return `${String(y).padStart(digits, '0')}│${line}${padding}│`;
  });
}

function placeOf({ x, y, width, height }: Rect): string {
  const range = (start: number, length: number): string =>
    length === 1 ? `${start}` : `${start}-${start + length - 1}`;
  return `${range(y, height)}:${range(x, width)}`;
}

/** Throws an error that names the line, for text that is not a snapshot. */
export function parseSnapshot(text: string): Snapshot {
  const [header = '', ...lines] = text.trim().split(/\s*[\r\n]\s*/);
  const version = /^screen v(\d+),/.exec(header)?.[1];
  if (Number(version) > VERSION) {
    throw new Error(
      `The snapshot is in format ${version}, which needs a newer version of Mullion.`,
    );
  }

  const [, width, height, cursor] = read(
    header,
    /^screen v1, (\d+)x(\d+), (?:cursor at (\S+)|no cursor)$/,
  );
  const rows = lines
    .slice(0, Number(height))
    .map((line) => cellsOf(read(line, /^\d+│(.*)│$/s)[1]!));

  for (const line of lines.slice(rows.length)) {
    const [, style, places] = read(line, /^(.+) @ ([\d: -]+)$/);
    for (const place of places!.split(' ')) {
      const [, top, bottom = top, left, right = left] = read(
        place,
        /^(\d+)(?:-(\d+))?:(\d+)(?:-(\d+))?$/,
      );
      for (const row of rows.slice(Number(top), Number(bottom) + 1)) {
        for (const cell of row.slice(Number(left), Number(right) + 1)) cell.style = style!;
      }
    }
  }
  return { width: Number(width), rows, cursor };
}

function read(line: string, pattern: RegExp): (string | undefined)[] {
  const match = pattern.exec(line);
  if (!match) throw new Error(`This is not part of a screen snapshot: ${JSON.stringify(line)}.`);
  return match;
}

function cellsOf(line: string): SnapshotCell[] {
  const texts = graphemes(line).flatMap((text) => (textWidth(text) === 2 ? [text, ''] : [text]));
  return texts.map((text) => ({ text, style: '' }));
}
