import {
  check,
  type Description,
  fromAnsi,
  is,
  type KeyEvent,
  type MouseEvent,
  type Options,
  type Point,
  type Properties,
  plainText,
  type Rect,
  type Style,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { Editor } from './editing/editor.ts';
import { bindEditingKeys } from './editing/keymap.ts';
import { lineEnd, lineStart, wordAround } from './editing/motions.ts';
import { drawWell } from './well.ts';

export interface TextFieldProps extends WidgetProps {
  /**
   * Setting another puts the caret at its end, and clears what can be undone.
   * @defaultValue `''`
   */
  value: string;
  /**
   * Shown while the value is empty.
   * @defaultValue `''`
   */
  placeholder: string;
  /**
   * The greatest `value.length` that editing may reach. An edit that would pass it is refused whole.
   * @defaultValue `2 ** 24`
   */
  maxLength: number;
  /**
   * The text can be scrolled and selected, but not changed.
   * @defaultValue `false`
   */
  readOnly: boolean;
}

export interface TextFieldEvents extends WidgetEvents {
  /** `value` has changed. */
  change: { readonly value: string };
  /** An edit was refused, because it would have made the value longer than `maxLength`. */
  tooLong: { readonly length: number };
}

export const SELECTED: Style = { fg: 'accent', inverse: true };

/** These are bound, not just listened for, so that hints leave out the bindings that they hide. */
const ASCII_KEYS = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index));

const offsetRule = is.integer({ min: 0, max: Infinity });

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface TextField<P, Events> extends TextFieldProps {}

/** What `TextInput` and `TextArea` share: all but the placing of their text. */
export abstract class TextField<
  P extends TextFieldProps,
  Events extends TextFieldEvents,
> extends Widget<P, Events> {
  static override readonly properties: object = {
    value: { rule: is.string, default: '' },
    placeholder: { rule: is.string, default: '' },
    maxLength: { rule: is.integer({ min: 0, max: 2 ** 26 }), default: 2 ** 24, affects: 'nothing' },
    readOnly: { rule: is.boolean, default: false, affects: 'nothing' },
  } satisfies Properties<TextFieldProps>;
  static override readonly eventTypes: readonly string[] = ['change', 'tooLong'];

  /** @internal */
  protected readonly editor: Editor;

  constructor(options?: Options<P>) {
    super(options);
    this.editor = new Editor(
      {
        allows: (length) => this.#allows(length),
        edited: (offset) => {
          this.edited(offset);
          this.value = this.editor.text;
        },
        moved: () => this.moved(),
        copied: (text) => this.#copy(text),
      },
      this.value,
    );

    const field = this.#self;
    bindEditingKeys(field, this.editor, () => this.isSecret());
    field.bind(ASCII_KEYS, (event) => this.#type(event));
    field.onUnclaimed('key', (event) => event.text !== '' && this.#type(event));
    field.on('mouse', (event) => this.#point(event));
    field.onUnclaimed('paste', (event) => {
      event.stopPropagation();
      this.insert(event.text);
    });
  }

  /** Offsets into `value`. With nothing selected, both are the caret's. */
  get selection(): { readonly start: number; readonly end: number } {
    return { start: this.editor.start, end: this.editor.end };
  }

  /** Selects from one offset to another, where the caret goes. `select(0, Infinity)` takes all. */
  select(from: number, to: number): void {
    check(`${this.constructor.name}.select: from`, from, offsetRule);
    check(`${this.constructor.name}.select: to`, to, offsetRule);
    this.editor.select(from, to);
  }

  /** Puts text in place of the selection, as a paste does. */
  insert(text: string): void {
    check(`${this.constructor.name}.insert: text`, text, is.string);
    this.editor.insert(this.adapt(text), 'alone');
  }

  undo(): void {
    this.editor.undo();
  }

  redo(): void {
    this.editor.redo();
  }

  override takesFocus(): boolean {
    return true;
  }

  /** A block cursor on a selected character would make it look as if it were not selected. */
  override caret(): Point | undefined {
    return this.editor.hasSelection ? undefined : this.caretCell();
  }

  override focusArea(): Rect | undefined {
    const cell = this.caretCell();
    return cell && { ...cell, width: 1, height: 1 };
  }

  override textToCopy(all: boolean): string | undefined {
    const { start, end } = this.editor;
    if (this.isSecret()) return undefined;
    return all || start === end ? this.value : this.value.slice(start, end);
  }

  override draw(view: View): void {
    drawWell(view, this.#self);
    if (this.value) this.drawText(view);
    else view.color('muted').write(this.placeholder, { textOverflow: 'ellipsis' });
  }

  override describe(): Description {
    return {
      ...(this.placeholder && { label: this.placeholder }),
      ...super.describe(),
      role: 'textbox',
      ...(!this.isSecret() && { value: this.value }),
    };
  }

  protected override changed(name: string): void {
    if (name !== 'value') return;

    if (this.value !== this.editor.text) {
      this.editor.reset(this.value);
      this.edited(0);
      this.moved();
    }
    this.#self.emit('change', { value: this.value });
  }

  /** @internal */
  protected abstract drawText(view: View): void;

  /** @internal */
  protected abstract caretCell(): Point | undefined;

  /** @internal The offset that a cell stands for. The cell may be outside the field. */
  protected abstract offsetAt(cell: Point): number;

  /** @internal Makes text from elsewhere fit to be inserted. */
  protected adapt(text: string): string {
    return text;
  }

  /** @internal */
  protected isSecret(): boolean {
    return false;
  }

  /** @internal The text has changed, from an offset on. */
  protected edited(_offset: number): void {}

  /** @internal The caret or the selection has moved. */
  protected moved(): void {
    this.invalidate();
  }

  /** This, with the events that every subclass has. */
  get #self(): TextField<TextFieldProps, TextFieldEvents> {
    return this as never;
  }

  #allows(length: number): boolean {
    if (this.readOnly) return false;
    if (length <= Math.max(this.maxLength, this.value.length)) return true;

    this.app?.bell();
    this.#self.emit('tooLong', { length });
    return false;
  }

  /** Controls are left out, since pasted into a shell they would act. */
  #copy(text: string): void {
    if (this.isSecret() || !this.app?.copy(plainText(fromAnsi(text)))) this.app?.bell();
  }

  #type(event: KeyEvent): boolean {
    if (this.readOnly) return false;

    event.stopPropagation();
    this.editor.insert(event.text, 'typing');
    return true;
  }

  #point({ action, button, clicks, shift, localX: x, localY: y }: MouseEvent): void {
    if (button !== 'left') return;

    const { editor } = this;
    const { text, head } = editor;
    if (action === 'down' || action === 'drag') {
      editor.moveTo(this.offsetAt({ x, y }), shift || action === 'drag');
    } else if (clicks === 2 && !this.isSecret()) {
      editor.select(...wordAround(text, head));
    } else if (clicks >= 2) {
      editor.select(lineStart(text, head), lineEnd(text, head));
    }

    const isDone = action === 'up' || clicks >= 2;
    if (isDone && editor.hasSelection && !this.isSecret()) editor.copy();
  }
}
