import {
  type Cell,
  check,
  is,
  type Options,
  type Point,
  type Rule,
  type Size,
  type Theme,
  themes,
} from '@mullion/core';
import { type CellGrid, cellsIn, type ScreenGrid, wholeOf } from '../cell-grid.ts';
import { Inks } from './colors.ts';
import { BASELINE, CELL_HEIGHT, CELL_WIDTH, FONT_SIZE } from './metrics.ts';
import { Shapes } from './shapes.ts';

export type SvgOptions = Options<{
  /** Its `text` and `background` stand for the terminal's own colours. @defaultValue `themes.dark` */
  theme: Theme;
  /** What the picture shows, for those who cannot see it. */
  label: string;
}>;

/** What is left to the font in one cell. */
interface Letter {
  readonly text: string;
  readonly width: number;
  readonly attributes: string;
}

const PADDING = 12;
const FONTS = "'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace";
const BLANK: Letter = { text: ' ', width: 1, attributes: '' };

const screenRule = {
  expected: 'a terminal, a Screen or app.screen',
  test: (value: unknown) => typeof (value as CellGrid | undefined)?.cell === 'function',
};
export const svgOptionsRule: Rule = is.shape({ theme: is.object, label: is.string });

/**
 * A picture of a test's terminal, a `Screen` or `app.screen`. Lines, blocks and braille are drawn
 * as shapes, and text is held to its cells, so it looks the same whatever fonts the viewer has.
 *
 * @example writeFileSync('screen.svg', toSvg(term));
 */
export function toSvg(
  screen: CellGrid & { readonly cursor?: Point & { readonly visible: boolean } },
  options?: SvgOptions,
): string {
  check('toSvg: screen', screen, screenRule);
  check('toSvg: options', options ?? {}, svgOptionsRule);

  const inks = new Inks(options?.theme ?? themes.dark);
  return inWindow(screen, inks, options?.label, drawRows(rowsWithCursor(screen), inks));
}

/** The cells of a screen, with the one under the cursor inverted. */
export function rowsWithCursor(screen: ScreenGrid): Cell[][] {
  const { cursor } = screen;
  return cellsIn(screen, wholeOf(screen)).map((row, y) =>
    row.map((cell, x) => {
      const hasCursor =
        cursor?.visible && cursor.y === y && cursor.x === (cell.width === 0 ? x - 1 : x);
      return hasCursor ? { ...cell, inverse: !cell.inverse } : cell;
    }),
  );
}

export function drawRows(rows: readonly (readonly Cell[])[], inks: Inks): string[] {
  const shapes = new Shapes();
  const texts = rows.flatMap((row, y) => {
    const letters = row.map((cell, x) =>
      drawCell(cell, { x: x * CELL_WIDTH, y: y * CELL_HEIGHT }, inks, shapes),
    );
    return textElements(letters, y * CELL_HEIGHT + BASELINE);
  });
  return [...shapes.toElements(), ...texts];
}

/** The whole document, for elements that fill so many cells. */
export function inWindow(
  cells: Size,
  inks: Inks,
  label: string | null | undefined,
  elements: readonly string[],
): string {
  const width = cells.width * CELL_WIDTH + 2 * PADDING;
  const height = cells.height * CELL_HEIGHT + 2 * PADDING;
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escapeXml(label ?? 'A terminal')}</title>`,
    `<rect ${size} rx="8" fill="${inks.background}"/>`,
    `<g transform="translate(${PADDING} ${PADDING})" font-family="${FONTS}" font-size="${FONT_SIZE}" fill="${inks.text}" style="font-variant-ligatures:none">`,
    ...elements,
    '</g>',
    '</svg>\n',
  ].join('\n');
}

function drawCell(cell: Cell, corner: Point, inks: Inks, shapes: Shapes): Letter {
  const { fg, bg } = inks.of(cell);
  if (bg !== inks.background) shapes.addBackground(corner, bg);
  if (cell.underline) shapes.addRule(corner, BASELINE + 2, fg);
  if (cell.strikethrough) shapes.addRule(corner, CELL_HEIGHT / 2, fg);
  if (cell.text.trim() === '' || shapes.addCharacter(corner, cell.text, fg, bg)) return BLANK;

  const attributes = [
    fg === inks.text ? '' : ` fill="${fg}"`,
    cell.bold ? ' font-weight="bold"' : '',
    cell.italic ? ' font-style="italic"' : '',
  ];
  return { text: cell.text, width: cell.width, attributes: attributes.join('') };
}

/** A run of ASCII is stretched to its cells. Anything else may come from another font, so it stands alone. */
function textElements(letters: readonly Letter[], y: number): string[] {
  const elements: string[] = [];

  for (let x = 0; x < letters.length; x++) {
    const { text, width, attributes } = letters[x]!;
    if (letters[x] === BLANK) continue;

    const continues = (at: number): boolean =>
      letters[at]?.attributes === attributes && /^[!-~]$/.test(letters[at]!.text);
    const start = x;
    let run = text;
    // An SVG closes up two spaces in a row, so a run has them only singly.
    while (
      continues(start) &&
      (continues(x + 1) || (letters[x + 1] === BLANK && continues(x + 2)))
    ) {
      run += letters[++x]!.text;
    }

    const place =
      x > start
        ? `x="${start * CELL_WIDTH}" y="${y}" textLength="${run.length * CELL_WIDTH}"`
        : `x="${(start + width / 2) * CELL_WIDTH}" y="${y}" text-anchor="middle"`;
    elements.push(`<text ${place}${attributes}>${escapeXml(run)}</text>`);
  }
  return elements;
}

function escapeXml(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
  // XML has no way to write the others.
  return text.replace(/[&<>\p{Cc}\p{Cs}\ufffe\uffff]/gu, (char) => entities[char] ?? '\ufffd');
}
