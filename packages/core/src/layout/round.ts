import { clamp } from '../screen/geometry.ts';
import { EPSILON } from './natural-size.ts';

/** The edge between two cells that is nearest to one of Yoga's coordinates. */
export function round(value: number): number {
  return Math.round(clamp(value + EPSILON, -(2 ** 28), 2 ** 28)) | 0;
}
