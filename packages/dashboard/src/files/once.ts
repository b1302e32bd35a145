import type { App } from '@mullion/core';
import type { Panel } from '../panels/panel.ts';
import type { Source } from '../sources/source.ts';

/**
 * Resolves once every source has had its say: a poll when it has answered or failed, a stream at its
 * first lines, and a pipe at its end. None is waited for past its timeout. Call it before the app runs.
 */
export function whenSampled(
  app: App,
  sources: readonly Source[],
  panels: readonly Panel[],
): Promise<void> {
  const unheard = new Set(sources);

  return new Promise((resolve) => {
    const review = (): void => {
      if (unheard.size === 0 && !panels.some((panel) => panel.isPending)) resolve();
    };

    for (const panel of panels) panel.on('change', review);
    for (const source of sources) {
      const hear = (): void => {
        unheard.delete(source);
        review();
      };
      source.on('change', () => (source.kind !== 'input' || source.ended) && hear());
      if (source.kind !== 'polled') app.after(source.timeout, hear);
    }
  });
}
