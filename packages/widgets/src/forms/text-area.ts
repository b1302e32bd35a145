import {
  type Dispose,
  is,
  type KeyEvent,
  type MouseEvent,
  normalizeKey,
  type Options,
  type Point,
  type Properties,
  type Rule,
  type Size,
  type Span,
  textWidth,
  type View,
} from '@mullion/core';
import { clustersAfter, previousBoundary } from './editing/clusters.ts';
import { Colors } from './editing/colors.ts';
import { Completion, type CompletionSource } from './editing/completion.ts';
import { Recall } from './editing/recall.ts';
import { Rows } from './editing/rows.ts';
import { SELECTED, TextField, type TextFieldEvents, type TextFieldProps } from './text-field.ts';

export interface TextAreaProps extends TextFieldProps {
  /** With it, the area is as tall as its text, from one row up to this many, and as wide as its room. */
  maxRows: number | undefined;
  /**
   * Colours the text as `Code` does.
   * @defaultValue `''`
   */
  language: string;
  /**
   * The key that raises `submit`. Where it is `'enter'`, Shift+Enter, Alt+Enter and Ctrl+J each make
   * a new line.
   */
  submitOn: string | undefined;
  /**
   * Earlier entries, the oldest first, for Up on the first row to recall. Submitting a new text sets
   * this to a longer array.
   */
  history: readonly string[] | undefined;
  /** Tab lists what this gives, and a choice replaces the word before the caret. */
  complete: CompletionSource | undefined;
}

export interface TextAreaEvents extends TextFieldEvents {
  /** The `submitOn` key was pressed. Unless this is cancelled, the key goes on to the ancestors. */
  submit: { readonly value: string };
}

const NATURAL_SIZE: Size = { width: 40, height: 4 };
const ROWS_PER_WHEEL_STEP = 3;

const keyRule: Rule = {
  expected: "a key, such as 'enter' or 'ctrl+s'",
  test(value) {
    try {
      return normalizeKey(value as string) !== '';
    } catch {
      return false;
    }
  },
};

export interface TextArea extends TextAreaProps {}

/**
 * Lines of text to edit. It wraps between words, scrolls, and has the keys of a `TextInput`.
 *
 * @example new TextArea({ title: 'Notes', border: 'round', height: 8 });
 */
export class TextArea extends TextField<TextAreaProps, TextAreaEvents> {
  static override readonly properties: Properties<TextAreaProps, TextFieldProps> = {
    maxRows: { rule: is.integer({ min: 1 }), affects: 'layout' },
    language: { rule: is.string, default: '' },
    submitOn: { rule: keyRule, affects: 'nothing' },
    history: { rule: is.array(is.string), affects: 'nothing' },
    complete: { rule: is.callback, affects: 'nothing' },
  };
  static override readonly eventTypes: readonly string[] = ['submit'];

  readonly #rows = new Rows();
  readonly #recall = new Recall();
  readonly #completion = new Completion(this, this.editor, (offset) => this.#screenCell(offset));
  #colors: Colors | undefined;
  #unbindSubmit: Dispose | undefined;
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
    this.bind(['up', 'ctrl+p'], () => this.#recallEntry(-1));
    this.bind(['down', 'ctrl+n'], () => this.#recallEntry(1));

    const breakLine = (): void => this.editor.insert('\n', 'typing');
    const enterSubmits = (): boolean => this.#submitKey() === 'enter';
    this.bind(['enter', 'shift+enter'], (event) => !this.#submits(event) && breakLine());
    this.bind(['alt+enter', 'ctrl+j'], breakLine, {
      description: 'new line',
      priority: -1,
      when: enterSubmits,
    });
    this.bind('tab', () => this.#completion.ask(this.complete!), {
      description: 'complete',
      priority: -1,
      when: () => this.complete !== undefined && !this.readOnly,
    });
    this.#bindSubmit();
    this.on('mouse', (event) => event.action === 'wheel' && this.#wheel(event));
  }

  override measure(room?: Size): Size {
    if (this.maxRows === undefined) return NATURAL_SIZE;

    const width = room && room.width < Infinity ? room.width : NATURAL_SIZE.width;
    const rows = new Rows();
    rows.setText(this.editor.text, 0);
    rows.setWidth(Math.max(1, width - 1));
    return { width, height: rows.countUpTo(this.maxRows) };
  }

  protected override changed(name: string): void {
    if (name === 'value' && this.value !== this.editor.text) {
      this.#recall.reset();
      this.#completion.close();
    }
    if (name === 'language') this.#colors = undefined;
    if (name === 'submitOn') this.#bindSubmit();
    super.changed(name);
  }

  /** @internal */
  protected override caretCell(): Point | undefined {
    this.#settle();
    const { x, y: row } = this.#locate(this.editor.head);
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
          ...this.#colored(start, first),
          { ...SELECTED, text: text.slice(first, last) + (breakIsSelected ? ' ' : '') },
          ...this.#colored(last, end),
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
    this.#colors?.setText(this.editor.text, offset);
    if (this.maxRows !== undefined) this.invalidate('layout');
  }

  /** @internal */
  protected override moved(): void {
    super.moved();
    this.#followsCaret = true;
    this.#goal = undefined;
    this.#completion.caretMoved();
  }

  #colored(start: number, end: number): (Span | string)[] {
    if (this.language === '') return [this.editor.text.slice(start, end)];

    this.#colors ??= new Colors(this.language, this.editor.text);
    return this.#colors.between(start, end);
  }

  #submitKey(): string | undefined {
    return this.submitOn && normalizeKey(this.submitOn);
  }

  /** Most terminals send Ctrl+J as a line feed, which comes as Enter with that as its alias. */
  #submits({ key, alias }: KeyEvent): boolean {
    return key === this.#submitKey() && alias !== 'ctrl+j';
  }

  #bindSubmit(): void {
    const key = this.#submitKey();
    this.#unbindSubmit?.();
    if (key === undefined) return;

    this.#unbindSubmit = this.bind(key, (event) => this.#submits(event) && this.#submit(), {
      description: 'submit',
      priority: -0.5,
    });
  }

  #submit(): boolean {
    const { value } = this;
    const { defaultPrevented } = this.emit('submit', { value });
    this.#recall.reset();

    // A listener may have added the entry itself.
    const { history } = this;
    if (history && value.trim() !== '' && history.at(-1)?.trim() !== value.trim())
      this.history = [...history, value];
    return defaultPrevented;
  }

  /** Goes through the history, if the caret has no row left to go to. */
  #recallEntry(direction: 1 | -1): boolean {
    if (!this.history || this.readOnly) return false;

    this.#settle();
    const next = this.#rows.rowOf(this.editor.head) + direction;
    if (next >= 0 && next < this.#rows.countUpTo(next + 1)) return false;

    const entry = this.#recall.step(this.history, this.value, direction);
    if (entry === undefined) return false;

    this.#completion.close();
    this.editor.reset(entry);
    this.edited(0);
    this.moved();
    this.value = entry;
    return true;
  }

  #screenCell(offset: number): Point {
    this.#settle();
    const { x, y } = this.#locate(offset);
    const content = this.contentBounds;
    return { x: content.x + x, y: content.y + Math.max(0, y - this.#top) };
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

  #locate(offset: number): Point {
    const y = this.#rows.rowOf(offset);
    return { x: textWidth(this.editor.text.slice(this.#rows.range(y).start, offset)), y };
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
    const { x, y } = this.#locate(this.editor.head);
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
