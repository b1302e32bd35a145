import {
  type Color,
  type Description,
  is,
  type Point,
  type Properties,
  type SelectableText,
  type Size,
  type TextAlign,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { shorten } from '../quantity.ts';
import { oneLine } from './marks/labels.ts';
import { Lettering } from './marks/lettering.ts';
import { selectableAmong, type Written } from './marks/written.ts';

export interface BigTextProps extends WidgetProps {
  /**
   * Letters, digits and ASCII's punctuation are big. Anything else is written at its usual size.
   * @defaultValue `''`
   */
  content: string;
  /**
   * How many times bigger than three rows it may be. It is smaller where it would not fit.
   * @defaultValue `1`
   */
  scale: number;
  /** @defaultValue `'left'` */
  textAlign: TextAlign;
  /** Left out, it is that of the text around it. */
  color: Color | undefined;
}

const SHARES: Readonly<Record<TextAlign, number>> = { left: 0, center: 0.5, right: 1 };

export interface BigText extends BigTextProps {}

/**
 * Text in big characters. Where even the smallest do not fit, it is plain bold text.
 *
 * @example new BigText({ content: '12:45', color: 'accent' });
 */
export class BigText extends Widget<BigTextProps> {
  static override readonly properties: Properties<BigTextProps> = {
    content: { rule: is.string, default: '', affects: 'layout' },
    scale: { rule: is.integer({ min: 1, max: 100 }), default: 1, affects: 'layout' },
    textAlign: { rule: is.oneOf(...Object.keys(SHARES)), default: 'left' },
    color: { rule: is.color },
  };

  /** The text of the last frame. */
  #written: Written[] = [];

  override measure(room: Size): Size {
    const sizes = this.#lines().map((line) => new Lettering().big(line).size(this.scale));
    const width = sizes.reduce((most, size) => Math.max(most, size.width), 0);
    return {
      width: Math.min(room.width, width),
      height: sizes.length * pitch(sizes[0]!, this.scale) - leading(this.scale),
    };
  }

  override draw(view: View): void {
    const { color, textAlign } = this;
    const lines = this.#lines();
    const letterings = lines.map((line) => new Lettering().big(line));
    const fits = (lettering: Lettering, scale: number): boolean => {
      const size = lettering.size(scale, view.display);
      return (
        size.width <= view.width &&
        lines.length * pitch(size, scale) - leading(scale) <= view.height
      );
    };

    this.#written = [];
    let scale = this.scale;
    while (scale > 0 && !letterings.every((lettering) => fits(lettering, scale))) scale--;

    if (scale === 0) {
      view.color(color).style({ bold: true }).write(plainly(lines, view).join('\n'), { textAlign });
      return;
    }

    for (const [index, lettering] of letterings.entries()) {
      const size = lettering.size(scale, view.display);
      const x = (view.width - size.width) * SHARES[textAlign];
      const y = index * pitch(size, scale);
      lettering.draw(view.scope({ x, y }), scale, color);
      this.#written.push({ x: Math.floor(x), y, ...size, text: lines[index]!, isBig: true });
    }
  }

  override selectableText(start: Point): SelectableText | 'drawn' | undefined {
    const usual = super.selectableText(start);
    const isOwn = usual === 'drawn' && this.draw === BigText.prototype.draw;
    return isOwn ? selectableAmong(this.#written) : usual;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'text', value: this.content };
  }

  #lines(): string[] {
    return this.content.split(/\r?\n/).map(oneLine);
  }
}

/** The lines that a view has room for. The last of them says if there are more. */
function plainly(lines: readonly string[], { width, height }: Size): string[] {
  return lines
    .slice(0, height)
    .map((line, y) =>
      y === height - 1 && lines.length > height && width > 2
        ? `${shorten(line, width - 2)} …`
        : shorten(line, width),
    );
}

/** The blank rows between lines. At a scale of 1, the half row above each line is enough. */
function leading(scale: number): number {
  return scale >> 1;
}

function pitch({ height }: Size, scale: number): number {
  return height + leading(scale);
}
