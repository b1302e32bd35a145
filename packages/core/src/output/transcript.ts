// Content and cells as lines that are written once, and then belong to the terminal or the pipe.
import * as cell from '../screen/cell.ts';
import { blend, DEFAULT } from '../screen/color.ts';
import { Glyphs } from '../screen/glyphs.ts';
import type { Grid } from '../screen/grid.ts';
import type { Palette } from '../screen/palette.ts';
import { pen, restyle } from '../screen/pen.ts';
import { type Content, toSpans } from '../text/content.ts';
import { graphemes } from '../text/graphemes.ts';
import { textWidth } from '../text/measure.ts';
import { ByteWriter, CELL_BYTES } from './byte-writer.ts';
import { CURSOR_COLUMN } from './escapes.ts';
import { toAscii } from './fallback.ts';
import type { Features } from './features.ts';
import { TerminalPen } from './terminal-pen.ts';

const PLAIN = pen(DEFAULT, DEFAULT);

/** Text without what no cell would hold, such as controls, but with its tabs and line feeds. */
export function printable(text: string, charset: Features['charset']): string {
  // The character before a run may be the start of its first cluster.
  return text.replace(/[ -~]?[^\t\n -~]+/g, (run) =>
    graphemes(run)
      .map((cluster) => {
        const width = textWidth(cluster);
        if (width === 0) return '';
        return charset === 'ascii' ? toAscii(cluster, width) : cluster;
      })
      .join(''),
  );
}

/** Content and a line feed. Long lines are left whole, for the terminal to wrap and to copy as one. */
export function transcribeText(content: Content, palette: Palette, features: Features): string {
  const out = new ByteWriter();
  const glyphs = new Glyphs();
  const ink = new TerminalPen(out, features, glyphs.links);

  for (const span of toSpans(content)) {
    const { fg, bg, styles, link } = restyle(PLAIN, span, palette);
    const paper = blend(bg, DEFAULT, palette.defaultBg);
    const attributes = link === '' ? styles : styles | glyphs.packLink(link);

    for (const [index, text] of printable(span.text, features.charset).split('\n').entries()) {
      if (index > 0) endLine(out, ink);
      if (features.styled) ink.change(blend(fg, paper, palette.defaultBg), paper, attributes);
      out.text(text);
      out.reserve(CELL_BYTES);
      ink.endLink();
    }
  }
  endLine(out, ink);
  return out.toString();
}

/** Each row of a grid as a line, without the blanks at its end. */
export function transcribeGrid(grid: Grid, features: Features): string {
  const { cells, glyphs } = grid;
  const { styled, charset } = features;
  const out = new ByteWriter();
  const ink = new TerminalPen(out, features, glyphs.links);

  const isEmpty = (index: number): boolean =>
    styled
      ? cells[index] === cell.BLANK && cells[index + cell.BG] === DEFAULT
      : glyphs.unpack(cells[index]!) === ' ';

  for (let y = 0; y < grid.height; y++) {
    let end = grid.width;
    while (end > 0 && isEmpty(grid.index(end - 1, y))) end--;

    for (let x = 0; x < end; x++) {
      const index = grid.index(x, y);
      const glyph = cells[index]!;
      if (glyph === cell.TAIL) continue;

      const bg = cells[index + cell.BG]!;
      out.reserve(CELL_BYTES);
      if (styled && !(glyph === cell.BLANK && ink.blanks(bg)))
        ink.change(cells[index + cell.FG]!, bg, cells[index + cell.ATTRIBUTES]! & cell.SHOWN);

      const width = glyph & cell.WIDE ? 2 : 1;
      if (glyph <= 0x7f) out.codePoint(glyph || 0x20);
      else if (charset === 'ascii') out.ascii(toAscii(glyphs.unpack(glyph), width));
      else out.text(glyphs.unpack(glyph));
      if (styled && glyph & cell.DISPUTED && x + width < end) out.csi(CURSOR_COLUMN, x + width + 1);
    }
    endLine(out, ink);
  }
  return out.toString();
}

/** A line feed that scrolls would fill the new row with the pen's background. */
function endLine(out: ByteWriter, ink: TerminalPen): void {
  out.reserve(CELL_BYTES);
  ink.change(DEFAULT, DEFAULT, 0);
  out.text('\n');
}

/** A terminal in raw mode needs to be told to go back to the start of the row. */
export function withReturns(text: string): string {
  return text.replace(/\r?\n/g, '\r\n');
}
