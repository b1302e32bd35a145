import type { Dispose, Widget } from '@mullion/core';

/**
 * Repaints a widget for as long as it keeps being drawn. Each frame asks for the next one only, so
 * a widget that is hidden by an ancestor, or scrolled out of sight, runs down by itself.
 */
export class Animation {
  readonly #widget: Widget;
  readonly #frameMs: number;
  #cancel: Dispose | undefined;

  constructor(widget: Widget, frameMs: number) {
    this.#widget = widget;
    this.#frameMs = frameMs;
    widget.on('unmount', () => this.stop());
  }

  /** For `draw` to call: the number of the frame to show. It is the same for all on one clock. */
  frame(): number {
    const { app } = this.#widget;
    if (!app) return 0;

    const now = Math.abs(app.clock.now());
    this.#cancel ??= app.after(this.#frameMs - (now % this.#frameMs), () => {
      this.#cancel = undefined;
      this.#widget.invalidate();
    });
    return Math.floor(now / this.#frameMs);
  }

  /** Drops the frame that was asked for. If the widget still shows, its next `draw` asks again. */
  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#widget.invalidate();
  }
}
