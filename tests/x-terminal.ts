// A real terminal on an X server of its own, read back by its pixels.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const LETTERS = new Map([
  [0xff0000, 'r'],
  [0x00ff00, 'g'],
  [0x0000ff, 'b'],
  [0x00ffff, 'c'],
  [0xffff00, 'y'],
  [0xff00ff, '.'],
  [0x000000, ' '],
]);

function start(command, args, options) {
  const child = spawn(command, args, options);
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return child;
}

/** Xvfb keeps its screen in a file, in the format of xwd. */
function screenshot(folder) {
  const file = readFileSync(join(folder, 'Xvfb_screen0'));
  const [headerBytes, width, height, rowBytes, colors] = [0, 4, 5, 12, 19].map((field) =>
    file.readUInt32BE(4 * field),
  );
  const first = headerBytes + 12 * colors;
  const rgbAt = (x, y) => file.readUInt32LE(first + y * rowBytes + 4 * x) & 0xffffff;
  return { width, height, letterAt: (x, y) => LETTERS.get(rgbAt(x, y)) ?? '?' };
}

export async function startTerminal(folder, [command, ...args]) {
  const options = ['-displayfd', '1', '-nolisten', 'tcp', '-fbdir', folder, '-nocursor'];
  const server = start('Xvfb', [...options, '-screen', '0', '1200x1100x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');

  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    DISPLAY: `:${String(number).trim()}`,
    LANG: 'C.UTF-8',
    COLORTERM: 'truecolor',
    LIBGL_ALWAYS_SOFTWARE: '1',
  };
  start(command, args, { env, stdio: 'ignore' });
  let grid;

  return {
    /** Takes the cells' size from a magenta area of so many at the top left. Returns whether it is there. */
    findCells(columns, rows) {
      const { width, height, letterAt } = screenshot(folder);
      const run = (length, letterFor) => Array.from({ length }, (_, at) => letterFor(at)).join('');
      const across = /\.+/.exec(run(width, (x) => letterAt(x, 8)));
      const down = /\.+/.exec(run(height, (y) => letterAt(8, y)));
      if (!across || !down) return false;

      const cell = { width: across[0].length / columns, height: down[0].length / rows };
      grid = { left: across.index, top: down.index, ...cell };
      return Number.isInteger(cell.width) && Number.isInteger(cell.height);
    },

    /** A letter for each cell that is all of one colour, `s` for red beside blue, and otherwise `?`. */
    cells(columns, rows, firstRow = 0) {
      const { letterAt } = screenshot(folder);
      const { left, top, width, height } = grid;

      function letterOf(column, row) {
        const lines = Array.from({ length: height }, (_, y) =>
          Array.from({ length: width }, (_, x) =>
            letterAt(left + column * width + x, top + row * height + y),
          ).join(''),
        );
        if (lines.every((line) => /^r+\??b+$/.test(line))) return 's';
        return new Set(lines.join('')).size === 1 ? lines[0][0] : '?';
      }

      return Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => letterOf(column, firstRow + row)).join(''),
      );
    },
  };
}
