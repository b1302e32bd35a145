import { type Style, textWidth, type View } from '@mullion/core';

/** Whether a character is one cell wide and joins no other: Latin, lines, blocks and braille. */
function standsAlone(text: string): boolean {
  if (text.length !== 1) return false;

  const code = text.charCodeAt(0);
  if (code >= 0x20 && code < 0x7f) return true;
  return code >= 0x2500 && code < 0x2900 && textWidth(text) === 1;
}

/**
 * Copies a row of another program's cells to a view, in runs of one style. Any other character is
 * placed by itself, so a dispute over its width cannot move the rest of the row.
 */
export class RowWriter {
  readonly #view: View;
  readonly #y: number;
  #x = 0;
  #run = '';
  #style: Style | undefined;

  constructor(view: View, y: number) {
    this.#view = view;
    this.#y = y;
  }

  /** Adds a cell. A run goes on for as long as `style` is the same object. */
  add(x: number, text: string, style: Style): void {
    const joinsRun = standsAlone(text);
    if (!joinsRun || style !== this.#style || x !== this.#x + this.#run.length) {
      this.flush();
      this.#x = x;
      this.#style = style;
    }

    this.#run += text;
    if (!joinsRun) this.flush();
  }

  flush(): void {
    if (this.#run === '') return;

    this.#view.at(this.#x, this.#y).write({ ...this.#style, text: this.#run });
    this.#run = '';
  }
}
