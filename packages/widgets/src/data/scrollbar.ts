import type { Color, Point, View } from '@mullion/core';

/** One direction of something that scrolls, in cells. */
export interface Axis {
  /** What is scrolled out of sight. */
  readonly offset: number;
  /** What is in sight, which is the length of the scrollbar too. */
  readonly size: number;
  readonly total: number;
}

/** Keeps a value in a range. Where the range is empty, `low` wins. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** The least change to an axis's offset that shows a cell. */
export function offsetShowing({ offset, size }: Omit<Axis, 'total'>, cell: number): number {
  return Math.min(cell, Math.max(offset, cell + 1 - size));
}

/** The thumb of a scrollbar, on a track that starts at `origin`. */
export class Scrollbar {
  readonly direction: 'horizontal' | 'vertical';
  readonly length: number;
  readonly start: number;
  readonly #origin: Point;
  readonly #axis: Axis;

  constructor(direction: 'horizontal' | 'vertical', origin: Point, axis: Axis) {
    const { offset, size, total } = axis;
    this.direction = direction;
    this.#origin = origin;
    this.#axis = axis;
    this.length = Math.min(size, clamp(Math.round((size * size) / total), 1, size - 1));

    // The thumb touches an end only when the content is at that end.
    const travel = size - this.length;
    const share = offset / (total - size);
    const nearest = Math.round(share * travel);
    this.start = share > 0 && share < 1 && travel > 1 ? clamp(nearest, 1, travel - 1) : nearest;
  }

  /** How far along the track a cell is, on it or beside it. */
  along({ x, y }: Point): number {
    return this.direction === 'vertical' ? y - this.#origin.y : x - this.#origin.x;
  }

  covers(cell: Point): boolean {
    const across = this.direction === 'vertical' ? 'x' : 'y';
    const along = this.along(cell);
    return cell[across] === this.#origin[across] && along >= 0 && along < this.#axis.size;
  }

  /** The offset that puts the start of the thumb at a place on the track. */
  offsetFor(start: number): number {
    const { size, total } = this.#axis;
    return Math.round(clamp(start / Math.max(1, size - this.length), 0, 1) * (total - size));
  }

  drawTrack(view: View): void {
    this.#fill(view, 0, this.#axis.size, 'border', '│─');
  }

  drawThumb(view: View, color: Color, onHeavyLine: boolean): void {
    const blocks = onHeavyLine || view.display.charset !== 'unicode';
    this.#fill(view, this.start, this.length, color, blocks ? '█■' : '┃━');
  }

  #fill(view: View, start: number, length: number, color: Color, [upright, flat]: string): void {
    const { x, y } = this.#origin;
    if (this.direction === 'vertical') {
      view.scope({ x, y: y + start, width: 1, height: length, fg: color }).fill(upright);
    } else {
      view.scope({ x: x + start, y, width: length, height: 1, fg: color }).fill(flat);
    }
  }
}
