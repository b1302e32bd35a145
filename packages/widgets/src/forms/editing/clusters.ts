// Grapheme clusters near an offset. Only a window of the text is segmented, so a step costs the
// same in ten megabytes as in ten characters.
import { graphemes } from '@mullion/core';

/** A window can cut a cluster into this many false ones. */
const UNSURE = 2;

/** Up to `count` clusters that follow the boundary at `start`. */
export function clustersAfter(text: string, start: number, count: number): string[] {
  for (let reach = count + 16; ; reach *= 2) {
    const clusters = graphemes(text.slice(start, start + reach));
    const isWhole = start + reach >= text.length;
    if (isWhole || clusters.length >= count + UNSURE) return clusters.slice(0, count);
  }
}

/** Up to `count` clusters that lead up to `end`, the nearest first. */
export function clustersBefore(text: string, end: number, count: number): string[] {
  for (let reach = count + 16; ; reach *= 2) {
    const start = windowStart(text, Math.max(0, end - reach));
    const clusters = graphemes(text.slice(start, end)).reverse();
    if (start === 0 || clusters.length >= count + UNSURE) return clusters.slice(0, count);
  }
}

/** The boundary after the one at `offset`. */
export function nextBoundary(text: string, offset: number): number {
  return offset + (clustersAfter(text, offset, 1)[0]?.length ?? 0);
}

/** The last boundary before `offset`. */
export function previousBoundary(text: string, offset: number): number {
  return offset - (clustersBefore(text, offset, 1)[0]?.length ?? 0);
}

/** The boundary at `offset`, or else the one before it. */
export function floorBoundary(text: string, offset: number): number {
  if (offset >= text.length) return text.length;
  return previousBoundary(text, offset + (text.codePointAt(offset)! > 0xffff ? 2 : 1));
}

/** The boundary at `offset`, or else the one after it. */
export function ceilBoundary(text: string, offset: number): number {
  const floor = floorBoundary(text, offset);
  return floor === offset ? offset : nextBoundary(text, floor);
}

/** A flag is a pair of letters, counted from the start of their run: a window must keep in step. */
function windowStart(text: string, wanted: number): number {
  const start = text.codePointAt(wanted - 1)! > 0xffff ? wanted - 1 : wanted;

  let run = start;
  while (isFlagLetter(text.codePointAt(run - 2) ?? 0)) run -= 2;
  return start - ((start - run) % 4);
}

function isFlagLetter(codePoint: number): boolean {
  return codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff;
}
