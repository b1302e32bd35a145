import {
  type MouseEvent,
  type Options,
  type Point,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import { clustersAfter, previousBoundary } from './editing/clusters.ts';
import { Rows } from './editing/rows.ts';
import { SELECTED, TextField, type TextFieldEvents, type TextFieldProps } from './text-field.ts';

export interface TextAreaProps extends TextFieldProps {}

const NATURAL_SIZE: Size = { width: 40, height: 4 };
const ROWS_PER_WHEEL_STEP = 3;

/**
 * Lines of text to edit. It wraps between words, scrolls, and has the keys of a `TextInput`.
 *
 * @example new TextArea({ title: 'Notes', border: 'round', height: 8 });
 */
export class TextArea extends TextField<TextAreaProps, TextFieldEvents> {
  readonly #rows = new Rows();
  /** The first row in sight. */
  #top = 0;
  /** The wheel leaves the caret behind, until it next moves. */
  #followsCaret = true;
  /** The column that a run of moves up and down set out from. */
  #goal: number | undefined;

  constructor(options?: Options<TextAreaProps>) {
    super(options);
    this.#rows.setText(this.value, 0);

    const page = (): number => Math.max(1, this.contentBounds.height - 1);
    this.#bindClimb(['up', 'ctrl+p'], () => -1);
    this.#bindClimb(['down', 'ctrl+n'], () => 1);
    this.#bindClimb(['pageup'], () => -page());
    this.#bindClimb(['pagedown'], page);
    this.bind(['enter', 'shift+enter'], () => this.editor.insert('\n', 'typing'));
    this.on('mouse', (event) => event.action === 'wheel' && this.#wheel(event));
  }

  override measure(): Size {
    return NATURAL_SIZE;
  }

  /** @internal */
  protected override caretCell(): Point | undefined {
    this.#settle();
    const { x, y: row } = this.#locateCaret();
    const { width, height } = this.contentBounds;
    const y = row - this.#top;
    return y >= 0 && y < height ? { x: Math.min(x, width - 1), y } : undefined;
  }

  /** @internal */
  protected override drawText(view: View): void {
    this.#settle();
    const { text, start: from, end: to } = this.editor;
    const bottom = this.#top + view.height;
    const count = this.#rows.countUpTo(bottom + 1);

    for (let row = this.#top; row < Math.min(count, bottom); row++) {
      const { start, end, wraps } = this.#rows.range(row);
      const first = this.focused ? Math.min(Math.max(from, start), end) : end;
      const last = Math.max(first, Math.min(to, end));
      const breakIsSelected = this.focused && !wraps && from <= end && to > end;

      view
        .at(0, row - this.#top)
        .write([
          text.slice(start, first),
          { ...SELECTED, text: text.slice(first, last) + (breakIsSelected ? ' ' : '') },
          text.slice(last, end),
        ]);
    }

    const margin = view.scope({ x: view.width - 1, fg: 'muted' });
    if (this.#top > 0) margin.write('↑');
    if (count > bottom) margin.at(0, view.height - 1).write('↓');
  }

  /** @internal */
  protected override offsetAt({ x, y }: Point): number {
    this.#settle();
    return this.#offsetIn(this.#top + y, x);
  }

  /** @internal */
  protected override edited(offset: number): void {
    this.#rows.setText(this.editor.text, offset);
  }

  /** @internal */
  protected override moved(): void {
    super.moved();
    this.#followsCaret = true;
    this.#goal = undefined;
  }

  /** Wraps to the room that there is now, less a column for the caret, and scrolls into range. */
  #settle(): void {
    const { width, height } = this.contentBounds;
    this.#rows.setWidth(Math.max(1, width - 1));

    if (this.#followsCaret) {
      const row = this.#rows.rowOf(this.editor.head);
      this.#top = Math.min(row, Math.max(this.#top, row - height + 1));
    }
    this.#top = Math.max(0, this.#rows.countUpTo(this.#top + height) - height);
  }

  #locateCaret(): Point {
    const { text, head } = this.editor;
    const y = this.#rows.rowOf(head);
    return { x: textWidth(text.slice(this.#rows.range(y).start, head)), y };
  }

  #offsetIn(row: number, column: number): number {
    const { text } = this.editor;
    if (row < 0) return 0;
    if (row >= this.#rows.countUpTo(row + 1)) return text.length;

    // The end of a row that wraps is the start of the next.
    const { start, end, wraps } = this.#rows.range(row);
    const line = text.slice(start, wraps ? previousBoundary(text, end) : end);

    let before = '';
    for (const cluster of clustersAfter(line, 0, Math.max(0, column))) {
      if (textWidth(before + cluster) > column) break;
      before += cluster;
    }
    return start + before.length;
  }

  #bindClimb(keys: readonly string[], rows: () => number): void {
    const shifted = keys.map((key) => `shift+${key}`);
    this.bind(keys, () => this.#climb(rows(), false));
    this.bind(shifted, () => this.#climb(rows(), true));
  }

  #climb(rows: number, extend: boolean): void {
    this.#settle();
    const { x, y } = this.#locateCaret();
    const goal = this.#goal ?? x;

    this.editor.moveTo(this.#offsetIn(y + rows, goal), extend);
    this.#goal = goal;
  }

  #wheel(event: MouseEvent): void {
    this.#settle();
    const before = this.#top;
    this.#followsCaret = false;
    this.#top = Math.max(0, before + event.deltaY * ROWS_PER_WHEEL_STEP);
    this.#settle();
    if (this.#top === before) return;

    event.stopPropagation();
    this.invalidate();
  }
}
