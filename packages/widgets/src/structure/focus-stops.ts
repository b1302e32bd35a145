import type { Widget } from '@mullion/core';

/** The first widget that Tab would stop at, among these and those inside them. */
export function firstStop(widgets: readonly Widget[]): Widget | undefined {
  for (const widget of widgets) {
    if (!widget.visible || widget.disabled) continue;

    const stop = (widget.focusable ?? widget.takesFocus()) ? widget : firstStop(widget.children);
    if (stop) return stop;
  }
  return undefined;
}
