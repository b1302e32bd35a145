import { type Span, textWidth, type View } from '@mullion/core';
import type { NameCutter } from '../../names.ts';
import { drawFigure, FIGURE_ROWS, type Figure, scaleOf, type Trimmings } from '../marks/figure.ts';
import type { Written } from '../marks/written.ts';

/** A figure with a rectangle of its own. */
export interface Tile {
  readonly label: string;
  readonly figure: Figure;
  readonly note?: Span | undefined;
  readonly history: Trimmings['history'];
}

const GAP = 2;
/** A label that is longer than this may be cut for the sake of big digits. */
const FAIR_LABEL = 24;

interface Grid {
  readonly columns: number;
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** The most tiles that could have room in a view. */
export function maxTiles({ width, height }: View): number {
  return Math.floor((width + GAP) / (3 + GAP)) * Math.max(1, Math.floor(height / FIGURE_ROWS));
}

/** What goes under a figure: its label, which gives way to its note. */
export function captionOf(
  { label, note }: Pick<Tile, 'label' | 'note'>,
  width: number,
  cut: NameCutter,
): Span[] | undefined {
  if (!label) return note && [note];

  const text = cut(label, note ? width - textWidth(note) - GAP : width);
  return note
    ? [{ text: text && text + ' '.repeat(GAP), fg: 'muted' }, note]
    : [{ text, fg: 'muted' }];
}

/** Draws figures of one size in a grid, and returns their text. It draws nothing if they do not fit. */
export function drawTiles(view: View, tiles: readonly Tile[], cut: NameCutter): Written[] {
  const labelled = tiles.some(({ label, note }) => label || note);
  const grid = bestGrid(view, tiles, labelled);
  if (!grid) return [];

  const { columns, width, height, scale } = grid;
  return tiles.flatMap((tile, index) => {
    const x = Math.floor(((index % columns) * (view.width + GAP)) / columns);
    const y = Math.floor(index / columns) * height;
    const caption = labelled ? (captionOf(tile, width, cut) ?? '') : undefined;
    const trimmings = { caption, history: tile.history, scale };
    const written = drawFigure(view.scope({ x, y, width, height }), tile.figure, trimmings);
    return written.map((each) => ({ ...each, x: x + each.x, y: y + each.y }));
  });
}

/** That with the biggest digits, and of those the fewest rows. One row of plain figures will do. */
function bestGrid(view: View, tiles: readonly Tile[], labelled: boolean): Grid | undefined {
  let best: Grid | undefined;

  for (let rows = 1; rows <= tiles.length && rows * 2 <= view.height; rows++) {
    const columns = Math.ceil(tiles.length / rows);
    const width = Math.floor((view.width + GAP) / columns) - GAP;
    const height = Math.floor(view.height / rows);
    const room = { width, height: height - Number(labelled) };
    const fits = ({ label, figure, note }: Tile): boolean =>
      Math.min(FAIR_LABEL, textWidth(label)) + (note ? textWidth(note) + GAP : 0) <= width &&
      textWidth(figure.text) <= width;
    if (!tiles.every(fits)) continue;

    const scales = tiles
      .filter(({ figure }) => !figure.missing)
      .map(({ figure, history }) => scaleOf(figure, room, view, history !== undefined));
    const scale = scales.length > 0 ? Math.min(...scales) : 0;
    if (scale > (best?.scale ?? 0) || rows === 1) best = { columns, width, height, scale };
  }
  return best;
}
