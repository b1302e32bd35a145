import { messageOf } from '@mullion/data/read/quote.ts';
import { formatSpan } from '@mullion/data/time/spans.ts';

/**
 * - `'timeout'`: no answer came in time.
 * - `'unreachable'`: there is no connection to the server.
 * - `'refused'`: the server answered with an error.
 * - `'query'`: the query is wrong, so sending it again would not help.
 * - `'command'`: a command ended with an error.
 * - `'unreadable'`: there is an answer, but not in a form that the panel can use.
 * - `'unsupported'`: it needs something that Mullion does not have.
 */
export type FailureKind =
  | 'timeout'
  | 'unreachable'
  | 'refused'
  | 'query'
  | 'command'
  | 'unreadable'
  | 'unsupported'
  | 'other';

/** Why there is no data, or no new data. Code goes by the `kind`, and people read the `message`. */
export interface Failure {
  readonly kind: FailureKind;
  readonly message: string;
  /** A version of the message with no path, host or output in it, for viewers of a shared dashboard. */
  readonly summary?: string | undefined;
  /** All that the command printed, or that the server answered. Viewers of a shared dashboard never get it. */
  readonly detail?: string | undefined;
}

/** The most that is kept of each of a failed command's outputs, and of a server's error, in KiB. */
export const MAX_DETAIL_KIB = 256;

export interface SourceErrorOptions {
  /** What viewers of a shared dashboard are told. Without it, they learn only that the source failed. */
  readonly summary?: string | undefined;
  /** The long form of the error, for the inspector. It must hold no secret. */
  readonly detail?: string | undefined;
  /** The milliseconds for which the server wants to be left alone. */
  readonly retryAfter?: number | undefined;
}

/**
 * An error with a kind. A data source may throw any error, and throws this one to say more.
 *
 * @example throw new SourceError('query', 'There is no table named orders.');
 */
export class SourceError extends Error implements Failure {
  readonly kind: FailureKind;
  readonly summary: string | undefined;
  readonly detail: string | undefined;
  readonly retryAfter: number | undefined;

  constructor(kind: FailureKind, message: string, options?: SourceErrorOptions) {
    super(message);
    this.kind = kind;
    this.summary = options?.summary;
    this.detail = options?.detail;
    this.retryAfter = options?.retryAfter;
  }
}

/** Whatever was thrown, as a failure. `kind` is for an error that has none. */
export function toFailure(error: unknown, kind: FailureKind = 'other'): Failure {
  if (!(error instanceof SourceError)) return { kind, message: messageOf(error) };

  const { message, summary, detail } = error;
  return { kind: error.kind, message, summary, ...(detail && { detail }) };
}

export function timeoutFailure(timeout: number): Failure {
  const message = `No answer in ${formatSpan(timeout)}.`;
  return { kind: 'timeout', message, summary: message };
}

/** A failure that tells of the wait that its server has asked for. */
export function withWait(failure: Failure, wait: number): Failure {
  return { ...failure, message: `${failure.message} It asks for a wait of ${formatSpan(wait)}.` };
}

/** The wait after failures doubles up to this, or stays at the interval if that is longer. */
const MAX_BACKOFF = 30_000;

/** The milliseconds to wait after so many failures in a row. */
export function backoff(interval: number, failures: number): number {
  return Math.max(interval, Math.min(interval * 2 ** (failures - 1), MAX_BACKOFF));
}
