import type { Point, Size } from '../screen/geometry.ts';
import { textAlignRule, textOverflowRule } from '../screen/scoped-view.ts';
import type { TextAlign, TextOverflow, View } from '../screen/view.ts';
import { type Content, content, plainText } from '../text/content.ts';
import { textWidth } from '../text/measure.ts';
import { breakLines, type Wrap, wrapRule } from '../text/wrap.ts';
import type { Description } from './description.ts';
import type { SelectableText, TextRun } from './selectable.ts';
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
  #selectable: { width: number; text: SelectableText } | undefined;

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
    if (lines.length === 1) {
      view.write(lines[0]!, options);
      return;
    }

    const { y: top, height } = view.clip;
    for (let y = top; y < Math.min(lines.length, top + height); y++) {
      view.at(0, y).write(lines[y]!, options);
    }
  }

  override selectableText(start: Point): SelectableText | 'drawn' | undefined {
    // A subclass that draws for itself may put the text anywhere.
    if (this.draw !== Text.prototype.draw) return super.selectableText(start);

    const { width } = this.scrollSize;
    if (this.#selectable?.width !== width)
      this.#selectable = { width, text: this.#locateLines(width) };
    return this.#selectable.text;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'text', value: plainText(this.content) };
  }

  protected override changed(): void {
    this.#lines = undefined;
    this.#selectable = undefined;
  }

  #locateLines(width: number): SelectableText {
    const lines = plainText(this.content).split(/\r?\n/);
    const runs = lines.flatMap((text, line) => {
      let end = 0;

      return breakLines(text, width, this.wrap)
        .map(plainText)
        .map((row): TextRun => {
          const start = text.indexOf(row, end);
          const spare = this.textAlign === 'left' ? 0 : Math.max(0, width - textWidth(row));
          end = start + row.length;
          return { x: this.textAlign === 'center' ? spare >> 1 : spare, line, start, end };
        });
    });
    return { line: (number) => lines[number], row: (y) => runs.slice(y, y + 1) };
  }

  #wrapped(width: number): Content[] {
    if (!this.#lines || width !== this.#linesWidth) {
      this.#lines = breakLines(this.content, width, this.wrap);
      this.#linesWidth = width;
    }
    return this.#lines;
  }
}
