import type { Node } from '../arrange/node.ts';
import { DIM } from '../screen/cell.ts';
import { TRANSPARENT } from '../screen/color.ts';
import type { Colors, Palette } from '../screen/palette.ts';
import { pen } from '../screen/pen.ts';

/** The foreground and being disabled are inherited. A layer over the base is opaque by default. */
export function colorsOf(node: Node, palette: Palette): Colors {
  const line = node.ancestry().map(({ props }) => props);
  const fg = line.find((props) => props.fg !== undefined)?.fg ?? 'text';
  const disabled = line.some((props) => props.disabled);
  const isOverlay = !node.parent && node.layer.kind !== 'base';

  return {
    palette,
    ink: pen(palette.pack(fg), TRANSPARENT, disabled ? DIM : 0),
    bg: palette.pack(node.props.bg ?? (isOverlay ? 'surface' : 'transparent')),
  };
}
