import type { Track } from '../history/track.ts';
import { formatSpan } from '../time-span.ts';

/** `'ended'` is a pipe that gave data and then closed, which is no fault. */
export type Status = 'waiting' | 'ok' | 'ended' | 'stale' | 'failed';

export interface Health {
  readonly status: Status;
  /** Why it is stale, or has failed. */
  readonly cause?: string | undefined;
  /** When the data was sampled. */
  readonly dataTime?: number | undefined;
  readonly note?: string | undefined;
  /** Whether any of the tracks has yet to give data or to fail. */
  readonly isPending?: boolean;
}

const WORST_FIRST: readonly Status[] = ['failed', 'stale', 'waiting', 'ended', 'ok'];

/** How the worst of some tracks stood at a time, which is `Infinity` for the present. */
export function healthOf(
  tracks: readonly Track[],
  time: number,
  now: number,
  expectsSamples: boolean,
): Health {
  const all = tracks
    .map((track) => ({ track, ...trackHealth(track, time, Math.min(time, now), expectsSamples) }))
    .sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));
  const { track, ...first } = all[0]!;
  const worst = {
    ...first,
    note: all.find(({ note }) => note)?.note,
    isPending: all.some(({ status }) => status === 'waiting'),
  };

  // Among several sources, the cause says whose it is, unless all have the same.
  const affected = all.filter(({ cause }) => cause !== undefined);
  const label = track.feed.selection.label;
  if (!worst.cause || all.every(({ cause }) => cause === worst.cause)) return worst;

  const others = affected.length > 1 ? ` (and ${affected.length - 1} more)` : '';
  return { ...worst, cause: `${label ? `${label}: ` : ''}${worst.cause}${others}` };
}

function trackHealth(track: Track, time: number, now: number, expectsSamples: boolean): Health {
  if (track.hasDropped(time)) return { status: 'waiting' };

  const { source } = track.feed;
  const { dataTime, failure, note } = track.stateAt(time);
  if (failure !== undefined) return { status: 'failed', cause: failure, dataTime };

  const isPresent = time === Infinity;
  const reason = isPresent && track.passedOver ? ` ${track.passedOver}` : '';
  if (source.ended && isPresent) {
    if (dataTime !== undefined || !expectsSamples) return { status: 'ended', dataTime, note };
    return { status: 'failed', cause: `The input ended with no data.${reason}` };
  }
  if (!expectsSamples && source.kind !== 'polled') return { status: 'ok', dataTime, note };

  const { patience } = source;
  const silence = now - (dataTime ?? track.startTime ?? now);
  if (silence <= patience) {
    return { status: dataTime === undefined ? 'waiting' : 'ok', dataTime, note };
  }

  if (dataTime === undefined) {
    return { status: 'failed', cause: `No data in ${formatSpan(patience)}.${reason}` };
  }
  return { status: 'stale', cause: `No new data for ${formatSpan(silence)}.${reason}`, dataTime };
}
