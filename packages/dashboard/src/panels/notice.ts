import {
  type Color,
  type Description,
  type Size,
  textWidth,
  truncate,
  type View,
  Widget,
  wrapText,
} from '@mullion/core';

export interface Message {
  readonly text: string;
  readonly tone: Color;
  /** One cell that goes before the text. */
  readonly mark?: string | undefined;
  /** What a screen reader says before the text. */
  readonly label?: string | undefined;
}

/** Under data, a message takes no more rows than this. */
const MAX_ROWS = 2;
const MAX_LENGTH = 1000;

/** What a panel has to say: under its widget, or in the middle if it has the panel to itself. */
export class Notice extends Widget {
  #message: Message = { text: '', tone: 'muted' };
  #alone = false;

  say(message: Message | undefined, alone: boolean): void {
    const before = this.#message;
    this.visible = message !== undefined;
    this.flexGrow = Number(alone);
    this.flexShrink = Number(alone);
    if (!message) return;

    const isSame =
      message.text === before.text && message.tone === before.tone && alone === this.#alone;
    this.#message = message;
    this.#alone = alone;
    if (!isSame) this.invalidate('layout');
  }

  override measure({ width, height }: Size): Size {
    const lines = this.#lines(
      width,
      this.#alone ? height : Math.min(MAX_ROWS, Math.max(1, height >> 2)),
    );
    return { width: Math.max(0, ...lines.map(textWidth)), height: lines.length };
  }

  override draw(view: View): void {
    const lines = this.#lines(view.width, view.height);
    const top = (view.height - lines.length) >> 1;
    const textAlign = this.#alone ? 'center' : 'left';

    for (const [index, line] of lines.entries()) {
      view
        .at(0, top + index)
        .color(this.#message.tone)
        .write(line, { textAlign });
    }
  }

  override describe(): Description {
    const { text, mark, label } = this.#message;
    return {
      ...super.describe(),
      ...(label && { label }),
      role: mark ? 'alert' : 'status',
      value: text,
    };
  }

  /** What does not fit ends in an ellipsis. */
  #lines(width: number, rows: number): string[] {
    const { text, mark } = this.#message;
    const whole = `${mark ? `${mark} ` : ''}${text.slice(0, MAX_LENGTH).replace(/\s+/g, ' ')}`;
    const lines = wrapText(whole, Math.max(1, width)) as string[];
    if (lines.length <= rows || rows < 1) return lines;

    return [
      ...lines.slice(0, rows - 1),
      truncate(lines.slice(rows - 1).join(' '), width) as string,
    ];
  }
}
