import {
  is,
  type Options,
  type Point,
  type Properties,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import {
  clustersAfter,
  clustersBefore,
  floorBoundary,
  previousBoundary,
} from './editing/clusters.ts';
import { SELECTED, TextField, type TextFieldEvents, type TextFieldProps } from './text-field.ts';

export interface TextInputProps extends TextFieldProps {
  /**
   * Shows a dot for each character, and keeps the value out of `describe()`.
   * @defaultValue `false`
   */
  password: boolean;
}

export interface TextInputEvents extends TextFieldEvents {
  /** Enter was pressed. Unless this is cancelled, the key goes on to the ancestors, such as a form. */
  submit: { readonly value: string };
}

/** A cluster that is in sight. */
interface Placed {
  readonly offset: number;
  readonly x: number;
  readonly glyph: string;
}

const NATURAL_SIZE: Size = { width: 20, height: 1 };

export interface TextInput extends TextInputProps {}

/**
 * One line of text to edit, with the keys of readline, selection and undo.
 *
 * @example
 * const filter = new TextInput({ value: '', placeholder: 'filter' });
 * filter.on('change', ({ value }) => search(value));
 */
export class TextInput extends TextField<TextInputProps, TextInputEvents> {
  static override readonly properties: Properties<TextInputProps, TextFieldProps> = {
    password: { rule: is.boolean, default: false },
  };
  static override readonly eventTypes: readonly string[] = ['submit'];

  /** The offset at the left edge. */
  #left = 0;

  constructor(options?: Options<TextInputProps>) {
    super(options);
    this.bind('enter', () => this.emit('submit', { value: this.value }).defaultPrevented);
  }

  override measure(): Size {
    return NATURAL_SIZE;
  }

  /** @internal */
  protected override caretCell(): Point {
    const { head } = this.editor;
    return { x: this.#place().find(({ offset }) => offset === head)?.x ?? 0, y: 0 };
  }

  /** @internal */
  protected override drawText(view: View): void {
    const { start, end } = this.editor;

    for (const { offset, x, glyph } of this.#place()) {
      const isSelected = this.focused && offset >= start && offset < end;
      view.at(x, 0).write(isSelected ? { ...SELECTED, text: glyph } : glyph);
    }
  }

  /** @internal */
  protected override offsetAt(cell: Point): number {
    const under = this.#place().findLast(({ x }) => x <= cell.x);
    return under?.offset ?? previousBoundary(this.editor.text, this.#left);
  }

  /** @internal The line break that ends a copied line is dropped, and any other is a space. */
  protected override adapt(text: string): string {
    return text.replace(/\r?\n$/, '').replace(/\r\n|[\r\n\t]/g, ' ');
  }

  /** @internal */
  protected override isSecret(): boolean {
    return this.password;
  }

  /** Scrolls as little as brings the caret into sight, and lists what shows, and the place after it. */
  #place(): Placed[] {
    const { text, head } = this.editor;
    const width = Math.max(1, this.contentBounds.width);

    const latest = Math.min(head, this.#startToShow(text.length, width));
    const earliest = this.#startToShow(head, width);
    this.#left = floorBoundary(text, Math.max(earliest, Math.min(this.#left, latest)));

    const placed: Placed[] = [];
    let offset = this.#left;
    let x = 0;
    for (const cluster of clustersAfter(text, offset, width)) {
      const glyph = this.#glyph(cluster);
      placed.push({ offset, x, glyph });
      offset += cluster.length;
      x += textWidth(glyph);
    }
    return [...placed, { offset, x, glyph: '' }];
  }

  /** The least offset at the left edge that leaves a cell for a caret at `offset`. */
  #startToShow(offset: number, width: number): number {
    let start = offset;
    let room = width - 1;

    for (const cluster of clustersBefore(this.editor.text, offset, width)) {
      room -= textWidth(this.#glyph(cluster));
      if (room < 0) break;
      start -= cluster.length;
    }
    return start;
  }

  /** Every cluster takes a cell, so that the caret never crosses one unseen. */
  #glyph(cluster: string): string {
    if (this.password) return '•';
    if (/[\t\n]/.test(cluster)) return ' ';
    return textWidth(cluster) === 0 ? '\ufffd' : cluster;
  }
}
