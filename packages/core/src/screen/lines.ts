import { ARMS_SHIFT, ATTRIBUTES, IMAGE, WORDS } from './cell.ts';
import { hasPoint, type Rect } from './geometry.ts';
import type { Pen } from './pen.ts';
import type { Surface } from './surface.ts';

export const LINE_STYLES = ['single', 'round', 'heavy', 'double'] as const;
export type LineStyle = (typeof LINE_STYLES)[number];

// The arms of a cell are two bits for each direction: none, light, heavy or double.
//
//   bit  7 6   5 4   3 2    1 0
//        left  down  right  up
const UP = 0x01;
const RIGHT = 0x04;
const DOWN = 0x10;
const LEFT = 0x40;
const SPACE = 0x20;
const WEIGHTS = { single: 1, round: 1, heavy: 2, double: 3 } as const;

/** The character for each set of arms, or a space where Unicode has none. */
const CHARACTERS = [
  ' ╵╹ ╶└┖╙╺┕┗  ╘ ╚╷│╿ ┌├┞ ┍┝┡ ╒╞  ╻╽┃ ┎┟┠ ┏┢┣        ║╓  ╟    ╔  ╠',
  '╴┘┚╜─┴┸╨╼┶┺     ┐┤┦ ┬┼╀ ┮┾╄     ┒┧┨ ┰╁╂ ┲╆╊     ╖  ╢╥  ╫        ',
  '╸┙┛ ╾┵┹ ━┷┻     ┑┥┩ ┭┽╃ ┯┿╇     ┓┪┫ ┱╅╉ ┳╈╋                     ',
  ' ╛ ╝        ═╧ ╩╕╡          ╤╪                  ╗  ╣        ╦  ╬',
].join('');

const ROUNDED = CHARACTERS.replace(/[┌┐└┘]/g, (corner) => '╭╮╰╯'['┌┐└┘'.indexOf(corner)]!);

/** Draws the outline of `box`, or a line if it is one cell thick, joining the lines that it meets. */
export function drawLines(
  surface: Surface,
  box: Rect,
  clip: Rect,
  line: LineStyle,
  pen: Pen,
): void {
  const right = box.x + box.width - 1;
  const bottom = box.y + box.height - 1;
  const attributes = surface.attributesOf(pen);
  const weight = WEIGHTS[line];
  const characters = line === 'round' ? ROUNDED : CHARACTERS;

  function armsAt(index: number): number {
    const marks = surface.cells[index + ATTRIBUTES]!;
    return marks & IMAGE ? 0 : (marks >> ARMS_SHIFT) & 0xff;
  }

  /** Draws from a cell, and on over those before `end` that get the same glyph. Returns how many. */
  function join(x: number, y: number, end: number): number {
    if (!hasPoint(clip, x, y)) return 1;

    let directions = 0;
    if (y === box.y || y === bottom) directions |= (x > box.x ? LEFT : 0) | (x < right ? RIGHT : 0);
    if (x === box.x || x === right) directions |= (y > box.y ? UP : 0) | (y < bottom ? DOWN : 0);
    directions ||= LEFT | RIGHT;

    const index = surface.index(x, y);
    const before = armsAt(index);
    let count = 1;
    while (x > box.x && x + count < end && armsAt(index + count * WORDS) === before) count++;

    const arms = (before & ~(directions * 3)) | (directions * weight);
    const glyph = characters.charCodeAt(drawable(arms, weight));
    surface.put(index, glyph, pen, attributes | (arms << ARMS_SHIFT), count);
    return count;
  }

  const clipEnd = clip.x + clip.width;
  for (let y = clip.y; y < clip.y + clip.height; y++) {
    if (y === box.y || y === bottom) {
      for (let x = clip.x; x < clipEnd; ) x += join(x, y, Math.min(right, clipEnd));
    } else {
      join(box.x, y, box.x);
      if (right > box.x) join(right, y, right);
    }
  }
}

/** The arms of the character that stands for `arms`. */
function drawable(arms: number, weight: number): number {
  const directions = (arms | (arms >> 1)) & (UP | RIGHT | DOWN | LEFT);

  // An end that meets nothing fills its cell, though only one arm is kept for later joins.
  if (directions === UP || directions === DOWN) return (UP | DOWN) * weight;
  if (directions === LEFT || directions === RIGHT) return (LEFT | RIGHT) * weight;

  // Where Unicode lacks the mix of weights, the newer line's stands for them all.
  return CHARACTERS.charCodeAt(arms) === SPACE ? directions * weight : arms;
}
