import { type Content, type View, wrapText } from '@mullion/core';

/** Says quietly, in the middle of a view, why there is nothing in it. */
export function drawEmptyState(view: View, message: Content): void {
  const lines = wrapText(message, view.width);
  const top = Math.max(0, (view.height - lines.length) >> 1);

  for (const [index, line] of lines.entries()) {
    view
      .at(0, top + index)
      .color('muted')
      .write(line, { textAlign: 'center' });
  }
}
