import type { Rect } from '@mullion/core';
import { CELL_HEIGHT, CELL_WIDTH } from './metrics.ts';

const LIGHT = 1;
const HEAVY = 2;
const DOUBLE = 3;

/** For U+2500 to U+257F, the weight of the arms up, right, down and left. Curves and slants have none. */
const ARMS = `
  0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0110 0210 0120 0220
  0011 0012 0021 0022 1100 1200 2100 2200 1001 1002 2001 2002 1110 1210 2110 1120
  2120 2210 1220 2220 1011 1012 2011 1021 2021 2012 1022 2022 0111 0112 0211 0212
  0121 0122 0221 0222 1101 1102 1201 1202 2101 2102 2201 2202 1111 1112 1211 1212
  2111 1121 2121 2112 2211 1122 1221 2212 1222 2122 2221 2222 0101 0202 1010 2020
  0303 3030 0310 0130 0330 0013 0031 0033 1300 3100 3300 1003 3001 3003 1310 3130
  3330 1013 3031 3033 0313 0131 0333 1303 3101 3303 1313 3131 3333 0000 0000 0000
  0000 0000 0000 0000 0001 1000 0100 0010 0002 2000 0200 0020 0201 1020 0102 2010`
  .trim()
  .split(/\s+/);

/** The middle of the pixel that light lines cross in. */
const MIDDLE_X = 4.5;
const MIDDLE_Y = 8.5;

/** How far each rail of a double line is from the middle. */
const RAIL = 2;

/** Paths from a cell's top left corner, to be stroked. */
export const CURVES: Readonly<Record<string, string>> = {
  '╭': 'm4.5 18v-5q0-4.5 4.5-4.5',
  '╮': 'm4.5 18v-5q0-4.5-4.5-4.5',
  '╯': 'm4.5 0v4q0 4.5-4.5 4.5',
  '╰': 'm4.5 0v4q0 4.5 4.5 4.5',
  '╱': 'm9 0l-9 18',
  '╲': 'l9 18',
  '╳': 'l9 18m0-18l-9 18',
};

/** The rectangles that make a box-drawing character, within its cell. */
export function lineRects(char: string): Rect[] | undefined {
  const arms = ARMS[char.charCodeAt(0) - 0x2500]?.split('').map(Number);
  if (!arms) return undefined;

  const dashes = ['╌╍╎╏', '┄┅┆┇', '┈┉┊┋'].findIndex((set) => set.includes(char)) + 2;
  return dashes > 1
    ? dashed(arms, dashes)
    : arms.flatMap((_, direction) => armRects(arms, direction));
}

function thicknessOf(weight: number): number {
  return weight === HEAVY ? 3 : 1;
}

function armRects(arms: readonly number[], direction: number): Rect[] {
  const weight = arms[direction]!;
  const isVertical = direction % 2 === 0;
  const [before, after] = isVertical ? [arms[3]!, arms[1]!] : [arms[0]!, arms[2]!];

  if (weight === DOUBLE) {
    // A rail turns the inner corner if a double line leaves on its side, and otherwise the outer.
    const reach = (near: number, far: number): number =>
      (near === DOUBLE ? -RAIL : far === DOUBLE ? RAIL : 0) + 0.5;
    return [
      bar(direction, -RAIL, 1, reach(before, after)),
      bar(direction, RAIL, 1, reach(after, before)),
    ];
  }
  if (weight < LIGHT) return [];

  const crossing = Math.max(before, after);
  const endsOnRail = before === after && arms[(direction + 2) % 4] === 0;
  const reach = crossing === DOUBLE ? (endsOnRail ? -RAIL : RAIL) + 0.5 : thicknessOf(crossing) / 2;
  return [bar(direction, 0, thicknessOf(weight), reach)];
}

/** A bar from one edge of the cell to `reach` past its middle, and `offset` to the side of it. */
function bar(direction: number, offset: number, thickness: number, reach: number): Rect {
  const isVertical = direction % 2 === 0;
  const [middle, length] = isVertical ? [MIDDLE_Y, CELL_HEIGHT] : [MIDDLE_X, CELL_WIDTH];
  const [from, to] =
    direction === 0 || direction === 3 ? [0, middle + reach] : [middle - reach, length];
  return span(isVertical, from, to - from, thickness, offset);
}

function dashed([up, right]: readonly number[], count: number): Rect[] {
  const period = (up ? CELL_HEIGHT : CELL_WIDTH) / count;
  return Array.from({ length: count }, (_, index) =>
    span(up !== 0, (index + 0.2) * period, period * 0.6, thicknessOf(up || right!), 0),
  );
}

function span(
  isVertical: boolean,
  from: number,
  length: number,
  thickness: number,
  offset: number,
): Rect {
  const side = offset - thickness / 2;
  return isVertical
    ? { x: MIDDLE_X + side, y: from, width: thickness, height: length }
    : { x: from, y: MIDDLE_Y + side, width: length, height: thickness };
}
