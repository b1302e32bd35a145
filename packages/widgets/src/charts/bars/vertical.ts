import { textWidth, type View } from '@mullion/core';
import { nameCutter } from '../../names.ts';
import { endLabels } from '../axes/value-axis.ts';
import { drawBlocks } from '../marks/blocks.ts';
import { drawLabelRow, more, thinOut, widest } from '../marks/labels.ts';
import { type BarSettings, figureOf, type Group, Ruler, rangeOfBars, reachOf } from './layout.ts';

const THICKEST = 9;
/** A label cut shorter than this says nothing, so only some are written, in full. */
const SHORTEST_LABEL = 4;

/** Bars side by side, each with its figure at its tip and its label beneath. */
export function drawVerticalBars(whole: View, all: readonly Group[], settings: BarSettings): void {
  const { height, display } = whole;
  const perGroup = all[0]!.bars.length;
  const total = all.length * perGroup;
  const top = height >= 4 ? 1 : 0;

  // With no row above the bars, the count of those that are left out takes cells beside them.
  const width =
    top === 0 && total > whole.width ? Math.max(0, whole.width - `+${total}`.length) : whole.width;
  const view = whole.scope({ width });
  const groups = all.slice(0, Math.max(1, Math.floor(width / perGroup)));
  const hidden = width < perGroup ? total - width : all.length - groups.length;
  const note = hidden > 0 ? more(hidden, top > 0 ? width : whole.width - width) : '';

  const pitch = Math.max(perGroup, Math.floor(width / groups.length));
  const gap = pitch > perGroup ? Math.max(1, pitch >> 2) : 0;
  const thickness = Math.max(1, Math.min(THICKEST, Math.floor((pitch - gap) / perGroup)));
  const groupWidth = thickness * perGroup;
  const margin = Math.max(0, (width - pitch * (groups.length - 1) - groupWidth) >> 1);

  const range = rangeOfBars(groups, settings);
  const figures = groups.map(({ bars }) => bars.map((bar) => figureOf(bar, settings)));
  const figureRoom = perGroup > 1 ? thickness : Math.min(width, pitch - 1);
  const figured = hidden === 0 && widest(figures.flat()) <= figureRoom;
  const labelRows = height >= 3 && groups.some(({ label }) => label) ? 1 : 0;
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
    const ends = endLabels(range, settings.unit).join(' to ');
    const room = width - (note ? note.length + 1 : 0);
    if (textWidth(ends) <= room) view.at(0, 0).color('muted').write(ends);
  }
  whole.at(0, 0).color('muted').write(note, { textAlign: 'right' });

  if (labelRows > 0) {
    const cut = nameCutter(() => all.map(({ label }) => label));
    const labels = groups.map(({ label }, index) => ({
      x: margin + index * pitch + (groupWidth >> 1),
      label: cut(label, pitch > SHORTEST_LABEL ? pitch - 1 : width),
    }));
    drawLabelRow(view.scope({ y: height - 1 }), thinOut(labels, pitch));
  }
}
