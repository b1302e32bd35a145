import { MeasureMode } from 'yoga-layout/load';
import type { Size } from '../screen/geometry.ts';

/** Gives a leaf's natural size, from the room that there is. Unlimited room is `Infinity`. */
export type Measure = (room: Size) => Size;

interface Answer {
  readonly room: Size;
  /** A dimension that Yoga had already settled is `undefined`: the answer was not used. */
  readonly width: number | undefined;
  readonly height: number | undefined;
}

/** Past this many, the answers are forgotten and the next change goes to Yoga. */
const MAX_ANSWERS = 16;

/** Yoga's floats come a hair short of the whole numbers that they stand for. */
export const EPSILON = 0.001;

/**
 * Answers Yoga's questions about a leaf, and remembers what it said. If new content would give the
 * same answers, the layout stands, and a changed figure costs only a repaint.
 */
export class NaturalSize {
  readonly #measure: Measure;
  #answers: Answer[] | undefined = [];

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  answer(width: number, widthMode: MeasureMode, height: number, heightMode: MeasureMode): Size {
    const room = { width: wholeCells(width, widthMode), height: wholeCells(height, heightMode) };
    const size = this.#measure(room);

    if (this.#answers?.length === MAX_ANSWERS) this.#answers = undefined;
    this.#answers?.push({
      room,
      width: widthMode === MeasureMode.Exactly ? undefined : size.width,
      height: heightMode === MeasureMode.Exactly ? undefined : size.height,
    });
    return size;
  }

  /** Whether the layout rests on any answer. It does not where the parent or a style sets the size. */
  get wasAsked(): boolean {
    return this.#answers?.length !== 0;
  }

  /** Whether the layout must be worked out again. If so, the answers are forgotten. */
  hasChanged(): boolean {
    if (this.#answers?.every((answer) => this.#holds(answer))) return false;

    this.#answers = [];
    return true;
  }

  #holds({ room, width, height }: Answer): boolean {
    const size = this.#measure(room);
    return size.width === (width ?? size.width) && size.height === (height ?? size.height);
  }
}

function wholeCells(length: number, mode: MeasureMode): number {
  return mode === MeasureMode.Undefined ? Infinity : Math.max(0, Math.floor(length + EPSILON));
}
