import * as is from '../checks/is.ts';
import { check, type Rule } from '../checks/rule.ts';
import { type Content, content as contentRule } from '../text/content.ts';
import { textWidth } from '../text/measure.ts';
import { type Color, color, type TextStyle, textStyleFields } from '../text/style.ts';
import { SHOWN_ON_SPACE } from './cell.ts';
import { TRANSPARENT } from './color.ts';
import { clamp, intersect, isEmpty, type Point, type Rect, rect, type Size } from './geometry.ts';
import { drawHalfBlocks } from './half-blocks.ts';
import { drawLines, LINE_STYLES } from './lines.ts';
import { type Pen, pen, restyle } from './pen.ts';
import { fitRule, type Pixels, pixelsRule } from './pixels.ts';
import type { Display, Surface } from './surface.ts';
import type { Theme } from './theme.ts';
import { type Cursor, cursorAt, typeset } from './typeset.ts';
import type { DrawOptions, PixelOptions, ScopeOptions, View, WriteOptions } from './view.ts';

/** Further than any screen, and near enough that sums of coordinates stay small integers. */
const FAR = 2 ** 28;

export const textAlignRule: Rule = is.oneOf('left', 'center', 'right');
export const textOverflowRule: Rule = is.oneOf('clip', 'ellipsis');

const coordinate = is.number({ min: -Infinity, max: Infinity });
const styleRule = is.shape(textStyleFields);
const writeRule = is.shape({ textAlign: textAlignRule, textOverflow: textOverflowRule });
const drawRule = is.shape({ line: is.oneOf(...LINE_STYLES) });
const pixelOptionsRule = is.shape({ fit: fitRule });
const scopeRule = is.shape({
  x: coordinate,
  y: coordinate,
  width: coordinate,
  height: coordinate,
  fg: color,
  bg: color,
});

/** What the steps of a chain share with their view. Both rectangles are in screen coordinates. */
interface Scope {
  readonly surface: Surface;
  readonly area: Rect;
  readonly clip: Rect;
}

/** A view of `area` that draws only inside `clip`, which lies within the area and the surface. */
export function createView(surface: Surface, area: Rect, clip: Rect, ink: Pen): View {
  return new ScopedView({ surface, area, clip }, cursorAt(area.x, area.y), undefined, ink);
}

/** Every step of the chain. The interfaces in `view.ts` hide the steps that are past. */
class ScopedView implements View {
  readonly #scope: Scope;
  readonly #cursor: Cursor;
  readonly #size: Size | undefined;
  readonly #pen: Pen;

  constructor(scope: Scope, cursor: Cursor, size: Size | undefined, ink: Pen) {
    this.#scope = scope;
    this.#cursor = cursor;
    this.#size = size;
    this.#pen = ink;
  }

  get width(): number {
    return this.#scope.area.width;
  }

  get height(): number {
    return this.#scope.area.height;
  }

  get clip(): Rect {
    const { area, clip } = this.#scope;
    return rect(clip.x - area.x, clip.y - area.y, clip.width, clip.height);
  }

  get display(): Display {
    return this.#scope.surface.display;
  }

  get theme(): Theme {
    return this.#scope.surface.palette.theme;
  }

  at(x: number | Point, y?: number): ScopedView {
    if (typeof x === 'object') return this.at(x?.x, x?.y);

    const { area } = this.#scope;
    const cursor = cursorAt(area.x + cells('at: x', x), area.y + cells('at: y', y));
    return new ScopedView(this.#scope, cursor, this.#size, this.#pen);
  }

  size(width: number | Size, height?: number): ScopedView {
    if (typeof width === 'object') return this.size(width?.width, width?.height);

    const size = rect(0, 0, cells('size: width', width), cells('size: height', height));
    return new ScopedView(this.#scope, this.#cursor, size, this.#pen);
  }

  color(fg: Color | null | undefined, bg?: Color | null): ScopedView {
    const { palette } = this.#scope.surface;
    const old = this.#pen;
    const ink = pen(
      fg == null ? old.fg : palette.pack(fg),
      bg == null ? old.bg : palette.pack(bg),
      old.styles,
      old.link,
    );
    return new ScopedView(this.#scope, this.#cursor, this.#size, ink);
  }

  style(style: TextStyle): ScopedView {
    check('view.style: style', style, styleRule);

    const ink = restyle(this.#pen, style, this.#scope.surface.palette);
    return new ScopedView(this.#scope, this.#cursor, this.#size, ink);
  }

  scope(options?: ScopeOptions): View {
    const given = options ?? {};
    check('view.scope: options', given, scopeRule);

    const { surface, area, clip } = this.#scope;
    const x = cells('scope: x', given.x ?? 0);
    const y = cells('scope: y', given.y ?? 0);
    const width = cells('scope: width', given.width ?? area.width - x);
    const height = cells('scope: height', given.height ?? area.height - y);
    const inner = rect(area.x + x, area.y + y, width, height);
    const ink = restyle(this.#pen, given, surface.palette);
    return createView(surface, inner, intersect(inner, clip), ink);
  }

  write(content: Content, options?: WriteOptions): void {
    if (typeof content !== 'string') check('view.write: content', content, contentRule);
    if (options) check('view.write: options', options, writeRule);

    const { surface, area, clip } = this.#scope;
    const cursor = this.#cursor;
    const box = this.#size && this.#areaFrom(cursor.x, cursor.y);
    const column = box ? { area, box, clip: intersect(box, clip) } : this.#scope;
    typeset(surface, content, cursor, this.#pen, column, options);
  }

  fill(pattern?: string): void {
    const text = pattern ?? ' ';
    check('view.fill: pattern', text, is.string);

    const { surface, clip } = this.#scope;
    const box = this.#areaFrom(this.#cursor.startX, this.#cursor.startY);
    const reach = intersect(box, clip);
    const ink = this.#pen;
    if (text === ' ' && ink.bg !== TRANSPARENT && !(ink.styles & SHOWN_ON_SPACE) && !ink.link) {
      surface.cover(reach, ink.bg);
      return;
    }

    const unit = text.replace(/[\t\n]/g, ' ');
    const step = textWidth(unit);
    if (step === 0) return;
    if (step === 1 && unit.length === 1) {
      surface.tile(reach, unit, ink);
      return;
    }

    // The pattern starts at the area's edge, wherever the clip begins.
    const first = reach.x - ((reach.x - box.x) % step);
    for (let y = reach.y; y < reach.y + reach.height; y++) {
      for (let x = first; x < reach.x + reach.width; x += step) {
        surface.write(unit, x, y, reach, x, ink);
      }
    }
  }

  draw(options?: DrawOptions): void {
    if (options) check('view.draw: options', options, drawRule);

    const { surface, clip } = this.#scope;
    const box = this.#areaFrom(this.#cursor.startX, this.#cursor.startY);
    const reach = intersect(box, clip);
    if (!isEmpty(reach)) drawLines(surface, box, reach, options?.line ?? 'single', this.#pen);
  }

  drawPixels(pixels: Pixels, options?: PixelOptions): void {
    check('view.drawPixels: pixels', pixels, pixelsRule);
    if (options) check('view.drawPixels: options', options, pixelOptionsRule);

    const { surface, clip } = this.#scope;
    const box = this.#areaFrom(this.#cursor.startX, this.#cursor.startY);
    const reach = intersect(box, clip);
    if (isEmpty(reach) || isEmpty(pixels)) return;

    drawHalfBlocks(surface, pixels, options?.fit ?? 'contain', box, reach, this.#pen);
  }

  /** The rectangle from a cell: of the chain's size, or else up to the view's far corner. */
  #areaFrom(x: number, y: number): Rect {
    const { area } = this.#scope;
    return this.#size
      ? rect(x, y, this.#size.width, this.#size.height)
      : rect(x, y, area.x + area.width - x, area.y + area.height - y);
  }
}

function cells(name: string, value: number | undefined): number {
  if (!coordinate.test(value)) check(`view.${name}`, value, coordinate);
  return Math.floor(clamp(value as number, -FAR, FAR)) | 0;
}
