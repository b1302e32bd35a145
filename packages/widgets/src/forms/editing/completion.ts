import { check, is, type Point, type Widget } from '@mullion/core';
import { type Item, MatchList } from '../../palette/match-list.ts';
import type { Editor } from './editor.ts';

/** Gives the choices for the word before the caret. They are listed as they are given. */
export type CompletionSource = (
  textBeforeCaret: string,
) => readonly string[] | Promise<readonly string[]>;

const MAX_ROWS = 8;
/** No word is taken to be longer than this. */
const REACH = 200;
const WORD = /[\p{L}\p{N}\p{M}_]*$/u;
/** The border and the padding, which put a choice's text under its word. */
const LIST_INSET = 2;
const choicesRule = is.array(is.string);

/** A list of choices beside the caret. The field keeps the focus, and the list follows what is typed. */
export class Completion {
  readonly #field: Widget;
  readonly #editor: Editor;
  readonly #cellOf: (offset: number) => Point;
  #list: MatchList<Item> | undefined;
  /** The last question, while its answer is wanted or shown. */
  #asked:
    | { readonly complete: CompletionSource; readonly text: string; readonly head: number }
    | undefined;

  /** `cellOf` gives the cell of the screen that an offset is in. */
  constructor(field: Widget, editor: Editor, cellOf: (offset: number) => Point) {
    this.#field = field;
    this.#editor = editor;
    this.#cellOf = cellOf;
    field.on('blur', () => this.close());
  }

  /** Returns `false` if it is known at once that there are no choices. */
  ask(complete: CompletionSource): boolean {
    const { text, head } = this.#editor;
    const asked = { complete, text, head };
    const { app } = this.#field;
    this.#asked = asked;

    const answer = complete(text.slice(0, head));
    if (!(answer instanceof Promise)) return this.#show(answer);

    answer
      .then((choices) => this.#asked === asked && this.#show(choices))
      .catch((error) => {
        if (this.#asked !== asked) return;
        this.close();
        app?.reportError(error);
      });
    return true;
  }

  /** Typing in the word asks again, and any other edit or move ends the completion. */
  caretMoved(): void {
    const asked = this.#asked;
    const { text, head } = this.#editor;
    if (!asked || (text === asked.text && head === asked.head)) return;

    const isInWord = text !== asked.text && /\S/.test(text[head - 1] ?? '');
    if (isInWord) this.ask(asked.complete);
    else this.close();
  }

  close(): void {
    this.#asked = undefined;
    this.#list?.app?.close(this.#list);
  }

  #show(choices: readonly string[]): boolean {
    check('What TextArea.complete gives', choices, choicesRule);
    if (choices.length === 0) {
      this.close();
      return false;
    }

    const list = this.#list ?? this.#open(choices[0]!);
    list.items = choices.map((label) => ({ label }));
    list.selectedKey = list.items[0];
    return true;
  }

  #open(first: string): MatchList<Item> {
    const list = new MatchList<Item>({
      border: 'round',
      maxHeight: MAX_ROWS + 2,
      focusable: false,
      format: ({ label }) => ` ${label} `,
      itemKey: (item) => item,
    });
    list.bind(['enter', 'tab'], () => this.#accept(list.selected), { description: 'accept' });
    list.bind('shift+tab', () => list.moveSelection(-1));
    list.on('mouse', ({ action, x, y }) => action === 'click' && this.#accept(list.itemAt(x, y)));
    list.on('unmount', () => {
      this.#list = undefined;
      this.#asked = undefined;
    });

    const { x, y } = this.#cellOf(this.#startOf(first));
    const anchor = { x: x - LIST_INSET, y, width: LIST_INSET + 1, height: 1 };
    this.#list = list;
    void this.#field.app?.open(list, { layer: 'popup', anchor });
    return list;
  }

  #accept(item: Item | undefined): void {
    if (!item) return;

    this.close();
    this.#editor.select(this.#startOf(item.label), this.#editor.head);
    this.#editor.insert(item.label, 'alone');
  }

  /** Where the word before the caret begins. It takes in the `/` of `/help`, if the choice has that too. */
  #startOf(choice: string): number {
    const { text, head } = this.#editor;
    const before = text.slice(Math.max(0, head - REACH), head);
    const word = before.search(WORD);

    for (let start = before.search(/\S*$/); start < word; start++) {
      const lead = before.slice(start, word).toLowerCase();
      const splitsWord = start > 0 && /^\w\w/.test(before.slice(start - 1));
      if (!splitsWord && choice.toLowerCase().startsWith(lead)) return head - before.length + start;
    }
    return head - before.length + word;
  }
}
