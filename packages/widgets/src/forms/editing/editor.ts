import { ceilBoundary, floorBoundary } from './clusters.ts';
import { type EditKind, History } from './history.ts';

/** The widget that an editor works for. */
interface EditorOwner {
  /** Whether the text may be changed to one of this length. */
  allows(length: number): boolean;
  /** The text has changed, from `offset` on. */
  edited(offset: number): void;
  /** The selection may have changed. */
  moved(): void;
  /** The user has asked for this on the clipboard. */
  copied(text: string): void;
}

/**
 * The editing model of every text field: a text, a selection and a history. Offsets count UTF-16
 * code units, and the ends of the selection are always between grapheme clusters.
 */
export class Editor {
  text = '';
  /** The end of the selection that stays. */
  anchor = 0;
  /** The end of the selection that moves: the caret. */
  head = 0;
  history: History = new History();

  readonly #owner: EditorOwner;
  #killed = '';

  constructor(owner: EditorOwner, text: string) {
    this.#owner = owner;
    this.reset(text);
  }

  get start(): number {
    return Math.min(this.anchor, this.head);
  }

  get end(): number {
    return Math.max(this.anchor, this.head);
  }

  get hasSelection(): boolean {
    return this.anchor !== this.head;
  }

  /** Starts again on another text, with the caret at its end. */
  reset(text: string): void {
    this.text = text;
    this.anchor = text.length;
    this.head = text.length;
    this.history = new History();
    this.#killed = '';
  }

  select(anchor: number, head: number): void {
    this.anchor = floorBoundary(this.text, anchor);
    this.head = floorBoundary(this.text, head);
    this.history.endRun();
    this.#owner.moved();
  }

  moveTo(offset: number, extend: boolean): void {
    this.select(extend ? this.anchor : offset, offset);
  }

  /** Puts text in place of the selection. */
  insert(text: string, kind: EditKind): void {
    this.#replace(this.start, this.end, text, kind);
  }

  /** Deletes the selection, or without one, from the caret to `offset`. */
  erase(offset: number): void {
    this.#replace(...this.#reach(offset), '', this.hasSelection ? 'alone' : 'erasing');
  }

  /** Deletes as `erase` does, and keeps what it deleted for `yank`. */
  kill(offset: number): void {
    const [start, end] = this.#reach(offset);
    this.#killed = this.text.slice(start, end) || this.#killed;
    this.#replace(start, end, '', 'alone');
  }

  /** Copies the selection, or without one all of the text, for `yank` and for the clipboard. */
  copy(): void {
    const text = this.hasSelection ? this.text.slice(this.start, this.end) : this.text;
    this.#killed = text || this.#killed;
    if (text) this.#owner.copied(text);
  }

  cut(): void {
    if (!this.hasSelection) return;

    this.copy();
    this.erase(this.head);
  }

  yank(): void {
    if (this.#killed) this.insert(this.#killed, 'alone');
  }

  /** Swaps what is between `start` and `middle` with what is between `middle` and `end`. */
  swap(start: number, middle: number, end: number): void {
    const { text } = this;
    this.#replace(start, end, text.slice(middle, end) + text.slice(start, middle), 'alone');
  }

  undo(): void {
    const edit = this.#owner.allows(0) && this.history.undo();
    if (edit) this.#splice(edit.at, edit.inserted.length, edit.removed, edit);
  }

  redo(): void {
    const edit = this.#owner.allows(0) && this.history.redo();
    if (edit) this.#splice(edit.at, edit.removed.length, edit.inserted);
  }

  #reach(offset: number): [start: number, end: number] {
    if (this.hasSelection) return [this.start, this.end];
    return offset < this.head ? [offset, this.head] : [this.head, offset];
  }

  #replace(at: number, end: number, inserted: string, kind: EditKind): void {
    const { text, anchor, head } = this;
    const removed = text.slice(at, end);

    if (removed === inserted) {
      this.select(end, end);
    } else if (this.#owner.allows(text.length - removed.length + inserted.length)) {
      this.history.record({ at, removed, inserted, anchor, head }, kind);
      this.#splice(at, removed.length, inserted);
    }
  }

  #splice(
    at: number,
    length: number,
    inserted: string,
    selection?: { anchor: number; head: number },
  ): void {
    this.text = this.text.slice(0, at) + inserted + this.text.slice(at + length);

    // What now comes before the caret may have made one cluster with what comes after it.
    this.head = selection?.head ?? ceilBoundary(this.text, at + inserted.length);
    this.anchor = selection?.anchor ?? this.head;
    this.#owner.moved();
    this.#owner.edited(at);
  }
}
