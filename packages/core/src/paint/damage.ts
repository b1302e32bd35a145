import { contains, enclose, intersect, isEmpty, NOWHERE, type Rect } from '../screen/geometry.ts';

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

    const last = this.#rects.at(-1) ?? NOWHERE;
    if (contains(last, area)) return;

    // What slides sideways damages two rectangles that are nearly the same.
    const merges =
      area.y === last.y && area.height === last.height && !isEmpty(intersect(area, last));
    const added = merges ? enclose(this.#rects.pop()!, area) : area;
    this.#rects.push(added);

    this.#cells += cellsIn(added) - (merges ? cellsIn(last) : 0);
    if (cellsIn(added) > cellsIn(this.#largest)) this.#largest = added;
  }

  addEverything(): void {
    this.#everything = true;
  }

  /** Hands the damage over, and starts afresh. Where it overlaps a lot, the whole screen is cheaper. */
  take(screen: Rect): Rect[] {
    const whole = this.#everything || this.#cells > 2 * cellsIn(screen);
    const rects = whole ? [screen] : this.#rects;

    this.#rects = [];
    this.#largest = NOWHERE;
    this.#cells = 0;
    this.#everything = false;
    return rects;
  }
}

function cellsIn({ width, height }: Rect): number {
  return width * height;
}
