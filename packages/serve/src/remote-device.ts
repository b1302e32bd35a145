import type { Device, DeviceListener, Size } from '@mullion/core';
import { tooMuchInput } from './connection.ts';
import { InputQueue } from './input-queue.ts';
import type { Ending, Link, LinkListener } from './link.ts';
import type { Limits } from './options.ts';

/** Each new size costs a layout and a whole frame, so only the last in this time is taken. */
const RESIZE_MS = 50;

interface Owner {
  ended(ending: Ending): void;
  failed(error: unknown): void;
}

/** A viewer's terminal, as their app sees it. It has no way to suspend, signal or print. */
export class RemoteDevice implements Device, LinkListener {
  readonly interactive = true;
  readonly env: Device['env'];

  readonly #link: Link;
  readonly #limits: Limits;
  readonly #owner: Owner;
  readonly #input = new InputQueue((bytes) => this.#listener?.input(bytes));
  #listener: DeviceListener | undefined;
  #handedOver = false;
  #ending: Ending | undefined;
  #linked = true;

  #size: Size;
  #nextSize: Size | undefined;
  #resizing: NodeJS.Timeout | undefined;

  constructor(link: Link, limits: Limits, owner: Owner) {
    this.env = link.env;
    this.#link = link;
    this.#size = link.size;
    this.#limits = limits;
    this.#owner = owner;
  }

  // What the app asks.

  size(): Size {
    return this.#size;
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
    this.#handedOver = false;

    // The viewer may have typed, or gone, while their app was being made.
    if (this.#ending) queueMicrotask(() => listener.end());
    else this.#input.open();
  }

  write(bytes: Uint8Array): boolean {
    return !this.#linked || this.#link.send(Buffer.from(bytes));
  }

  close(reason: 'exit' | 'handOver'): void {
    this.#input.close();
    if (reason === 'handOver') this.#handedOver = true;
    else this.#listener = undefined;
  }

  // What the link reports.

  input(bytes: Buffer): void {
    if (this.#ending || this.#handedOver) return;

    if (this.#input.length + bytes.length > this.#limits.inputSize)
      this.end(tooMuchInput(this.#limits));
    else this.#input.add(bytes);
  }

  resize(size: Size): void {
    const refusal = tooLarge(size, this.#limits);
    if (refusal) this.end(refusal);
    if (this.#ending) return;

    this.#nextSize = size;
    if (!this.#resizing) this.#takeSize();
  }

  drain(): void {
    this.#listener?.drain();
  }

  fail(error: unknown): void {
    if (!this.#listener?.uncaught?.(error)) this.#owner.failed(error);
  }

  /** Ends the app whatever it says, gives the terminal back, and disconnects. Safe to repeat. */
  end(ending: Ending): void {
    if (this.#ending) return;

    this.#ending = ending;
    clearTimeout(this.#resizing);
    this.#input.close();
    this.#listener?.end();

    this.#linked = false;
    this.#link.close(ending);
    this.#owner.ended(ending);
  }

  #takeSize(): void {
    const size = this.#nextSize;
    this.#nextSize = undefined;
    this.#resizing = size && setTimeout(() => this.#takeSize(), RESIZE_MS);
    if (!size) return;

    this.#size = size;
    if (!this.#handedOver) this.#listener?.resize();
  }
}

export function tooLarge({ width, height }: Size, limits: Limits): Ending | undefined {
  if (width <= limits.width && height <= limits.height) return undefined;

  const limit = `${limits.width} columns and ${limits.height} rows`;
  return {
    kind: 'limit',
    message: `A screen of ${width}x${height} is over the limit of ${limit}.`,
  };
}
