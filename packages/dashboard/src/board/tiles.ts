// How much of a terminal a panel needs, given the cell that it had in a browser.
import { textWidth } from '@mullion/core';
import { type Cell, COLUMNS, type Tile } from '../page/flow.ts';
import type { PanelSpec } from '../spec.ts';

/** The terminal's rows for each of the grid's. It is under life size, as a terminal has few. */
const ROWS_PER_CELL = 1.4;
const LONGEST_TITLE = 26;
/** More for a legend that is a table of figures. */
const LEGEND_ROWS = 3;

/** The least width and height at which each kind can be read, with its border. */
const LEAST: Readonly<Record<string, readonly [number, number]>> = {
  lineChart: [38, 12],
  heatmap: [38, 12],
  histogram: [38, 12],
  stateTimeline: [38, 9],
  barChart: [32, 6],
  table: [50, 6],
  markdown: [20, 3],
  dashlist: [24, 4],
};
const FIGURES = { stat: [14, 3], gauge: [20, 3], share: [32, 5] } as const;

export function tileOf(model: PanelSpec, cell: Cell, title: string): Tile {
  const look = (model.options.look ?? 'stat') as keyof typeof FIGURES;
  const [width, height] = model.unsupported
    ? [20, 4]
    : (LEAST[model.type] ?? FIGURES[look] ?? FIGURES.stat);

  const hasLegend = model.presentation?.legendColumns?.length && model.options.legend !== 'none';
  const rows =
    Math.max(height, Math.round(cell.height * ROWS_PER_CELL)) + (hasLegend ? LEGEND_ROWS : 0);
  // Big digits take three rows, and need one more between them and a bar.
  const isCramped = model.type === 'figures' && rows === (look === 'gauge' ? 6 : 4);

  return {
    cell,
    leastWidth: Math.max(width, Math.min(textWidth(title) + 6, LONGEST_TITLE)),
    height: rows + Number(isCramped),
  };
}

/** The cells of a repeated panel's copies. They share the grid's width, unless they go one to a row. */
export function copiesOf(cell: Cell, count: number, perRow: number): Cell[] {
  const across = Math.min(count, perRow);
  const width = COLUMNS / across;

  return Array.from({ length: count }, (_, index) => ({
    ...cell,
    ...(perRow > 1 && { x: (index % across) * width, width }),
    y: cell.y + Math.floor(index / across) * cell.height,
  }));
}
