import type { Point } from '@mullion/core';
import type { Dots, Ink } from './dots.ts';

// Both go through the picture's rows or columns, so a shape costs no more for being vast.

/** Fills what a ray to the outside crosses the edge of an odd number of times. */
export function fillPolygon(dots: Dots, corners: readonly Point[], ink: Ink): void {
  for (let x = 0; x < dots.width; x++) {
    const crossings: number[] = [];

    for (const [index, to] of corners.entries()) {
      const from = corners.at(index - 1)!;
      if (from.x <= x === to.x <= x) continue;
      crossings.push(Math.round(from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x)));
    }

    crossings.sort((a, b) => a - b);
    for (let n = 0; n < crossings.length; n += 2)
      dots.column(x, crossings[n]!, crossings[n + 1]!, ink);
  }
}

export function drawEllipse(
  dots: Dots,
  center: Point,
  radii: Point,
  ink: Ink,
  filled: boolean,
): void {
  // How far the curve is from one axis at a distance along it, or NaN past its end.
  const reach = (distance: number, along: number, across: number): number =>
    Math.round(across * Math.sqrt(1 - (distance === 0 ? 0 : distance / along) ** 2));

  for (let x = 0; x < dots.width; x++) {
    const y = reach(x - center.x, radii.x, radii.y);
    if (filled) dots.column(x, center.y - y, center.y + y, ink);
    dots.set(x, center.y - y, ink);
    dots.set(x, center.y + y, ink);
  }

  for (let y = 0; y < dots.height; y++) {
    const x = reach(y - center.y, radii.y, radii.x);
    dots.set(center.x - x, y, ink);
    dots.set(center.x + x, y, ink);
  }
}
