import {
  type Content,
  type Description,
  is,
  type Properties,
  plainText,
  type Size,
  type Span,
  textWidth,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { Animation } from './animation.ts';
import { STATUSES, type Status, statusMark } from './status.ts';

export interface SpinnerProps extends WidgetProps {
  /** @defaultValue `''` */
  label: Content;
  /**
   * Any but `'busy'` stops the spinner, and leaves a mark in its place.
   * @defaultValue `'busy'`
   */
  status: 'busy' | Status;
}

const FRAME_MS = 80;
const BRAILLE_FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const ASCII_FRAMES = '||//--\\\\';

const IN_WORDS = {
  busy: 'in progress',
  info: 'note',
  success: 'done',
  warning: 'warning',
  danger: 'failed',
};

export interface Spinner extends SpinnerProps {}

/**
 * Shows that something is under way. It keeps a timer only while it is being drawn.
 *
 * @example
 * const spinner = new Spinner({ label: 'Connecting' });
 * spinner.status = 'success';
 */
export class Spinner extends Widget<SpinnerProps> {
  static override readonly properties: Properties<SpinnerProps> = {
    label: { rule: is.content, default: '', affects: 'layout' },
    status: { rule: is.oneOf('busy', ...STATUSES), default: 'busy' },
  };

  readonly #animation = new Animation(this, FRAME_MS);

  override measure(): Size {
    const width = textWidth(this.label);
    return { width: width > 0 ? width + 2 : 1, height: 1 };
  }

  override draw(view: View): void {
    view.write(this.#mark(view));
    view.at(2, 0).write(this.label, { textOverflow: 'ellipsis' });
  }

  override describe(): Description {
    const label = plainText(this.label);
    return {
      ...super.describe(),
      role: 'status',
      ...(label && { label }),
      value: this.status,
      valueText: IN_WORDS[this.status],
    };
  }

  protected override changed(name: string): void {
    if (name === 'visible' || name === 'status') this.#animation.stop();
  }

  #mark({ display }: View): Span {
    if (this.status !== 'busy') return statusMark(this.status, display);

    const frames = display.charset === 'unicode' ? BRAILLE_FRAMES : ASCII_FRAMES;
    return { text: frames[this.#animation.frame() % frames.length]!, fg: 'accent' };
  }
}
