import { formatSpan } from '@mullion/data/time/spans.ts';
import { type Failure, MAX_DETAIL_KIB } from '../source/failure.ts';
import type { Source } from '../source/source.ts';
import type { Recording } from './recording.ts';

/** `'ended'` is a pipe that gave data and then closed, which is no fault. */
export type Status = 'waiting' | 'ok' | 'ended' | 'stale' | 'failed' | 'unsupported';

export interface Health {
  readonly status: Status;
  /** Why it is stale, has failed or is unsupported. */
  readonly error?: Failure | undefined;
  /** When the data was sampled. */
  readonly dataTime?: number | undefined;
  /** The milliseconds since the data came. */
  readonly age?: number | undefined;
  /** What a reader should know of the data, such as that rows were left out. */
  readonly note?: string | undefined;
  /** Why the data may not be right, such as that a server called it partial. */
  readonly warnings?: readonly string[] | undefined;
  /** What is shown is the answer to an earlier request, or lacks one that has yet to come. */
  readonly isLoading?: boolean | undefined;
}

const WORST_FIRST: readonly Status[] = ['unsupported', 'failed', 'stale', 'waiting', 'ended', 'ok'];

/** The worst of several, with the notes of all. The error says whose it is, unless all have the same. */
export function worstOf(
  all: readonly (Health & { readonly label?: string | null | undefined })[],
): Health {
  const rank = ({ status }: Health): number => WORST_FIRST.indexOf(status);
  const { label, ...first } = all.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  const notes = new Set(all.flatMap(({ note }) => note ?? []));
  const warnings = [...new Set(all.flatMap((each) => each.warnings ?? []))];
  const isLoading = all.some((each) => each.isLoading);
  const worst = { ...first, note: [...notes].join('; ') || undefined, warnings, isLoading };

  const { error } = worst;
  if (!error) return worst;

  const affected = all.filter((each) => each.error);
  const isAlike = all.every((each) => each.error?.message === error.message);
  const others = affected.length > 1 ? ` (and ${affected.length - 1} more)` : '';
  const message = isAlike ? error.message : `${labelled(label, error.message)}${others}`;
  if (affected.length === 1 && isAlike) return worst;

  const inFull = ({ label, error }: (typeof all)[number]): string =>
    `${labelled(label, error!.message)}\n${error!.detail ?? ''}`.trimEnd();
  const detail = affected.length > 1 ? affected.map(inFull).join('\n\n') : error.detail;
  return { ...worst, error: { ...error, message, detail } };
}

function labelled(label: string | null | undefined, message: string): string {
  return label ? `${label}: ${message}` : message;
}

/** Whether what is shown cannot be trusted to be current. */
export function isBroken({ status }: Health): boolean {
  return status === 'failed' || status === 'stale';
}

/**
 * Data is stale when two refreshes have passed with no answer. A source that is always slow is given
 * the time that its last answer took on top.
 */
export function isStale(age: number, interval: number, took: number): boolean {
  return age > 2 * interval + took;
}

export function staleFailure(age: number, reason = ''): Failure {
  const summary = `No new data for ${formatSpan(age)}.`;
  return { kind: 'timeout', message: summary + reason, summary };
}

/** A command may end well, and yet print what cannot be read. */
function withOutput(failure: Failure, { isCommand, latest }: Source): Failure {
  const hasOutput = isCommand && failure.kind === 'unreadable' && latest?.value;
  return hasOutput
    ? { ...failure, detail: `On stdout:\n${`${latest.value}`.slice(-MAX_DETAIL_KIB * 1024)}` }
    : failure;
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
  const { dataTime, failure, note, warnings } = recording.stateAt(time);
  const silence = Math.min(time, now) - (dataTime ?? startTime ?? now);
  const data = dataTime === undefined ? {} : { dataTime, age: Math.max(0, silence), warnings };
  const isPresent = time === Infinity;
  // A failure that goes on is recorded once, and the source has its latest output.
  const error = isPresent && source.error?.message === failure?.message ? source.error : failure;
  if (error)
    return { status: 'failed', error: isPresent ? withOutput(error, source) : error, ...data };

  const why = source.file?.isEmpty ? `${source.file.path} is empty.` : passedOver;
  const reason = isPresent && why ? ` ${why}` : '';
  const noData = (summary: string): Health => ({
    status: 'failed',
    error: { kind: why ? 'unreadable' : 'timeout', message: summary + reason, summary },
  });

  if (source.ended && isPresent) {
    if (dataTime !== undefined || !expectsSamples) return { status: 'ended', ...data, note };
    return noData('The input ended with no data.');
  }

  const isPolled = source.kind === 'polled';
  if (!expectsSamples && !isPolled) return { status: 'ok', ...data, note };

  const { patience, interval, took } = source;
  if (dataTime === undefined) {
    return silence > patience
      ? noData(`No data in ${formatSpan(patience)}.`)
      : { status: 'waiting' };
  }

  const isLate = isPolled && isPresent ? isStale(silence, interval, took) : silence > patience;
  return isLate
    ? { status: 'stale', error: staleFailure(silence, reason), ...data }
    : { status: 'ok', ...data, note };
}
