import type { Widget } from 'mullion';

export const PANEL = { border: 'round', paddingInline: 1 } as const;
export const HEAT = ['success', 'warning', 'danger'] as const;

/** How much of the past a chart shows, in milliseconds. */
export const HISTORY = 60_000;

/** Updates a panel now and then at an interval, one update at a time. A failure shows in its border. */
export async function poll(panel: Widget, ms: number, update: (now: number) => Promise<void>) {
  try {
    await update(panel.app?.clock.now() ?? 0);
  } catch (error) {
    panel.subtitle = { text: String(error), fg: 'danger' };
  }

  // On the beat, panels that are due together share a frame.
  const now = panel.app?.clock.now() ?? 0;
  panel.app?.after(Math.round(now / ms + 1) * ms - now, () => poll(panel, ms, update));
}
