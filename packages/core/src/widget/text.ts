import type { Size } from '../screen/geometry.ts';
import { textAlignRule, textOverflowRule } from '../screen/scoped-view.ts';
import type { TextAlign, TextOverflow, View } from '../screen/view.ts';
import { type Content, content, plainText } from '../text/content.ts';
import { textWidth } from '../text/measure.ts';
import { breakLines, type Wrap, wrapRule } from '../text/wrap.ts';
import type { Description } from './description.ts';
import { type Properties, Widget, type WidgetProps } from './widget.ts';

export interface TextProps extends WidgetProps {
  /** @defaultValue `''` */
  content: Content;
  /** @defaultValue `'word'` */
  wrap: Wrap;
  /** @defaultValue `'left'` */
  textAlign: TextAlign;
  /**
   * How a line ends that is too long and does not wrap.
   * @defaultValue `'clip'`
   */
  textOverflow: TextOverflow;
}

export interface Text extends TextProps {}

/**
 * Shows text, plain or in spans. Its natural size is that of its lines.
 *
 * @example new Text({ content: ['load ', { text: '98%', fg: 'danger' }], textAlign: 'right' });
 */
export class Text extends Widget<TextProps> {
  static override readonly properties: Properties<TextProps> = {
    content: { rule: content, default: '', affects: 'layout' },
    wrap: { rule: wrapRule, default: 'word', affects: 'layout' },
    textAlign: { rule: textAlignRule, default: 'left' },
    textOverflow: { rule: textOverflowRule, default: 'clip' },
  };

  #lines: Content[] | undefined;
  #linesWidth = 0;

  override measure(room: Size): Size {
    const lines = this.#wrapped(room.width);
    let width = 0;
    for (const line of lines) width = Math.max(width, textWidth(line));

    // A tab or a wide glyph can overrun a narrow line. Yoga would keep this height for that width.
    if (this.wrap !== 'none') width = Math.min(width, room.width);
    return { width, height: lines.length };
  }

  override draw(view: View): void {
    const { textAlign, textOverflow } = this;
    const options =
      textAlign === 'left' && textOverflow === 'clip' ? undefined : { textAlign, textOverflow };
    if (this.wrap === 'none') {
      view.write(this.content, options);
      return;
    }

    const lines = this.#wrapped(view.width);
    const { y: top, height } = view.clip;
    for (let y = top; y < Math.min(lines.length, top + height); y++) {
      view.at(0, y).write(lines[y]!, options);
    }
  }

  override describe(): Description {
    return { ...super.describe(), role: 'text', value: plainText(this.content) };
  }

  protected override changed(): void {
    this.#lines = undefined;
  }

  #wrapped(width: number): Content[] {
    if (!this.#lines || width !== this.#linesWidth) {
      this.#lines = breakLines(this.content, width, this.wrap);
      this.#linesWidth = width;
    }
    return this.#lines;
  }
}
