import type { App, Device } from '@mullion/core';
import {
  ENTER_ALTERNATE,
  HIDE_CURSOR,
  LEAVE_ALTERNATE,
  SHOW_CURSOR,
  tellTerminal,
} from './escapes.ts';
import type { DevState } from './messages.ts';

/**
 * Takes over the switch to the alternate screen from the apps of a process, so that it can stay up
 * from one app to the next and the shell never shows between them.
 */
export class KeptScreen {
  up: boolean;
  /** While it is set, an app that ends leaves its last frame up. */
  keep = false;

  readonly #changed: (state: Partial<DevState>) => void;
  readonly #waiting: (() => unknown)[] = [];
  #inUse = false;

  constructor(up: boolean, changed: (state: Partial<DevState>) => void = () => {}) {
    this.up = up;
    this.#changed = changed;
  }

  /** Stands between an app and its device. Call it before the app runs. */
  adopt(app: App): void {
    const inner = app.device;
    let asked = false;
    app.on('beforeExit', () => (asked = true));

    const device: Device = {
      inner,
      interactive: inner.interactive,
      env: inner.env,
      get outputOnly() {
        return inner.outputOnly ?? false;
      },
      size: () => inner.size(),
      suspend: () => inner.suspend?.(),
      write: (bytes) => inner.write(this.#withoutSwitch(bytes)),
      print: (text, stream) => this.onMainScreen(() => inner.print?.(text, stream)),
      open: (listener) => {
        if (app.mode === 'inline') this.release();
        inner.open(listener);
        this.#inUse = true;
        this.#changed({ handedOver: false });
      },
      close: (reason) => {
        inner.close(reason);
        this.#inUse = false;
        this.#changed({ handedOver: reason === 'handOver' });

        // An app that nobody asked to end may have crashed, which is known a moment later.
        if (asked || reason === 'handOver') this.release();
        else setImmediate(() => this.release());
      },
    };
    app.device = device;
  }

  /** Prints now, or when the main screen is back. */
  onMainScreen(print: () => unknown): void {
    if (this.up) this.#waiting.push(print);
    else print();
  }

  /** Goes back to the main screen, unless the other is in use or is to be kept. */
  release(): void {
    if (!this.up || this.keep || this.#inUse) return;

    this.#setUp(false);
    tellTerminal(LEAVE_ALTERNATE + SHOW_CURSOR);
    for (const print of this.#waiting.splice(0)) print();
  }

  #withoutSwitch(given: Uint8Array): Uint8Array {
    const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
    if (bytes.includes(LEAVE_ALTERNATE)) return replace(bytes, LEAVE_ALTERNATE, HIDE_CURSOR);
    if (!bytes.includes(ENTER_ALTERNATE)) return bytes;
    if (this.up) return replace(bytes, ENTER_ALTERNATE, '');

    this.#setUp(true);
    return bytes;
  }

  #setUp(up: boolean): void {
    this.up = up;
    this.#changed({ screenUp: up });
  }
}

function replace(bytes: Buffer, from: string, to: string): Buffer {
  return Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');
}
