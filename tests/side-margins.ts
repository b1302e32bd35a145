import { COLOR_NAMES } from '@mullion/emulator';

const NARROW_SCROLL =
  /\x1b\[(\d+);(\d+)r\x1b\[\?69h\x1b\[(\d+);(\d+)s\x1b\[[\d;]*H\x1b\[(\d*)([LM])\x1b\[\?69l/g;
const STYLES = { bold: 1, dim: 2, italic: 3, underline: 4, inverse: 7, strikethrough: 9 };

function colorCode(base, color) {
  if (color === 'default') return base + 1;
  if (`${color}`.startsWith('#'))
    return `${base};2;${[...Buffer.from(color.slice(1), 'hex')].join(';')}`;
  return `${base};5;${typeof color === 'number' ? color : COLOR_NAMES.indexOf(color)}`;
}

function put(x, y, cell) {
  const styles = Object.keys(STYLES)
    .filter((name) => cell[name])
    .map((name) => STYLES[name]);
  const sgr = [0, ...styles, colorCode(38, cell.fg), colorCode(48, cell.bg)].join(';');
  return `\x1b[${y + 1};${x + 1}H\x1b[${sgr}m\x1b]8;;${cell.link ?? ''}\x07${cell.text}\x1b]8;;\x07`;
}

/** xterm.js has no left and right margins. This writes to it, and moves those cells itself. */
export function writeWithSideMargins(emulator, output) {
  let written = 0;

  for (const match of output.matchAll(NARROW_SCROLL)) {
    emulator.write(output.slice(written, match.index));
    written = match.index + match[0].length;

    const [top, bottom, left, right] = match.slice(1, 5).map(Number);
    const distance = Number(match[5] || 1) * (match[6] === 'M' ? 1 : -1);
    let moved = '';
    for (let y = top - 1; y < bottom; y++) {
      moved += `\x1b[${y + 1};${left}H\x1b[m\x1b[${right - left + 1}X`;
      if (y + distance < top - 1 || y + distance >= bottom) continue;
      for (let x = left - 1; x < right; x++) moved += put(x, y, emulator.cell(x, y + distance));
    }
    // Saving and restoring the cursor keeps the pen.
    emulator.write(`\x1b7${moved}\x1b8`);
  }
  emulator.write(output.slice(written));
}
