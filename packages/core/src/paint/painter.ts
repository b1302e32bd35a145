import type { Layer } from '../arrange/layer.ts';
import type { Node } from '../arrange/node.ts';
import { NO_INSETS } from '../layout/flex-node.ts';
import { Changes } from '../screen/changes.ts';
import { TRANSPARENT } from '../screen/color.ts';
import {
  contains,
  enclose,
  intersect,
  isEmpty,
  NOWHERE,
  type Rect,
  rect,
} from '../screen/geometry.ts';
import { Glyphs } from '../screen/glyphs.ts';
import { Grid } from '../screen/grid.ts';
import type { Colors } from '../screen/palette.ts';
import { createView } from '../screen/scoped-view.ts';
import { Surface } from '../screen/surface.ts';
import { colorsOf } from './colors.ts';
import { drawFailure, drawWaiting } from './notices.ts';
import { PaintOrder } from './paint-order.ts';

/**
 * Paints the damaged rectangles. Each widget that touches one draws once, on a scratch surface,
 * where it may spoil cells between the rectangles. Only the rectangles are then copied to the screen.
 */
export class Painter {
  readonly scratch: Surface = new Surface(new Glyphs());
  readonly screen: Grid = new Grid(this.scratch.glyphs);
  readonly changes: Changes = new Changes();
  readonly order: PaintOrder = new PaintOrder();
  area: Rect = NOWHERE;
  /** The cells of the screen in which a widget's text is selected. */
  inverted: { readonly node: Node; cells(): Rect[] } | undefined;

  /** The nodes that must draw in this frame. */
  #exposed: Node[] = [];
  /** Whether one of them may have text across the sides of the area in hand. */
  #crossed = false;

  resize(width: number, height: number): void {
    this.area = rect(0, 0, width, height);
    this.scratch.reset(this.area);
    this.screen.reset(this.area);
    this.changes.reset(height);
    this.order.stale = true;
  }

  paint(damage: readonly Rect[], layers: readonly Layer[]): void {
    const exposed: Node[] = [];
    this.#exposed = exposed;
    const areas = damage.map((area) => this.#clear(intersect(area, this.area)));
    if (exposed.some(isOutOfOrder)) exposed.sort((a, b) => a.order - b.order);

    let index = 0;
    for (const layer of layers) {
      if (layer.kind === 'modal') areas.forEach(this.scratch.shade, this.scratch);
      while (exposed[index]?.layer === layer) this.#paintNode(exposed[index++]!);
    }
    // Some are left only if a widget's `draw` closed their layer.
    for (; index < exposed.length; index++) exposed[index]!.exposed = undefined;

    // Until V8 optimizes it, `for ... of` would make an object for each area.
    areas.forEach((area) => {
      this.changes.copy(this.scratch, this.screen, area);
    });
  }

  /** Blanks an area and exposes the nodes in it. Returns the part that will be right once they have drawn. */
  #clear(area: Rect): Rect {
    let settled = area;
    let cleared = area;
    this.#crossed = false;
    this.order.visit(area, this.#expose);

    // A wide glyph may lie across the edge. The cell beyond can then change too, and depends in
    // its turn on the next one.
    if (this.#crossed) {
      settled = this.#widen(area);
      cleared = this.#widen(settled);
      this.order.visit(cleared, this.#expose);
    }
    this.scratch.cover(cleared, this.scratch.palette.background);
    return settled;
  }

  #widen(area: Rect): Rect {
    return intersect(rect(area.x - 1, area.y, area.width + 2, area.height), this.area);
  }

  readonly #expose = (node: Node, area: Rect): void => {
    const inks =
      node.draws || (node.failure ?? node.loading) !== undefined || this.#touchesFrame(node, area);
    if (!inks && this.#colorsOf(node).bg === TRANSPARENT) return;

    const { x, width } = node.visible;
    if (inks && (x < area.x || x + width > area.x + area.width)) this.#crossed = true;

    if (!node.exposed) this.#exposed.push(node);
    node.exposed = node.exposed ? enclose(node.exposed, area) : area;
  };

  #touchesFrame(node: Node, area: Rect): boolean {
    return node.flex.border !== NO_INSETS && !contains(node.inside, area);
  }

  #paintNode(node: Node): void {
    const { scratch } = this;
    const { widget } = node;
    const clip = intersect(node.visible, node.exposed!);
    node.exposed = undefined;

    const { ink, bg, palette, isGray } = this.#colorsOf(node);
    scratch.cover(clip, bg);
    if (isGray) scratch.palette = palette.gray;

    const contentClip = intersect(node.content, clip);
    try {
      if (this.#touchesFrame(node, clip))
        widget.drawFrame(createView(scratch, node.bounds, clip, ink));
      if (node.draws && node.trouble === undefined && !isEmpty(contentClip)) {
        widget.draw(createView(scratch, node.sheet, contentClip, ink));
        if (node === this.inverted?.node)
          for (const area of this.inverted.cells()) scratch.invert(intersect(area, contentClip));
      }
    } catch (error) {
      node.scene.failed(node, error);
    }
    if (isGray && scratch.palette === palette.gray) scratch.palette = palette;

    const { trouble } = node;
    if (trouble !== undefined)
      drawFailure(createView(scratch, node.content, contentClip, ink), trouble);
    if (node.loading === 'waiting')
      drawWaiting(
        createView(scratch, node.bounds, clip, ink),
        node.props.border !== 'none' && node.props.borderSides.includes('top'),
      );
  }

  #colorsOf(node: Node): Colors {
    const { palette } = this.scratch;
    if (node.colors?.palette !== palette) node.colors = colorsOf(node, palette);
    return node.colors;
  }
}

function isOutOfOrder(node: Node, index: number, nodes: readonly Node[]): boolean {
  return index > 0 && node.order < nodes[index - 1]!.order;
}
