import type { View } from '@mullion/core';
import { nameCutter } from '../../names.ts';
import { drawBlocks } from '../marks/blocks.ts';
import { more, widest } from '../marks/labels.ts';
import { type BarSettings, figureOf, type Group, Ruler, rangeOfBars } from './layout.ts';

/** A row for each bar: the label, the bar, and the figures in a column at the right. */
export function drawHorizontalBars(
  whole: View,
  all: readonly Group[],
  settings: BarSettings,
): void {
  const { height, display } = whole;
  const perGroup = all[0]!.bars.length;
  const gap = all.length * (perGroup + 1) - 1 <= height ? 1 : 0;
  const fits = all.length * perGroup <= height;
  const groups = fits ? all : all.slice(0, Math.max(1, Math.floor((height - 1) / perGroup)));

  // With no row to spare, the count shares the last one, and is of bars if a category is cut.
  const rows = Math.min(height, groups.length * perGroup);
  const omitted = rows < perGroup ? all.length * perGroup - rows : all.length - groups.length;
  const beside = omitted > 0 && rows === height ? more(omitted, Math.min(whole.width, 5)) : '';
  const width = Math.max(0, whole.width - (beside ? beside.length + 1 : 0));
  const view = whole.scope({ width });

  const figures = groups.map(({ bars }) => bars.map((bar) => figureOf(bar, settings)));
  const labelWidth = Math.min(widest(groups.map(({ label }) => label)), Math.floor(width / 3));
  const cut = nameCutter(() => all.map(({ label }) => label));
  const left = labelWidth > 0 ? labelWidth + 1 : 0;
  const figureWidth = widest(figures.flat()) + 1;
  const right = figureWidth < width - left ? figureWidth : 0;
  const ruler = new Ruler(rangeOfBars(groups, settings), width - left - right);

  for (const [index, { label, bars }] of groups.entries()) {
    const top = index * (perGroup + gap);
    view.at(0, top).color('muted').write(cut(label, labelWidth));

    for (const [row, bar] of bars.entries()) {
      const line = view.scope({ x: left, y: top + row, height: 1 });
      drawBlocks(line.scope({ width: ruler.behind }), 'left', ruler.segments(bar, 'left', display));
      drawBlocks(
        line.scope({ x: ruler.behind, width: ruler.ahead }),
        'right',
        ruler.segments(bar, 'right', display),
      );
      if (right > 0) line.write(figures[index]![row]!, { textAlign: 'right' });
    }
  }

  if (beside)
    whole
      .at(0, height - 1)
      .color('muted')
      .write(beside, { textAlign: 'right' });
  else if (omitted > 0) view.at(0, rows).color('muted').write(more(omitted, width));
}
