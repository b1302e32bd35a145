import { type Host, type Rect, textWidth } from '@mullion/core';
import { TextInput } from '../../forms/text-input.ts';
import { clamp } from '../scrollbar.ts';
import { GAP } from './column-layout.ts';

/** These would reach a table that is the app's root, and move its cursor from under the input. */
const HELD_KEYS = ['up', 'down', 'shift+up', 'shift+down', 'pageup', 'pagedown', 'f2'];

export interface EditedCell {
  /** Where the cell is on the screen, and the room from there to the table's edge. */
  locate(): (Rect & { readonly room: number }) | undefined;
  /** Takes a text that differs from the first, and returns whether the editing is over. */
  accept(text: string): boolean;
}

/** An input in a popup that lies over a cell. Enter, Tab and a click elsewhere accept, and Escape does not. */
export class CellEditor {
  readonly #app: Host;
  readonly #cell: EditedCell;
  readonly #input: TextInput;
  readonly #first: string;
  #place: Rect | undefined;
  /** Whether it is this that is closing the popup, or that is waiting for `accept`. */
  #isBusy = false;

  constructor(app: Host, text: string, cell: EditedCell) {
    this.#app = app;
    this.#cell = cell;
    this.#first = text;
    // A popup goes under its anchor, and the margin takes it back up.
    this.#input = new TextInput({ value: text, fg: 'accent', marginTop: -1 });

    const input = this.#input;
    input.bind(HELD_KEYS, () => {});
    input.bind(['enter', 'tab', 'shift+tab'], () => app.close(input), { description: 'accept' });
    input.bind('escape', () => this.cancel(), { description: 'cancel' });
    input.on('change', () => this.follow());
    input.on('beforeClose', (event) => {
      if (!this.#isBusy && !this.#accept()) event.preventDefault();
    });
    this.#moveToCell();
  }

  get isOpen(): boolean {
    return this.#input.app !== undefined;
  }

  /** Keeps the input over its cell, which new data or a new size may have moved. */
  follow(): void {
    if (this.isOpen && !this.#isBusy) this.#moveToCell();
  }

  cancel(): void {
    this.#isBusy = true;
    if (this.isOpen) this.#app.close(this.#input);
    this.#isBusy = false;
  }

  #accept(): boolean {
    const { value } = this.#input;
    this.#isBusy = true;
    try {
      return value === this.#first || this.#cell.accept(value);
    } finally {
      this.#isBusy = false;
    }
  }

  #moveToCell(): void {
    const place = this.#cell.locate();
    // The row may be back with the next data, so what has been typed stays where it is.
    if (!place) return;

    const { x, y, width, room } = place;
    const wanted = Math.max(width + GAP / 2, textWidth(this.#input.value) + 1);
    this.#input.width = clamp(wanted, 1, room);
    if (x === this.#place?.x && y === this.#place.y) return;

    this.cancel();
    this.#place = place;
    void this.#app.open(this.#input, { layer: 'popup', anchor: { x, y } });
  }
}
