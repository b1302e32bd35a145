import type { Span } from '@mullion/core';
import { formatSpan } from '@mullion/data/time/spans.ts';
import type { Firing } from '@mullion/sources/alerts/alert.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import type { Message } from './notice.ts';

/** What a panel says inside itself: the cause of its trouble, or else why it is empty. */
export function noticeOf(
  { status, error }: Health,
  empty: string | undefined,
): Message | undefined {
  const cause = error?.message;
  if (cause === undefined) return empty === undefined ? undefined : { text: empty, tone: 'muted' };
  if (status === 'unsupported') return { text: cause, tone: 'muted', mark: '!' };
  return status === 'failed'
    ? { text: cause, tone: 'danger', mark: '✗' }
    : { text: cause, tone: 'warning', mark: '!' };
}

/** What a panel says on its border: the age of data that is not current, or else its alerts. */
export function badgeOf(
  { status, error, age: ms, isLoading }: Health,
  firing: readonly Firing[],
): Span | undefined {
  if (isLoading && !error) return { text: 'loading…', fg: 'warning' };
  if (ms !== undefined) {
    const age = `${formatSpan(Math.floor(ms / 1000) * 1000)} old`;
    if (error) return { text: age, fg: 'warning', bold: true };
    if (status === 'ended' && firing.length === 0) return { text: `ended, ${age}` };
  }

  if (firing.length === 0) return undefined;
  return {
    text: firing.length > 1 ? `▲ ${firing.length} alerts` : '▲ alert',
    fg: 'danger',
    bold: true,
  };
}
