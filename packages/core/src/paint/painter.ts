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
 * Paints the damaged rectangles. Each widget that touches one draws once, and so may spoil cells
 * between them. In a frame where that can happen, widgets draw on a scratch grid, from which only the
 * rectangles are copied. In any other they draw straight on the screen.
 */
export class Painter {
  /** What widgets draw on. Between frames it has the screen's cells. */
  readonly surface: Surface = new Surface(new Glyphs());
  readonly screen: Grid = new Grid(this.surface.glyphs);
  readonly changes: Changes = new Changes();
  readonly order: PaintOrder = new PaintOrder();
  area: Rect = NOWHERE;
  /** The cells of the screen in which a widget's text is selected. */
  inverted: { readonly node: Node; cells(): Rect[] } | undefined;

  /** Most apps seldom need it, and a server has one for each viewer, so it may be collected. */
  #scratch: WeakRef<Grid> | undefined;
  /** The nodes that must draw in this frame. */
  #exposed: Node[] = [];
  #isInOrder = true;
  /** Whether one of them may have text across the sides of the area in hand. */
  #crossed = false;
  /** Whether one of them may draw outside the areas. */
  #spills = false;

  resize(width: number, height: number): void {
    this.area = rect(0, 0, width, height);
    this.#scratch = undefined;
    this.screen.reset(this.area);
    this.surface.share(this.screen);
    this.changes.reset(height);
    this.order.stale = true;
  }

  // Until V8 optimizes it, `for ... of` would make an object for each step of these loops.
  paint(areas: Rect[], layers: readonly Layer[]): void {
    const { surface, screen, changes } = this;
    const exposed: Node[] = [];
    this.#exposed = exposed;
    this.#isInOrder = true;
    this.#spills = false;

    for (let index = 0; index < areas.length; index++) {
      const area = intersect(areas[index]!, this.area);
      this.#crossed = false;
      this.order.visit(area, this.#expose);

      // A wide glyph may lie across the edge. The cell beyond can then change too, and depends in
      // its turn on the next one.
      areas[index] = this.#crossed ? this.#widen(area) : area;
      if (this.#crossed) this.order.visit(this.#widen(areas[index]!), this.#expose);
    }
    if (!this.#isInOrder) exposed.sort((a, b) => a.order - b.order);

    const spills: boolean = this.#spills;
    const scratch = spills ? (this.#scratch?.deref() ?? this.#createScratch()) : undefined;
    if (scratch) surface.share(scratch);
    for (let index = 0; index < areas.length; index++)
      surface.cover(
        spills ? this.#widen(areas[index]!) : areas[index]!,
        surface.palette.background,
      );

    let next = 0;
    for (let index = 0; index < layers.length; index++) {
      const layer = layers[index]!;
      if (layer.kind === 'modal') areas.forEach(surface.shade, surface);
      while (next < exposed.length && exposed[next]!.layer === layer)
        this.#paintNode(exposed[next++]!);
    }
    // Some are left only if a widget's `draw` closed their layer.
    for (; next < exposed.length; next++) exposed[next]!.exposed = undefined;

    if (spills) surface.share(screen);
    // Where no terminal takes the changes, as in a pipe, the blocks would pile up.
    if (changes.blocks.length > 0) changes.blocks.length = 0;
    for (let index = 0; index < areas.length; index++) {
      if (scratch) screen.copyArea(scratch, areas[index]!);
      changes.addArea(areas[index]!);
    }
  }

  #createScratch(): Grid {
    const scratch = new Grid(this.surface.glyphs);
    scratch.reset(this.area);
    this.#scratch = new WeakRef(scratch);
    return scratch;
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

    // An area that is crossed is visited again, and so counts as a second one.
    if (node.exposed) {
      this.#spills = true;
      node.exposed = enclose(node.exposed, area);
      return;
    }

    const exposed = this.#exposed;
    if (exposed.length > 0 && node.order < exposed[exposed.length - 1]!.order)
      this.#isInOrder = false;
    exposed.push(node);
    node.exposed = area;
  };

  #touchesFrame(node: Node, area: Rect): boolean {
    return node.flex.border !== NO_INSETS && !contains(node.inside, area);
  }

  #paintNode(node: Node): void {
    const { surface } = this;
    const { widget } = node;
    const clip = intersect(node.visible, node.exposed!);
    node.exposed = undefined;

    const { ink, bg, palette, isGray } = this.#colorsOf(node);
    surface.cover(clip, bg);
    if (isGray) surface.palette = palette.gray;

    const contentClip = intersect(node.content, clip);
    try {
      if (this.#touchesFrame(node, clip))
        widget.drawFrame(createView(surface, node.bounds, clip, ink));
      if (node.draws && node.trouble === undefined && !isEmpty(contentClip)) {
        widget.draw(createView(surface, node.sheet, contentClip, ink));
        if (node === this.inverted?.node)
          for (const area of this.inverted.cells()) surface.invert(intersect(area, contentClip));
      }
    } catch (error) {
      node.scene.failed(node, error);
    }
    if (isGray && surface.palette === palette.gray) surface.palette = palette;

    const { trouble } = node;
    if (trouble !== undefined)
      drawFailure(createView(surface, node.content, contentClip, ink), trouble);
    if (node.loading === 'waiting')
      drawWaiting(
        createView(surface, node.bounds, clip, ink),
        node.props.border !== 'none' && node.props.borderSides.includes('top'),
      );
  }

  #colorsOf(node: Node): Colors {
    const { palette } = this.surface;
    if (node.colors?.palette !== palette) node.colors = colorsOf(node, palette);
    return node.colors;
  }
}
