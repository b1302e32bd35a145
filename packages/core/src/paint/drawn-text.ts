import type { Node } from '../arrange/node.ts';
import { TRANSPARENT } from '../screen/color.ts';
import { rect } from '../screen/geometry.ts';
import { Glyphs } from '../screen/glyphs.ts';
import { MAX_SCREEN_SIDE } from '../screen/grid.ts';
import { pen } from '../screen/pen.ts';
import { Picture } from '../screen/picture.ts';
import { createView } from '../screen/scoped-view.ts';
import { Surface } from '../screen/surface.ts';
import type { SelectableText } from '../widget/selectable.ts';

/** Rows are drawn in blocks of this many, as they are asked for. */
const BLOCK = 64;

/** The text of a widget that gives none of its own: a line for each row, as it draws it now. */
export function drawnText(node: Node, like: Surface): SelectableText {
  const blocks = new Map<number, string[]>();

  function line(y: number): string | undefined {
    if (y < 0 || y >= node.sheet.height) return undefined;

    const top = y - (y % BLOCK);
    if (!blocks.has(top)) blocks.set(top, drawBlock(node, top, like));
    return blocks.get(top)![y - top];
  }

  return {
    line,
    row(y) {
      const text = line(y);
      return text === undefined ? [] : [{ x: 0, line: y, start: 0, end: text.length }];
    },
  };
}

/** It draws apart from the screen, where nothing covers or clips it. */
function drawBlock({ widget, sheet }: Node, top: number, like: Surface): string[] {
  const clip = rect(
    0,
    0,
    Math.min(sheet.width, MAX_SCREEN_SIDE),
    Math.min(BLOCK, sheet.height - top),
  );
  const surface = new Surface(new Glyphs());
  surface.reset(clip);
  surface.palette = like.palette;
  surface.display = like.display;

  const ink = pen(like.palette.pack('text'), TRANSPARENT);
  widget.draw(createView(surface, rect(0, -top, sheet.width, sheet.height), clip, ink));
  return new Picture(surface).lines();
}
