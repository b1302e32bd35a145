/** One replacement, with all that is needed to take it back. */
export interface Edit {
  readonly at: number;
  readonly removed: string;
  readonly inserted: string;
  /** The ends of the selection before it. */
  readonly anchor: number;
  readonly head: number;
}

/** Edits of one kind that follow each other are undone together, unless they are `'alone'`. */
export type EditKind = 'typing' | 'erasing' | 'alone';

const MAX_STEPS = 1000;
const MAX_CHARACTERS = 2 ** 25;

/** What can be undone and redone. Past its limits, it forgets the oldest. */
export class History {
  #done: Edit[] = [];
  #undone: Edit[] = [];
  #run: EditKind = 'alone';

  get isEmpty(): boolean {
    return this.#done.length + this.#undone.length === 0;
  }

  record(edit: Edit, kind: EditKind): void {
    const last = kind !== 'alone' && kind === this.#run ? this.#done.at(-1) : undefined;
    const joined = last && join(last, edit);
    if (joined) this.#done.pop();

    // A slice would keep alive the whole text that it was cut from.
    this.#done.push(joined ?? { ...edit, removed: structuredClone(edit.removed) });
    this.#undone = [];
    this.#run = kind;
    this.#trim();
  }

  /** Makes the next edit a step of its own. */
  endRun(): void {
    this.#run = 'alone';
  }

  undo(): Edit | undefined {
    return this.#shift(this.#done, this.#undone);
  }

  redo(): Edit | undefined {
    return this.#shift(this.#undone, this.#done);
  }

  #shift(from: Edit[], to: Edit[]): Edit | undefined {
    const edit = from.pop();
    if (edit) to.push(edit);
    this.endRun();
    return edit;
  }

  #trim(): void {
    const done = this.#done;
    let size = done.reduce((sum, edit) => sum + sizeOf(edit), 0);
    while (done.length > MAX_STEPS || (size > MAX_CHARACTERS && done.length > 1)) {
      size -= sizeOf(done.shift()!);
    }
  }
}

function sizeOf({ removed, inserted }: Edit): number {
  return removed.length + inserted.length;
}

/** Two edits as one, if the second carries on from the first. Each word typed is a step. */
function join(first: Edit, second: Edit): Edit | undefined {
  const { at, removed, inserted } = second;

  if (inserted !== '') {
    const startsWord = /\s/.test(first.inserted.slice(-1)) && /\S/.test(inserted);
    const follows = removed === '' && at === first.at + first.inserted.length;
    return follows && !startsWord ? { ...first, inserted: first.inserted + inserted } : undefined;
  }
  if (at === first.at) return { ...first, removed: first.removed + removed };
  if (at + removed.length === first.at) return { ...first, at, removed: removed + first.removed };
  return undefined;
}
