import type { Cell, Style, View } from '@mullion/core';
import type { Emulator } from '@mullion/emulator';
import { RowWriter } from './row-writer.ts';

/** Draws the rows that the user is looking at. Default colours become those that the view inherits. */
export function drawScreen(view: View, screen: Emulator): void {
  const { scrolledBack } = screen;
  const { y: top, height } = view.clip;

  for (let y = top; y < Math.min(screen.height, top + height); y++) {
    const writer = new RowWriter(view, y);
    let last: Cell | undefined;
    let style: Style = {};

    for (let x = 0; x < screen.width; x++) {
      const cell = screen.cell(x, y - scrolledBack);
      if (!last || !looksSame(cell, last)) style = styleOf(cell);
      last = cell;
      if (cell.width > 0) writer.add(x, cell.text, style);
    }
    writer.flush();
  }

  if (scrolledBack > 0) {
    const arrow = view.display.charset === 'ascii' ? '^' : '↑';
    const badge = view.at(0, 0).color('accent').style({ inverse: true });
    badge.write(` ${arrow} ${scrolledBack} `, { textAlign: 'right' });
  }
}

function styleOf({ text: _text, width: _width, fg, bg, ...flags }: Cell): Style {
  return { ...flags, fg: fg === 'default' ? undefined : fg, bg: bg === 'default' ? undefined : bg };
}

function looksSame(a: Cell, b: Cell): boolean {
  return (
    a.fg === b.fg &&
    a.bg === b.bg &&
    a.bold === b.bold &&
    a.dim === b.dim &&
    a.italic === b.italic &&
    a.underline === b.underline &&
    a.inverse === b.inverse &&
    a.strikethrough === b.strikethrough &&
    a.link === b.link
  );
}
