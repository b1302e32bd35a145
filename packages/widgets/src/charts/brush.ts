import {
  type Color,
  type Content,
  check,
  is,
  type Options,
  type Point,
  type Rect,
  type Rule,
} from '@mullion/core';
import type { Dots, Ink } from './marks/dots.ts';
import { drawEllipse, fillPolygon } from './marks/shapes.ts';

/** The coordinates at a canvas's edges. With `top` above `bottom`, y runs upwards. */
export interface CanvasBounds {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Text over a picture, at a cell. */
export interface Label extends Point {
  readonly content: Content;
  readonly color: Color | undefined;
}

export type StrokeOptions = Options<{
  /** @defaultValue the canvas's `fg` */
  color: Color;
}>;

export type ShapeOptions = StrokeOptions &
  Options<{
    /** @defaultValue `false` */
    filled: boolean;
  }>;

/** In dots: far outside any picture, and near enough that the arithmetic of lines stays exact. */
const FAR = 2 ** 40;

/** Other fields are welcome, so that data can be passed as it is. */
function withNumbers(...names: string[]): Rule {
  return {
    expected: `an object with the numbers ${names.join(', ')}`,
    test: (value) =>
      is.object.test(value) &&
      names.every((name) => is.figure.test((value as Record<string, unknown>)[name])),
  };
}

const pointRule = withNumbers('x', 'y');
const pointsRule = is.array(pointRule);
const rectRule = withNumbers('x', 'y', 'width', 'height');
const strokeRule = is.shape({ color: is.color });
const shapeRule = is.shape({ color: is.color, filled: is.boolean });

/**
 * What a `Canvas` is painted with. What falls outside the canvas is clipped, and what has a
 * coordinate that is not finite is left out.
 *
 * @example brush.line({ x: 0, y: 0 }, { x: brush.width - 1, y: brush.height - 1 });
 */
export class Brush {
  /** The canvas's size in dots. */
  readonly width: number;
  readonly height: number;
  readonly #dots: Dots;
  readonly #labels: Label[];
  readonly #edges: CanvasBounds | undefined;
  readonly #inks = new Map<Color | undefined, Ink>();

  /** @internal */
  constructor(dots: Dots, labels: Label[], edges: CanvasBounds | undefined) {
    this.width = dots.width;
    this.height = dots.height;
    this.#dots = dots;
    this.#labels = labels;
    this.#edges = edges;
  }

  point(at: Point, options?: StrokeOptions): void {
    check('brush.point: at', at, pointRule);
    const { x, y } = this.#toDot(at);
    this.#dots.set(x, y, this.#ink('point', options, strokeRule));
  }

  line(from: Point, to: Point, options?: StrokeOptions): void {
    check('brush.line: from', from, pointRule);
    check('brush.line: to', to, pointRule);
    this.#join([this.#toDot(from), this.#toDot(to)], this.#ink('line', options, strokeRule));
  }

  /** Lines from each point to the next. A point that is not finite leaves a gap. */
  path(points: readonly Point[], options?: StrokeOptions): void {
    check('brush.path: points', points, pointsRule);
    this.#join(
      points.map((point) => this.#toDot(point)),
      this.#ink('path', options, strokeRule),
    );
  }

  polygon(corners: readonly Point[], options?: ShapeOptions): void {
    check('brush.polygon: corners', corners, pointsRule);
    this.#shape(corners, this.#ink('polygon', options, shapeRule), options?.filled ?? false);
  }

  /** Its corners are at `x`, `y` and at `x + width`, `y + height`. */
  rect(area: Rect, options?: ShapeOptions): void {
    check('brush.rect: area', area, rectRule);
    const { x, y, width, height } = area;
    const corners = [
      { x, y },
      { x: x + width, y },
      { x: x + width, y: y + height },
      { x, y: y + height },
    ];
    this.#shape(corners, this.#ink('rect', options, shapeRule), options?.filled ?? false);
  }

  circle(center: Point, radius: number, options?: ShapeOptions): void {
    check('brush.circle: center', center, pointRule);
    check('brush.circle: radius', radius, is.figure);
    const ink = this.#ink('circle', options, shapeRule);

    const middle = this.#toDot(center);
    const corner = this.#toDot({ x: center.x + radius, y: center.y + radius });
    const radii = { x: Math.abs(corner.x - middle.x), y: Math.abs(corner.y - middle.y) };
    drawEllipse(this.#dots, middle, radii, ink, options?.filled ?? false);
  }

  /** Writes over the picture, from the cell that a point is in. */
  text(at: Point, content: Content, options?: StrokeOptions): void {
    check('brush.text: at', at, pointRule);
    check('brush.text: content', content, is.content);
    const { color } = this.#ink('text', options, strokeRule);

    const { x, y } = this.#toDot(at);
    const { across, down } = this.#dots.lattice;
    if (!Number.isNaN(x + y)) this.#labels.push({ x: x / across, y: y / down, content, color });
  }

  #shape(corners: readonly Point[], ink: Ink, filled: boolean): void {
    const dots = corners.map((corner) => this.#toDot(corner));
    if (dots.length === 0 || dots.some(({ x, y }) => Number.isNaN(x + y))) return;

    if (filled) fillPolygon(this.#dots, dots, ink);
    this.#join([...dots, dots[0]!], ink);
  }

  #join(points: readonly Point[], ink: Ink): void {
    for (const [index, { x, y }] of points.entries()) {
      const before = points[index - 1];
      this.#dots.set(x, y, ink);
      if (before) this.#dots.line(before.x, before.y, x, y, ink);
    }
  }

  #toDot({ x, y }: Point): Point {
    const edges = this.#edges;
    return {
      x: toDot(x, edges && share(x, edges.left, edges.right) * (this.width - 1)),
      y: toDot(y, edges && share(y, edges.top, edges.bottom) * (this.height - 1)),
    };
  }

  /** One ink for each colour, so that neighbouring cells are written together. */
  #ink(verb: string, options: StrokeOptions | undefined, rule: Rule): Ink {
    if (options) check(`brush.${verb}: options`, options, rule);

    const color = options?.color ?? undefined;
    if (!this.#inks.has(color)) this.#inks.set(color, { color });
    return this.#inks.get(color)!;
  }
}

/** Halves keep the widest ranges finite. Edges that are the same put everything in the middle. */
function share(value: number, from: number, to: number): number {
  return from === to ? 0.5 : (value / 2 - from / 2) / (to / 2 - from / 2);
}

function toDot(given: number, scaled: number | undefined): number {
  if (!Number.isFinite(given)) return Number.NaN;
  return Math.round(Math.max(-FAR, Math.min(FAR, scaled ?? given)));
}
