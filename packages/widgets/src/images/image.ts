import {
  type Content,
  type Description,
  type ImageFit,
  is,
  type Properties,
  type Rule,
  type Size,
  textWidth,
  type View,
  Widget,
  type WidgetProps,
  wrapText,
} from '@mullion/core';
import { drawEmptyState } from '../empty-state.ts';
import { type ImageData, ImageSource } from './image-source.ts';

export interface ImageProps extends WidgetProps {
  /** The bytes of a PNG or JPEG file, or raw pixels. After changing them in place, set it again. */
  data: ImageData | undefined;
  /** What the image shows. A screen reader says it, and it stands in for an image that is broken. */
  label: string | undefined;
  /**
   * `'contain'` shows all of the image, `'cover'` crops it to fill the widget, and `'fill'` stretches it.
   * @defaultValue `'contain'`
   */
  fit: ImageFit;
}

/** A test runner's sandbox has typed arrays of its own, so `instanceof` would fail there. */
const bytes: Rule = {
  expected: 'a Uint8Array',
  test: (value) => ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1,
};
const side = is.integer({ min: 0 });
const pixels = is.shape(
  { width: side, height: side, rgba: bytes },
  { required: ['width', 'height', 'rgba'] },
);
const dataRule: Rule = {
  ...is.either(bytes, pixels),
  expected: 'the bytes of a PNG or JPEG file, or { width, height, rgba }',
};

const NO_IMAGE = 'No image';

export interface Image extends ImageProps {}

/**
 * Shows a PNG, a JPEG or raw pixels: through kitty's protocol or sixel where the terminal has one,
 * and otherwise as half blocks.
 *
 * @example new Image({ data: readFileSync('logo.png'), label: 'Our logo', width: 20 });
 */
export class Image extends Widget<ImageProps> {
  static override readonly properties: Properties<ImageProps> = {
    data: { rule: dataRule, affects: 'layout' },
    label: { rule: is.string, affects: 'layout' },
    fit: { rule: is.oneOf('contain', 'cover', 'fill'), default: 'contain' },
  };

  #source: ImageSource | undefined;
  #isStale = true;

  /** A cell shows two pixels, one above the other. An image grows only to a size that it is given. */
  override measure(room: Size): Size {
    const image = this.#read()?.pixels;
    if (!image) {
      const lines = wrapText(this.#notice(), room.width);
      return { width: Math.max(0, ...lines.map(textWidth)), height: lines.length };
    }

    const fitting = Math.min(room.width / image.width, (2 * room.height) / image.height);
    const isSized = [this.width, this.height].some((length) => (length ?? 'auto') !== 'auto');
    const scale = isSized && fitting < Infinity ? fitting : Math.min(1, fitting);
    return {
      width: Math.max(1, Math.round(image.width * scale)),
      height: Math.ceil(Math.max(1, Math.round(image.height * scale)) / 2),
    };
  }

  override draw(view: View): void {
    const image = this.#read()?.pixels;
    if (image) view.drawPixels(image, { fit: this.fit });
    else drawEmptyState(view, this.#notice());
  }

  override selectableText(): 'drawn' | undefined {
    return this.#read()?.pixels ? undefined : 'drawn';
  }

  override describe(): Description {
    const { label } = this;
    const error = this.#read()?.error;
    return {
      ...super.describe(),
      role: 'img',
      ...(label !== undefined && { label }),
      ...(error !== undefined && { error }),
    };
  }

  protected override changed(name: string): void {
    if (name === 'data') this.#isStale = true;
  }

  #read(): ImageSource | undefined {
    const { data } = this;
    // Equal data keeps its pixels, so that they are neither decoded nor sent again.
    if (this.#isStale && !(data && this.#source?.equals(data)))
      this.#source = data && new ImageSource(data);

    this.#isStale = false;
    return this.#source;
  }

  #notice(): Content {
    const error = this.#read()?.error;
    const heading = this.label ? `${this.label}\n` : '';
    return [heading, error ? { text: `✗ ${error}`, fg: 'danger' } : NO_IMAGE];
  }
}
