import { Emulator } from '@mullion/emulator';

/** A screen that the user can scroll back in. */
export class ScrollingScreen extends Emulator {
  #scrolledBack = 0;

  /** How many rows back the user is looking. It grows with the scrollback, to stay on the same text. */
  get scrolledBack(): number {
    return Math.min(this.#scrolledBack, this.scrollbackLength);
  }

  set scrolledBack(rows: number) {
    this.#scrolledBack = Math.max(0, Math.min(rows, this.scrollbackLength));
  }

  override write(data: string | Uint8Array): void {
    const { scrolledBack, scrollbackLength } = this;
    super.write(data);
    if (scrolledBack > 0) this.scrolledBack += this.scrollbackLength - scrollbackLength;
  }
}
