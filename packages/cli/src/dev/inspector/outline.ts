import { type Content, toSpans, type Widget } from '@mullion/core';
import { labelOf } from './details.ts';

export interface OutlineRow {
  readonly widget: Widget;
  readonly text: Content;
}

/** A row for a widget and for each inside it, with the lines that join them to their parents. */
export function outline(widget: Widget, branch = '', trunk = ''): OutlineRow[] {
  const text = [{ text: branch, fg: 'border' } as const, ...toSpans(labelOf(widget))];
  const inside = widget.children.flatMap((child, index, { length }) =>
    index < length - 1
      ? outline(child, `${trunk}├ `, `${trunk}│ `)
      : outline(child, `${trunk}└ `, `${trunk}  `),
  );
  return [{ widget, text }, ...inside];
}
