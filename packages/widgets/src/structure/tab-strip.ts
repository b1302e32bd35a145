import { type Content, textWidth, type View } from '@mullion/core';
import { highlighted, oneLine } from '../data/row-text.ts';
import { highlight } from '../highlight.ts';
import { nameCutter } from '../names.ts';

/** Where a tab's label is, with the space on each side of it. */
export interface PlacedTab {
  readonly index: number;
  readonly label: Content;
  readonly x: number;
  readonly width: number;
}

/** The labels, and the rule under them. */
export const STRIP_ROWS = 2;
const PADDING = 1;

/** Places as many tabs as fit around the selected one, with a cell for an arrow where some do not. */
export function placeTabs(labels: readonly Content[], selected: number, room: number): PlacedTab[] {
  const lines = labels.map(oneLine);
  const cut = nameCutter(() => lines);
  const widths = lines.map((line) => textWidth(line) + 2 * PADDING);
  const arrow = widths.reduce((total, width) => total + width, 0) > room ? 1 : 0;

  let first = selected;
  let spare = room - 2 * arrow - (widths[selected] ?? 0);
  while (first > 0 && widths[first - 1]! <= spare) spare -= widths[--first]!;

  const placed: PlacedTab[] = [];
  for (let index = first, x = first > 0 ? arrow : 0; index < lines.length; index++) {
    const width = Math.max(0, Math.min(widths[index]!, room - arrow - x));
    if (width < widths[index]! && index > selected) break;

    placed.push({ index, label: cut(lines[index]!, width - 2 * PADDING), x, width });
    x += width;
  }
  return placed;
}

interface Strip {
  readonly tabs: readonly PlacedTab[];
  readonly count: number;
  readonly selected: number;
  readonly focused: boolean;
}

/** Draws the labels, and marks the selected one on the rule that is already under them. */
export function drawTabs(view: View, { tabs, count, selected, focused }: Strip): void {
  for (const { index, label, x, width } of tabs) {
    if (index !== selected) {
      view
        .at(x + PADDING, 0)
        .color('muted')
        .write(label);
      continue;
    }

    const { bg, fg: _, ...style } = focused ? highlight(view, true) : {};
    const tab = view.scope({ x, width, fg: 'accent' });
    tab.size(width, 1).color(null, bg).style(style).fill();
    tab.at(PADDING, 0).write(highlighted(label, { ...style, bold: true }));
    tab.at(0, 1).fill(view.display.charset === 'unicode' ? '━' : '═');
  }

  if ((tabs[0]?.index ?? 0) > 0) view.at(0, 0).color('muted').write('‹');
  if ((tabs.at(-1)?.index ?? count) < count - 1)
    view
      .at(view.width - 1, 0)
      .color('muted')
      .write('›');
}
