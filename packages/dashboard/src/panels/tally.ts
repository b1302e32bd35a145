import type { Span } from '@mullion/core';

/** What is wrong in some panels. */
export interface Tally {
  /** Alerts, one for each series or row. */
  readonly firing: number;
  /** Panels. */
  readonly failing: number;
  readonly stale: number;
}

export const ALL_WELL: Tally = { firing: 0, failing: 0, stale: 0 };

export function sumTallies(all: readonly Tally[]): Tally {
  const sum = (key: keyof Tally): number => all.reduce((total, each) => total + each[key], 0);
  return { firing: sum('firing'), failing: sum('failing'), stale: sum('stale') };
}

export function isSameTally(a: Tally, b: Tally): boolean {
  return a.firing === b.firing && a.failing === b.failing && a.stale === b.stale;
}

export function countAlerts(count: number): string {
  return `${count} alert${count === 1 ? '' : 's'}`;
}

/** A span for each count that is not 0. `'marks'` has no words, and `'brief'` has one for each. */
export function describeTally(
  { firing, failing, stale }: Tally,
  form: 'marks' | 'brief' | 'whole',
): Span[] {
  const alerts = `${countAlerts(firing)}${form === 'whole' ? ' firing' : ''}`;
  const parts = [
    { mark: '▲', count: firing, words: alerts, fg: 'danger' },
    { mark: '✗', count: failing, words: `${failing} failing`, fg: 'danger' },
    { mark: '!', count: stale, words: `${stale} stale`, fg: 'warning' },
  ] as const;

  return parts
    .filter(({ count }) => count > 0)
    .map(({ mark, count, words, fg }) => ({
      text: form === 'marks' ? `${mark}${count}` : `${mark} ${words}`,
      fg,
      bold: true,
    }));
}
