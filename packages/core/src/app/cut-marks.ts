import type { Node } from '../arrange/node.ts';
import { colorsOf } from '../paint/colors.ts';
import { intersect, isEmpty, type Rect } from '../screen/geometry.ts';
import { createView } from '../screen/scoped-view.ts';
import { textWidth } from '../text/measure.ts';
import type { TextRun } from '../widget/selectable.ts';
import { Text } from '../widget/text.ts';
import type { Stage } from './stage.ts';

/** Puts an ellipsis at the end of each painted row that goes on past its right edge. */
export function markCuts({ stack, painter }: Stage): void {
  const { surface, changes } = painter;

  for (const node of stack.layers.flatMap(({ root }) => root.subtree())) {
    const shown = intersect(node.content, node.visible);
    if (!node.draws || isEmpty(shown)) continue;

    const rows = cutRows(node, shown);
    if (rows.length === 0) continue;

    const view = createView(surface, shown, shown, colorsOf(node, surface.palette).ink);
    for (const y of rows) view.at(shown.width - 1, y).write('…');
    changes.addArea(shown);
  }
}

/** A widget's selectable text tells which rows are cut. If it has none, all of them count as cut. */
function cutRows({ widget, sheet }: Node, shown: Rect): number[] {
  const room = shown.x + shown.width - sheet.x;
  // A `Text` that does not wrap is no wider than its room, however long its lines are.
  if (sheet.width <= room && !(widget instanceof Text && widget.wrap === 'none')) return [];

  const rows = Array.from({ length: shown.height }, (_, y) => y);
  const text = widget.selectableText({ x: 0, y: shown.y - sheet.y });
  if (typeof text !== 'object') return rows;

  const endOf = ({ x, line, start, end, width = Infinity }: TextRun): number =>
    x + Math.min(width, textWidth(text.line(line)?.slice(start, end) ?? ''));
  return rows.filter((y) => text.row(y + shown.y - sheet.y).some((run) => endOf(run) > room));
}
