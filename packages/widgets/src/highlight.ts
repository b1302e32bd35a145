import type { Style, View } from '@mullion/core';

/**
 * The look of what is selected or has the focus. A tinted background keeps the text's own colours,
 * but it needs 256 colours to be told apart; with fewer, or none, the text is inverted instead.
 */
export function highlight(view: View, focused: boolean): Style {
  if (view.display.colors >= 256) return { bg: 'selection', bold: focused };
  return focused ? { inverse: true } : { underline: true };
}
