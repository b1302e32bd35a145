import { formatSpan } from '@mullion/data/time/spans.ts';
import type { Recording } from './recording.ts';

/** `'ended'` is a pipe that gave data and then closed, which is no fault. */
export type Status = 'waiting' | 'ok' | 'ended' | 'stale' | 'failed' | 'unsupported';

export interface Health {
  readonly status: Status;
  /** Why it is stale, has failed or is unsupported. */
  readonly cause?: string | undefined;
  /** When the data was sampled. */
  readonly dataTime?: number | undefined;
  /** What a reader should know of the data, such as a server's warning. */
  readonly note?: string | undefined;
  /** What is shown is the answer to an earlier question, or lacks one that has yet to come. */
  readonly isLoading?: boolean;
}

const WORST_FIRST: readonly Status[] = ['unsupported', 'failed', 'stale', 'waiting', 'ended', 'ok'];

/** The worst of several, with the notes of all. The cause says whose it is, unless all have the same. */
export function worstOf(
  all: readonly (Health & { readonly label?: string | null | undefined })[],
): Health {
  const rank = ({ status }: Health): number => WORST_FIRST.indexOf(status);
  const { label, ...first } = all.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  const notes = new Set(all.flatMap(({ note }) => note ?? []));
  const worst = { ...first, note: [...notes].join('; ') || undefined };
  if (!worst.cause || all.every(({ cause }) => cause === worst.cause)) return worst;

  const affected = all.filter(({ cause }) => cause !== undefined).length;
  const others = affected > 1 ? ` (and ${affected - 1} more)` : '';
  return { ...worst, cause: `${label ? `${label}: ` : ''}${worst.cause}${others}` };
}

/** How a recording stood at a time, which is `Infinity` for the present. A log expects no samples. */
export function healthOf(
  recording: Recording,
  time: number,
  now: number,
  expectsSamples: boolean,
): Health {
  if (recording.hasDropped(time)) return { status: 'waiting' };

  const { source, passedOver, startTime } = recording;
  const { dataTime, failure, note } = recording.stateAt(time);
  if (failure !== undefined) return { status: 'failed', cause: failure, dataTime };

  const isPresent = time === Infinity;
  const why = source.file?.isEmpty ? `${source.file.path} is empty.` : passedOver;
  const reason = isPresent && why ? ` ${why}` : '';
  if (source.ended && isPresent) {
    if (dataTime !== undefined || !expectsSamples) return { status: 'ended', dataTime, note };
    return { status: 'failed', cause: `The input ended with no data.${reason}` };
  }
  if (!expectsSamples && source.kind !== 'polled') return { status: 'ok', dataTime, note };

  const { patience } = source;
  const silence = Math.min(time, now) - (dataTime ?? startTime ?? now);
  if (silence <= patience) {
    return { status: dataTime === undefined ? 'waiting' : 'ok', dataTime, note };
  }

  if (dataTime === undefined) {
    return { status: 'failed', cause: `No data in ${formatSpan(patience)}.${reason}` };
  }
  return { status: 'stale', cause: `No new data for ${formatSpan(silence)}.${reason}`, dataTime };
}
