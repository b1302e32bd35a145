import type { Widget } from '@mullion/core';

/** Scrolls a widget for `up`, `down`, `pageup` or `pagedown`. */
export function scrollByKey(widget: Widget, key: string): void {
  const rows = key.startsWith('page') ? widget.contentBounds.height : 1;
  widget.scrollY = Math.max(0, widget.scrollY + (key.endsWith('up') ? -rows : rows));
}
