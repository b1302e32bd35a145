import {
  type Description,
  is,
  type Properties,
  type Size,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { Brush, type CanvasBounds, type Label } from './brush.ts';
import { Dots, latticeFor, MARKERS, type Marker } from './marks/dots.ts';
import { drawNoData } from './marks/labels.ts';

export interface CanvasProps extends WidgetProps {
  /** Draws the picture, whenever the canvas is repainted. Call `invalidate()` for a new one. */
  paint: ((brush: Brush) => unknown) | undefined;
  /** The coordinates of the edges. Left out, coordinates are dots from the top left. */
  edges: CanvasBounds | undefined;
  /**
   * A terminal that lacks it gets the next best.
   * @defaultValue `'braille'`
   */
  marker: Marker;
}

const sides = { left: is.number(), right: is.number(), top: is.number(), bottom: is.number() };

export interface Canvas extends CanvasProps {}

/**
 * A surface for points, lines and shapes, in dots smaller than cells.
 *
 * @example new Canvas({ paint: (brush) => brush.circle({ x: 10, y: 10 }, 8, { color: 'accent' }) });
 */
export class Canvas extends Widget<CanvasProps> {
  static override readonly properties: Properties<CanvasProps> = {
    paint: { rule: is.callback },
    edges: { rule: is.shape(sides, { required: Object.keys(sides) }) },
    marker: { rule: is.oneOf(...MARKERS), default: 'braille' },
  };

  override measure(room: Size): Size {
    return { width: Math.min(room.width, 40), height: Math.min(room.height, 10) };
  }

  override draw(view: View): void {
    if (!this.paint) {
      drawNoData(view);
      return;
    }

    const dots = new Dots(view, latticeFor(this.marker, view.display));
    const labels: Label[] = [];
    this.paint(new Brush(dots, labels, this.edges));

    dots.draw(view);
    for (const { x, y, content, color } of labels) view.at(x, y).color(color).write(content);
  }

  override describe(): Description {
    return { ...super.describe(), role: 'img' };
  }
}
