// What the mouse selects in a widget that has big characters.
import { type Rect, type SelectableText, textWidth } from '@mullion/core';

/** Text, and the cells that it was drawn in. */
export interface Written extends Rect {
  readonly text: string;
  readonly isBig: boolean;
}

/** Each cell of big text stands as a private-use character from here on, which says whose it is. */
const FIRST_MARK = 0xe000;

/** A line for each piece. Big text is copied whole, since a part of a figure would be another. */
export function selectableAmong(pieces: readonly Written[]): SelectableText | 'drawn' {
  if (!pieces.some(({ isBig }) => isBig)) return 'drawn';

  const lines = pieces.map(({ text, width, isBig }, index) =>
    isBig ? String.fromCharCode(FIRST_MARK + index).repeat(width) : text,
  );

  function restored(line: string): string {
    const piece = pieces[line.charCodeAt(0) - FIRST_MARK];
    return piece?.isBig && line === line[0]!.repeat(line.length) ? piece.text : line;
  }

  return {
    line: (index) => lines[index],
    row: (y) =>
      pieces
        .map(({ x }, line) => ({ x, line, start: 0, end: lines[line]!.length }))
        .filter(({ line }) => y >= pieces[line]!.y && y < pieces[line]!.y + pieces[line]!.height),
    prepare: (selected) => selected.split('\n').filter(Boolean).map(restored).join('\n'),
  };
}

/** A line of text at its usual size. */
export function plainAt(x: number, y: number, text: string): Written {
  return { x, y, width: textWidth(text), height: 1, text, isBig: false };
}
