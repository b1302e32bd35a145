import type { View, Widget } from '@mullion/core';

/** Grey that is faint enough to tint any background, dark or light. */
export const TINT = '#80808026';

/**
 * Marks the room that a field has for its value, unless a border or a background does so already:
 * with a tint, or where there are too few colours for that, with a line under it.
 */
export function drawWell(view: View, field: Widget): void {
  if (field.border !== 'none' || field.bg !== undefined) return;

  if (view.display.colors >= 256) {
    view.color(null, field.focused ? 'selection' : TINT).fill();
  } else {
    view
      .at(0, view.height - 1)
      .color('muted')
      .style({ underline: true })
      .fill(' ');
  }
}
