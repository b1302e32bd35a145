// What is drawn for a widget that has nothing right to show.
import type { View } from '../screen/view.ts';
import { wrapText } from '../text/wrap.ts';

export function drawFailure(view: View, message: string): void {
  view.fill();
  view.color('danger').write(wrapText(message, view.width).join('\n'));
}

/** On a view of the whole widget: in its top border, or else in its corner. */
export function drawWaiting(view: View, bordered: boolean): void {
  const label = bordered ? ' loading… ' : ' loading…';
  const x = Math.max(0, view.width - label.length - (bordered ? 2 : 0));
  view.at(x, 0).color('muted').write(label);
}
