import {
  type Description,
  is,
  type Options,
  type Properties,
  type Size,
  textWidth,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { type Menu, popupMenu } from '../overlays/menu.ts';
import {
  type Choice,
  type ChoiceValue,
  choicesRule,
  choiceValueRule,
  type Entry,
  indexOffering,
  toEntry,
} from './choices.ts';
import { drawWell } from './well.ts';

export interface SelectProps<Value extends ChoiceValue = string> extends WidgetProps {
  /** @defaultValue `[]` */
  options: readonly (Value | Choice<Value>)[];
  /** The value of the option that is chosen. While no option offers it, none is. */
  value: NoInfer<Value> | undefined;
  /**
   * Shown while no option is chosen.
   * @defaultValue `'Choose'`
   */
  placeholder: string;
}

export interface SelectEvents<Value> extends WidgetEvents {
  /** `value` has changed. */
  change: { readonly value: Value | undefined };
}

const ARROW_WIDTH = ' ▾ '.length;
const MAX_POPUP_HEIGHT = 12;

export interface Select<Value extends ChoiceValue = string> extends SelectProps<Value> {}

/**
 * Shows the option that is chosen, and the others in a popup that scrolls.
 *
 * @example new Select({ options: ['eu-west', 'us-east'], value: 'eu-west' });
 */
export class Select<const Value extends ChoiceValue = string> extends Widget<
  SelectProps<Value>,
  SelectEvents<Value>
> {
  static override readonly properties: Properties<SelectProps> = {
    options: { rule: choicesRule, default: [], affects: 'layout' },
    value: { rule: choiceValueRule },
    placeholder: { rule: is.string, default: 'Choose', affects: 'layout' },
  };
  static override readonly eventTypes: readonly string[] = ['change'];

  #entries: Entry<Value>[] = this.options.map(toEntry);
  #popup: Menu<Value> | undefined;

  constructor(options?: Options<SelectProps<Value>>) {
    super(options);
    this.bind(['space', 'up', 'down'], () => this.open());
    this.bind('enter', () => this.open(), { description: 'open', priority: -1 });
    this.on(
      'mouse',
      ({ action, button }) => action === 'click' && button === 'left' && this.open(),
    );
  }

  /** `value`, for as long as an option offers it. This is what a form submits. */
  get chosen(): Value | undefined {
    return this.#entry?.value;
  }

  /** Shows the options, if the widget is in a running app. */
  open(): void {
    const { app, value } = this;
    if (!app || this.disabled || this.#popup?.app) return;

    this.#popup = popupMenu<Value>(app, {
      items: this.options,
      value,
      minWidth: this.bounds.width,
      maxHeight: MAX_POPUP_HEIGHT,
    });
    this.#popup.on('activate', (event) => {
      this.value = event.value;
    });
    app.open(this.#popup, { layer: 'popup', anchor: this });
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(): Size {
    const widest = this.#entries.reduce(
      (most, { label }) => Math.max(most, textWidth(label)),
      textWidth(this.placeholder),
    );
    return { width: widest + ARROW_WIDTH, height: 1 };
  }

  override draw(view: View): void {
    const { focused } = this;
    const chosen = this.#entry;
    const inverse = focused && view.display.colors < 256;
    const room = view.scope({ width: Math.max(0, view.width - ARROW_WIDTH), height: 1 });

    drawWell(view, this);
    room
      .color(chosen || inverse ? null : 'muted')
      .style({ inverse })
      .write(chosen?.label ?? this.placeholder, { textOverflow: 'ellipsis' });
    view
      .at(Math.max(0, view.width - 2), 0)
      .color(focused ? 'accent' : 'muted')
      .style({ inverse })
      .write(view.display.charset === 'unicode' ? '▾' : 'v');
  }

  override describe(): Description {
    return {
      label: this.placeholder,
      ...super.describe(),
      role: 'combobox',
      value: this.chosen,
      valueText: this.#entry?.label,
    };
  }

  protected override changed(name: string): void {
    if (name === 'value') {
      if (this.#popup?.app) this.#popup.value = this.value;
      this.emit('change', { value: this.value });
    }
    if (name !== 'options') return;

    this.#entries = this.options.map(toEntry);
    if (this.#popup?.app) this.#popup.items = this.options;
  }

  get #entry(): Entry<Value> | undefined {
    return this.#entries[indexOffering(this.#entries, this.value)];
  }
}
