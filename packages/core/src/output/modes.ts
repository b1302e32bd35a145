import type { Mode } from './escapes.ts';

/** The one record of the modes that are on. Exit, crash, suspend and hand-over all undo it. */
export class Modes {
  #on: Mode[] = [];

  has(mode: Mode): boolean {
    return this.#on.includes(mode);
  }

  /** The sequence that switches a mode on or off. It is empty if the mode is so already. */
  set(mode: Mode, on: boolean): string {
    if (on === this.has(mode)) return '';

    this.#on = on ? [...this.#on, mode] : this.#on.filter((other) => other !== mode);
    return on ? mode.on : mode.off;
  }

  /** Switches all off, the newest first: keyboard flags belong to the screen that they were set on. */
  restore(): string {
    return this.#on
      .toReversed()
      .map((mode) => this.set(mode, false))
      .join('');
  }
}
