import type { Display, Span } from '@mullion/core';

/** How something turned out. Each is a role of the theme. */
export type Status = 'info' | 'success' | 'warning' | 'danger';

export const STATUSES: readonly Status[] = ['info', 'success', 'warning', 'danger'];

const MARKS: Record<Status, readonly [unicode: string, ascii: string]> = {
  info: ['●', 'i'],
  success: ['✓', '+'],
  warning: ['▲', '!'],
  danger: ['✗', 'x'],
};

/** One cell that tells a status by its shape as well as by its colour. */
export function statusMark(status: Status, { charset }: Display): Span {
  return { text: MARKS[status][charset === 'unicode' ? 0 : 1], fg: status };
}
