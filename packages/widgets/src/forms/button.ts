import {
  type Color,
  type Description,
  is,
  type Options,
  type Properties,
  type Rule,
  type Size,
  textWidth,
  truncate,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { oneLine } from './choices.ts';
import { TINT } from './well.ts';

export interface ButtonProps extends WidgetProps {
  /** @defaultValue `''` */
  label: string;
  /** @defaultValue `'plain'` */
  kind: 'plain' | 'primary' | 'danger';
}

export interface ButtonEvents extends WidgetEvents {
  /** Enter, Space, a click or `press()`. */
  press: Record<never, never>;
}

const COLORS: Record<ButtonProps['kind'], Color | undefined> = {
  plain: undefined,
  primary: 'accent',
  danger: 'danger',
};

export const buttonKindRule: Rule = is.oneOf(...Object.keys(COLORS));

/** The cells on each side of the label. */
const INSET = 2;

export interface Button extends ButtonProps {}

/**
 * A label to press. With the focus it is inverted, which shows without colour too.
 *
 * @example new Button({ label: 'Deploy', kind: 'primary' }).on('press', deploy);
 */
export class Button extends Widget<ButtonProps, ButtonEvents> {
  static override readonly properties: Properties<ButtonProps> = {
    label: { rule: is.string, default: '', affects: 'layout' },
    kind: { rule: buttonKindRule, default: 'plain' },
  };
  static override readonly eventTypes: readonly string[] = ['press'];

  constructor(options?: Options<ButtonProps>) {
    super(options);
    this.bind('space', () => this.press());
    this.bind('enter', () => this.press(), { description: 'press', priority: -1 });
    this.on('mouse', ({ action, button }) => {
      if (action === 'click' && button === 'left') this.press();
    });
  }

  /** Raises `press`, unless the button is disabled. */
  press(): void {
    if (!this.disabled) this.emit('press');
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(): Size {
    return { width: textWidth(oneLine(this.label)) + 2 * INSET, height: 1 };
  }

  override draw(view: View): void {
    const { focused, hovered, kind } = this;
    const isTinted = view.display.colors >= 256;
    const fg = COLORS[kind] ?? (focused ? 'accent' : undefined);
    const bg = isTinted && !focused ? (hovered ? 'selection' : TINT) : undefined;
    const style = { inverse: focused, bold: focused || kind !== 'plain' };

    const label = truncate(oneLine(this.label), view.width - 2);
    const row = view.scope({ y: (view.height - 1) >> 1, height: 1 });
    view.color(fg, bg).style(style).fill(' ');
    row.color(fg).style(style).write(label, { textAlign: 'center' });
    if (isTinted || this.border !== 'none') return;

    row.at(0, 0).color(fg).style(style).write('[');
    row.at(0, 0).color(fg).style(style).write(']', { textAlign: 'right' });
  }

  override describe(): Description {
    return { ...super.describe(), role: 'button', label: this.label };
  }
}
