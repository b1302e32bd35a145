import type { Color, Description, Span, View } from '@mullion/core';

/** A line of text in a row, with what stays at its left while the text scrolls sideways. */
export interface Pane {
  readonly gutter: readonly Span[];
  readonly text: string;
  /** Follows the text, and is no part of it. */
  readonly note?: string | undefined;
  /** The text in its colours. It is asked for only when the row is drawn. */
  paint(view: View): { readonly spans: readonly Span[]; readonly bg?: Color | undefined };
  /** Its role and label. The text is added as its value. */
  readonly about: Pick<Description, 'role' | 'label'> | undefined;
}

/** What stands beside a line that the other side lacks. */
export const BLANK: Pane = { gutter: [], text: '', about: undefined, paint: () => ({ spans: [] }) };

/** Rows to show, each made only when it is asked for. */
export interface Sheet {
  readonly length: number;
  /** What a search looks through: the texts of a row's panes, with a line break between them. */
  text(row: number): string;
  /** One, or two that stand side by side. */
  panes(row: number): readonly Pane[];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
