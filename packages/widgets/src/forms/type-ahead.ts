import type { KeyEvent } from '@mullion/core';

/** After this pause, a key starts a new search. */
const PAUSE_MS = 800;

/** Finds an entry by the first letters of its label, as they are typed. */
export class TypeAhead {
  #typed = '';
  #time = -Infinity;

  /** The index that a key leads to from `current`, or -1. */
  find(
    entries: readonly { label: string; disabled: boolean }[],
    current: number,
    { text, target }: KeyEvent,
  ): number {
    if (text.trim() === '') return -1;

    const now = target.app?.clock.now() ?? 0;
    const letter = text.toLowerCase();
    const typed = now - this.#time > PAUSE_MS ? letter : this.#typed + letter;
    this.#time = now;

    function search(start: string, from: number): number {
      const matches = entries.map(
        (each) => !each.disabled && each.label.toLowerCase().startsWith(start),
      );
      const below = matches.indexOf(true, Math.max(0, from));
      return below < 0 ? matches.indexOf(true) : below;
    }

    // A letter that leads nowhere starts afresh, so one letter again and again visits all its entries.
    const further = typed === letter ? -1 : search(typed, current);
    this.#typed = further < 0 ? letter : typed;
    return further < 0 ? search(letter, current + 1) : further;
  }
}
