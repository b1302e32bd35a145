import { textWidth, type View } from '@mullion/core';
import type { NameCutter } from '../../names.ts';
import { drawFigure, FIGURE_ROWS, type Figure, scaleOf, type Trimmings } from '../marks/figure.ts';

/** A figure with a rectangle of its own. */
export interface Tile {
  readonly label: string;
  readonly figure: Figure;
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

/** Draws figures of one size in a grid. Returns `false`, and draws nothing, if they do not fit. */
export function drawTiles(view: View, tiles: readonly Tile[], cut: NameCutter): boolean {
  const labelled = tiles.some(({ label }) => label);
  const grid = bestGrid(view, tiles, labelled);
  if (!grid) return false;

  const { columns, width, height, scale } = grid;
  for (const [index, { label, figure, history }] of tiles.entries()) {
    const x = ((index % columns) * (view.width + GAP)) / columns;
    const y = Math.floor(index / columns) * height;
    const caption = labelled ? { text: cut(label, width), fg: 'muted' as const } : undefined;
    drawFigure(view.scope({ x: Math.floor(x), y, width, height }), figure, {
      caption,
      history,
      scale,
    });
  }
  return true;
}

/** That with the biggest digits, and of those the fewest rows. One row of plain figures will do. */
function bestGrid(view: View, tiles: readonly Tile[], labelled: boolean): Grid | undefined {
  let best: Grid | undefined;

  for (let rows = 1; rows <= tiles.length && rows * 2 <= view.height; rows++) {
    const columns = Math.ceil(tiles.length / rows);
    const width = Math.floor((view.width + GAP) / columns) - GAP;
    const height = Math.floor(view.height / rows);
    const room = { width, height: height - Number(labelled) };
    const fits = ({ label, figure }: Tile): boolean =>
      Math.min(FAIR_LABEL, textWidth(label)) <= width && textWidth(figure.text) <= width;
    if (!tiles.every(fits)) continue;

    const scales = tiles
      .filter(({ figure }) => !figure.missing)
      .map(({ figure, history }) => scaleOf(figure, room, view, history !== undefined));
    const scale = scales.length > 0 ? Math.min(...scales) : 0;
    if (scale > (best?.scale ?? 0) || rows === 1) best = { columns, width, height, scale };
  }
  return best;
}
