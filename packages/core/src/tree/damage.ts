import { contains, isEmpty, NOWHERE, type Rect } from '../screen/geometry.ts';

/** The rectangles of the screen that the next frame must paint again. */
export class Damage {
  #rects: Rect[] = [];
  #largest = NOWHERE;
  #cells = 0;
  #everything = true;

  get isEmpty(): boolean {
    return !this.#everything && this.#rects.length === 0;
  }

  /** A parent is damaged before its children, so the last and the largest catch most repeats. */
  add(area: Rect): void {
    if (this.#everything || isEmpty(area) || contains(this.#largest, area)) return;
    if (contains(this.#rects.at(-1) ?? NOWHERE, area)) return;

    const cells = area.width * area.height;
    if (cells > this.#largest.width * this.#largest.height) this.#largest = area;
    this.#cells += cells;
    this.#rects.push(area);
  }

  addEverything(): void {
    this.#everything = true;
  }

  /** Hands the damage over, and starts afresh. Where it overlaps a lot, the whole screen is cheaper. */
  take(screen: Rect): Rect[] {
    const whole = this.#everything || this.#cells > 2 * screen.width * screen.height;
    const rects = whole ? [screen] : this.#rects;

    this.#rects = [];
    this.#largest = NOWHERE;
    this.#cells = 0;
    this.#everything = false;
    return rects;
  }
}
