import { textWidth, truncate, type View } from '@mullion/core';
import { endLabels } from '../axes/value-axis.ts';
import { drawBlocks } from '../marks/blocks.ts';
import { drawLabelRow, thinOut, widest } from '../marks/labels.ts';
import { type BarSettings, figureOf, type Group, Ruler, rangeOfBars, reachOf } from './layout.ts';

const THICKEST = 9;
/** A label cut shorter than this says nothing, so only some are written, in full. */
const SHORTEST_LABEL = 4;

/** Bars side by side, each with its figure at its tip and its label beneath. */
export function drawVerticalBars(view: View, all: readonly Group[], settings: BarSettings): void {
  const { width, height, display } = view;
  const perGroup = all[0]!.bars.length;
  const groups = all.slice(0, Math.max(1, Math.floor(width / perGroup)));
  const hidden = all.length - groups.length;

  const pitch = Math.max(perGroup, Math.floor(width / groups.length));
  const gap = pitch > perGroup ? Math.max(1, pitch >> 2) : 0;
  const thickness = Math.max(1, Math.min(THICKEST, Math.floor((pitch - gap) / perGroup)));
  const groupWidth = thickness * perGroup;
  const margin = Math.max(0, (width - pitch * (groups.length - 1) - groupWidth) >> 1);

  const range = rangeOfBars(groups, settings);
  const figures = groups.map(({ bars }) => bars.map((bar) => figureOf(bar, settings.unit)));
  const figureRoom = perGroup > 1 ? thickness : Math.min(width, pitch - 1);
  const figured = widest(figures.flat()) <= figureRoom;
  const labelRows = height >= 3 && groups.some(({ label }) => label) ? 1 : 0;
  const top = height >= 4 ? 1 : 0;
  const ruler = new Ruler(range, height - top - labelRows);
  const zero = top + ruler.ahead;

  for (const [index, { bars }] of groups.entries()) {
    for (const [place, bar] of bars.entries()) {
      const x = margin + index * pitch + place * thickness;
      const up = ruler.segments(bar, 'up', display);
      drawBlocks(view.scope({ x, y: top, width: thickness, height: ruler.ahead }), 'up', up);
      drawBlocks(
        view.scope({ x, y: zero, width: thickness, height: ruler.behind }),
        'down',
        ruler.segments(bar, 'down', display),
      );

      const figure = figures[index]![place]!;
      const left = Math.min(
        width - textWidth(figure),
        x + ((thickness - textWidth(figure) + 1) >> 1),
      );
      if (figured && top > 0) view.at(Math.max(0, left), zero - reachOf(up) - 1).write(figure);
    }
  }

  // Without figures on the bars, the range says how tall they are.
  if (top > 0 && !figured) {
    const ends = endLabels(range, settings.unit);
    view.at(0, 0).color('muted').write(ends.join(' to '), { textOverflow: 'ellipsis' });
  }
  if (top > 0 && hidden > 0)
    view.at(0, 0).color('muted').write(` +${hidden} more`, { textAlign: 'right' });

  if (labelRows > 0) {
    const labels = groups.map(({ label }, index) => ({
      x: margin + index * pitch + (groupWidth >> 1),
      label: truncate(label, pitch > SHORTEST_LABEL ? pitch - 1 : width),
    }));
    drawLabelRow(view.scope({ y: height - 1 }), thinOut(labels, pitch));
  }
}
