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
import { highlight } from '../highlight.ts';

export interface CheckboxProps extends WidgetProps {
  /** @defaultValue `''` */
  label: string;
  /**
   * Whether it is ticked.
   * @defaultValue `false`
   */
  value: boolean;
}

export interface CheckboxEvents extends WidgetEvents {
  /** `value` has changed. */
  change: { readonly value: boolean };
}

export interface Checkbox extends CheckboxProps {}

/**
 * A box that Space or a click ticks and clears.
 *
 * @example new Checkbox({ label: 'Follow the log', value: true });
 */
export class Checkbox extends Widget<CheckboxProps, CheckboxEvents> {
  static override readonly properties: Properties<CheckboxProps> = {
    label: { rule: is.string, default: '', affects: 'layout' },
    value: { rule: is.boolean, default: false },
  };
  static override readonly eventTypes: readonly string[] = ['change'];

  constructor(options?: Options<CheckboxProps>) {
    super(options);
    const toggle = (): void => {
      this.value = !this.value;
    };

    this.bind('space', toggle, { description: 'toggle', priority: -1 });
    this.on('mouse', ({ action, button }) => action === 'click' && button === 'left' && toggle());
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(): Size {
    return { width: 3 + (this.label ? 1 + textWidth(this.label) : 0), height: 1 };
  }

  override draw(view: View): void {
    const { label, value } = this;
    const focus = this.focused ? highlight(view, true) : {};
    const box = label ? {} : focus;
    const tick = view.display.charset === 'unicode' ? '✓' : 'x';

    view.write(
      [
        { ...box, text: '[', fg: 'muted' },
        { ...box, text: value ? tick : ' ', fg: 'accent', bold: true },
        { ...box, text: ']', fg: 'muted' },
        label && ' ',
        { ...focus, text: label },
      ],
      { textOverflow: 'ellipsis' },
    );
  }

  override describe(): Description {
    const { label, value } = this;
    return { ...super.describe(), role: 'checkbox', ...(label && { label }), value };
  }

  protected override changed(name: string): void {
    if (name === 'value') this.emit('change', { value: this.value });
  }
}
