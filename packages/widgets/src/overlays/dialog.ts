import {
  type Content,
  check,
  type Description,
  type Host,
  is,
  type Options,
  type Properties,
  Text,
  type WidgetProps,
} from '@mullion/core';
import { Button, type ButtonProps, buttonKindRule } from '../forms/button.ts';
import { ButtonRow } from '../forms/button-row.ts';
import { ScrollableContainer } from '../forms/scrollable-container.ts';
import { firstStop } from '../structure/focus-stops.ts';
import { hostRule } from './host-rule.ts';

export interface DialogButton<Result = unknown> {
  readonly label: string;
  /** What the dialog closes with. */
  readonly value?: Result;
  /**
   * The `'primary'` button has the focus at first, unless the dialog has a field.
   * @defaultValue `'plain'`
   */
  readonly kind?: ButtonProps['kind'] | null | undefined;
}

export interface DialogProps<Result = unknown> extends WidgetProps {
  /**
   * Shown above the children. It scrolls if the screen is too short for it.
   * @defaultValue `''`
   */
  message: Content;
  /**
   * Shown under the children. Each closes the dialog.
   * @defaultValue `[]`
   */
  buttons: readonly DialogButton<Result>[];
}

const buttonRule = is.shape(
  { label: is.string, value: is.anything, kind: buttonKindRule },
  { required: ['label'] },
);

export interface Dialog<Result = unknown> extends DialogProps<Result> {}

/**
 * A card with a message, any children and a row of buttons, to open as a modal.
 *
 * @example
 * const buttons = [{ label: 'Discard', value: false }, { label: 'Save', value: true }];
 * const save = await new Dialog({ title: 'Unsaved changes', buttons }).open(app);
 */
export class Dialog<const Result = unknown> extends ScrollableContainer<DialogProps<Result>> {
  static override readonly properties: Properties<DialogProps> = {
    message: { rule: is.content, default: '' },
    buttons: { rule: is.array(buttonRule), default: [] },
  };

  override border: WidgetProps['border'] = 'round';
  override width: WidgetProps['width'] = 52;
  override paddingInline: WidgetProps['paddingInline'] = 2;
  override paddingBlock: WidgetProps['paddingBlock'] = 1;
  override gap: WidgetProps['gap'] = 1;

  readonly #message = new Text({ overflow: 'scroll' });
  readonly #buttons = new ButtonRow();

  constructor(options?: Options<DialogProps<Result>>) {
    super(options);
    this.#showMessage();
    this.#showButtons();
    this.#enclose();

    this.bind('escape', () => this.#isOpen && this.close(), { description: 'close', priority: -1 });
    this.bind('enter', () => this.#isOpen && (this.#primary?.press() ?? true));
    this.on('mount', () => {
      const others = this.children.filter((child) => child !== this.#buttons);
      if (this.#isOpen && !firstStop(others)) this.#primary?.focus();
    });
  }

  /** Opens it as a modal. Resolves with the pressed button's value, or `undefined` on Escape. */
  open(app: Host): Promise<Result | undefined> {
    check('Dialog.open: app', app, hostRule);
    return app.open<Result>(this);
  }

  /** Closes it with a result, unless a `beforeClose` listener objects. */
  close(result?: Result): void {
    if (this.#isOpen) this.app?.close(this, result);
  }

  override describe(): Description {
    return { ...super.describe(), role: 'dialog' };
  }

  protected override changed(name: string): void {
    if (name === 'message') this.#showMessage();
    if (name === 'buttons') this.#showButtons();
  }

  protected override childrenChanged(): void {
    super.childrenChanged();
    this.#enclose();
  }

  protected override step(rows: number): boolean {
    if (!super.step(rows)) this.#message.scrollY = Math.max(0, this.#message.scrollY + rows);
    return true;
  }

  protected override pageRows(): number {
    return this.overflow === 'scroll' ? super.pageRows() : this.#message.contentBounds.height;
  }

  /** Whether it has a layer of its own. Shown as a part of a page, it has nothing to close. */
  get #isOpen(): boolean {
    return this.parent === undefined && this.app !== undefined && this.app.root !== this;
  }

  get #primary(): Button | undefined {
    return this.#buttons.buttons.find(({ kind }) => kind === 'primary');
  }

  /** Keeps the message above the other children, and the buttons under them. */
  #enclose(): void {
    if (this.children[0] !== this.#message) this.add(this.#message, { index: 0 });
    if (this.children.at(-1) !== this.#buttons) this.add(this.#buttons);
  }

  #showMessage(): void {
    this.#message.content = this.message;
    this.#message.visible = this.message !== '';
  }

  /** A button that is still there stays the same widget, and so keeps the focus. */
  #showButtons(): void {
    const spare = this.#buttons.buttons;

    this.#buttons.children = this.buttons.map(({ label, kind }) => {
      const index = spare.findIndex((button) => button.label === label);
      const button = index < 0 ? this.#createButton(label) : spare.splice(index, 1)[0]!;
      button.kind = kind ?? 'plain';
      return button;
    });
    this.#buttons.visible = this.buttons.length > 0;
  }

  #createButton(label: string): Button {
    const button = new Button({ label });
    button.on('press', () =>
      this.close(this.buttons[this.#buttons.buttons.indexOf(button)]?.value),
    );
    return button;
  }
}
