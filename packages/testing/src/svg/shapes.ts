import type { Point, Rect } from '@mullion/core';
import { addTo, mergeRects } from '../cell-grid.ts';
import { blockRects, brailleDots, SHADES } from './blocks.ts';
import { CURVES, lineRects } from './box-lines.ts';
import { mix } from './colors.ts';
import { CELL_HEIGHT, CELL_WIDTH, short } from './metrics.ts';

/** All of a picture that is not text. Fonts leave gaps between these characters, and shapes do not. */
export class Shapes {
  // Each is by colour, and becomes one path for each.
  readonly #backgrounds = new Map<string, Rect[]>();
  readonly #blocks = new Map<string, Rect[]>();
  readonly #lines = new Map<string, Rect[]>();
  readonly #curves = new Map<string, string[]>();
  readonly #dots = new Map<string, Point[]>();

  addBackground(corner: Point, color: string): void {
    addTo(this.#backgrounds, color, { ...corner, width: CELL_WIDTH, height: CELL_HEIGHT });
  }

  /** A rule across a cell, `y` pixels down it. */
  addRule(corner: Point, y: number, color: string): void {
    addTo(this.#lines, color, { x: corner.x, y: corner.y + y, width: CELL_WIDTH, height: 1 });
  }

  /** Returns false for a character that has no shape, and is left to the font. */
  addCharacter(corner: Point, char: string, fg: string, bg: string): boolean {
    if (char.length !== 1 || char < '─') return false;

    const place = <Part extends Point>(parts: Part[]): Part[] =>
      parts.map((part) => ({ ...part, x: corner.x + part.x, y: corner.y + part.y }));
    const [curve, lines, blocks, dots] = [
      CURVES[char],
      lineRects(char),
      blockRects(char),
      brailleDots(char),
    ];

    if (curve) addTo(this.#curves, fg, `M${corner.x} ${corner.y}${curve}`);
    else if (lines) addTo(this.#lines, fg, ...place(lines));
    else if (blocks) addTo(this.#blocks, mix(fg, bg, SHADES[char] ?? 1), ...place(blocks));
    else if (dots) addTo(this.#dots, fg, ...place(dots));
    else return false;
    return true;
  }

  toElements(): string[] {
    return [
      // Smoothed edges would leave seams between areas of different colours.
      ...group('shape-rendering="crispEdges"', [
        ...paths('fill', this.#backgrounds, outline),
        ...paths('fill', this.#blocks, outline),
      ]),
      ...paths('fill', this.#lines, outline),
      ...group(
        'fill="none"',
        paths('stroke', this.#curves, (curves) => curves.join('')),
      ),
      ...group('stroke-width="3.2" stroke-linecap="round"', paths('stroke', this.#dots, dotted)),
    ];
  }
}

function group(attributes: string, elements: string[]): string[] {
  return elements.length === 0 ? [] : [`<g ${attributes}>`, ...elements, '</g>'];
}

function paths<Part>(
  paint: string,
  byColor: Map<string, Part[]>,
  data: (parts: Part[]) => string,
): string[] {
  return [...byColor].map(([color, parts]) => `<path ${paint}="${color}" d="${data(parts)}"/>`);
}

function outline(rects: Rect[]): string {
  const side = ({ x, y, width, height }: Rect): string =>
    `M${short(x)} ${short(y)}h${short(width)}v${short(height)}H${short(x)}z`;
  return mergeRects(rects).map(side).join('');
}

/** A line of no length with round ends is the shortest way to write a dot. */
function dotted(dots: Point[]): string {
  const step = ({ x, y }: Point, index: number): string => {
    const last = dots[index - 1] ?? { x: 0, y: 0 };
    return `m${short(x - last.x)} ${short(y - last.y)}h0`;
  };
  return dots.map(step).join('');
}
