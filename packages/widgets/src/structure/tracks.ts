import { is, type Length, type Rule } from '@mullion/core';
import { divide, sum } from '../shares.ts';

/** The size of a column or a row: cells, a percentage of the grid, or a share of what is left. */
export type Track = Length | `${number}fr`;

/** The most tracks that a grid has in each direction. */
export const MAX_TRACKS = 1000;

const WITH_UNIT = /^(?:\d+\.?\d*|\.\d+)(?:%|fr)$/;

const trackRule = is.either(is.integer({ min: 0, max: 1e6 }), {
  expected: "a size such as '25%' or '1fr'",
  test: (value) => typeof value === 'string' && value.length < 24 && WITH_UNIT.test(value),
});

/** A count of equal tracks, or their sizes. */
export const tracksRule: Rule = is.either(
  is.integer({ min: 1, max: MAX_TRACKS }),
  is.array(trackRule),
);

/** The declared tracks, and as many equal ones after them as make up `count`. */
export function listTracks(
  declared: number | readonly Track[] | undefined,
  count: number,
): Track[] {
  const given = typeof declared === 'object' ? declared : [];
  return Array.from(
    { length: Math.max(count, countTracks(declared)) },
    (_, index) => given[index] ?? '1fr',
  );
}

export function countTracks(declared: number | readonly Track[] | undefined): number {
  return typeof declared === 'object' ? declared.length : (declared ?? 0);
}

export function toCells(length: Length, room: number): number {
  return typeof length === 'number' ? length : Math.round((Number.parseFloat(length) * room) / 100);
}

/** Where each track starts, and after them where one more would. A gap of -1 overlaps them. */
export function trackStarts(tracks: readonly Track[], room: number, gap: number): number[] {
  const free = Math.max(0, room - gap * (tracks.length - 1));
  const shares = tracks.map((track) => {
    const amount = typeof track === 'number' ? track : Number.parseFloat(track);
    if (String(track).endsWith('fr')) return { weight: amount, min: 0, max: Infinity };

    const cells = typeof track === 'number' ? track : (amount * free) / 100;
    return { weight: 0, min: cells, max: cells };
  });

  const starts = [0];
  for (const size of divide(free, shares)) starts.push(starts.at(-1)! + size + gap);
  return starts;
}

/** The length of the tracks where nothing limits it, with `unit` cells for each that is not fixed. */
export function naturalLength(tracks: readonly Track[], unit: number, gap: number): number {
  const sizes = tracks.map((track) => (typeof track === 'number' ? track : unit));
  return Math.max(0, sum(sizes) + gap * (tracks.length - 1));
}
