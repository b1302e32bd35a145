import type { Color, Span } from '@mullion/core';
import { formatSpan } from '@mullion/data/time/spans.ts';
import { type Health, isBroken } from '@mullion/sources/store/health.ts';
import type { Message } from './notice.ts';
import { countAlerts } from './tally.ts';

/** What a panel says inside itself: the cause of its trouble, or else why it is empty. */
export function noticeOf(
  health: Health,
  empty: string | undefined,
  title: string,
): Message | undefined {
  const { status, error } = health;
  const cause = error?.message;
  if (cause === undefined) return empty === undefined ? undefined : { text: empty, tone: 'muted' };
  if (status === 'unsupported') return { text: cause, tone: 'muted', mark: '!' };

  // A screen reader repeats a message whose words change, so the age has only its largest unit.
  const age = ageOf(health)?.replace(/ .*/, '');
  const state = `${title || 'A panel'} ${status === 'failed' ? 'has failed' : 'is stale'}`;
  const label = age ? `${state}, and its data is ${age} old` : state;
  return { text: cause, tone: toneOf(health), mark: status === 'failed' ? '✗' : '!', label };
}

/** The age of its data, if it has any, such as `1m 5s old`. */
export function ageOf({ age }: Health): string | undefined {
  return age === undefined ? undefined : `${formatSpan(Math.floor(age / 1000) * 1000)} old`;
}

/** What a panel says on its border: the age of data that is not current, and its alerts. */
export function badgesOf(health: Health, firing: number): Span[] {
  const { status, error, isLoading } = health;
  const age = ageOf(health);
  const text = `▲ ${firing > 1 ? countAlerts(firing) : 'alert'}`;
  const alerts: Span[] = firing > 0 ? [{ text, fg: 'danger', bold: true }] : [];

  if (isLoading && !error) return [{ text: 'loading…', fg: 'warning' }, ...alerts];
  if (age && error)
    return [{ text: `${status}, ${age}`, fg: toneOf(health), bold: true }, ...alerts];
  return age && status === 'ended' && firing === 0 ? [{ text: `ended, ${age}` }] : alerts;
}

/** The colour of a panel's border, unless all is well. */
export function borderOf(health: Health, firing: number): Color | undefined {
  if (firing > 0) return 'danger';
  return isBroken(health) ? toneOf(health) : undefined;
}

/** How a panel stands, for a screen reader. */
export function stateInWords(health: Health, firing: number): string {
  const age = isBroken(health) ? ageOf(health) : undefined;
  const parts = [
    health.status,
    age && `its data is ${age}`,
    firing > 0 && `${countAlerts(firing)} firing`,
  ];
  return parts.filter(Boolean).join(', ');
}

function toneOf({ status }: Health): Color {
  return status === 'failed' ? 'danger' : 'warning';
}
