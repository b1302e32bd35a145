import type { Node } from '../arrange/node.ts';
import { DIM } from '../screen/cell.ts';
import { blend, rgbOf, TRANSPARENT } from '../screen/color.ts';
import type { Colors, Palette } from '../screen/palette.ts';
import { pen } from '../screen/pen.ts';

/** The foreground, greys and being disabled are inherited. A dialog, a popup or a toast is opaque by default. */
export function colorsOf(node: Node, palette: Palette): Colors {
  const line = node.ancestry().map(({ props }) => props);
  const fg = line.find((props) => props.fg !== undefined)?.fg ?? 'text';
  const disabled = line.some((props) => props.disabled);
  const isGray = line.some((props) => props.grayscale);
  const own = isGray ? palette.gray : palette;
  const isOverlay = !node.parent && !node.layer.fills;

  return {
    palette,
    isGray,
    ink: pen(own.pack(fg), TRANSPARENT, disabled || isGray ? DIM : 0),
    bg: own.pack(node.props.bg ?? (isOverlay ? 'surface' : 'transparent')),
  };
}

/** The colour that a node is drawn on, through its ancestors down to the terminal's own. */
export function backgroundOf(node: Node, palette: Palette): `#${string}` {
  const { background, defaultBg } = palette;
  const packed = node
    .ancestry()
    .reduceRight((under, each) => blend(colorsOf(each, palette).bg, under, defaultBg), background);
  return `#${rgbOf(packed, defaultBg).toString(16).padStart(6, '0')}`;
}
