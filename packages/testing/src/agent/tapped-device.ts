import type { Description, Device, DeviceListener, Size } from '@mullion/core';
import { Decoder, encode, type Notice, type Numbered, type Request } from './protocol.ts';

const BEGIN = Buffer.from(encode({ type: 'begin' }));
const END = Buffer.from(encode({ type: 'end' }));

/** What a tapped device asks of the agent. */
interface Owner {
  serve(request: Numbered<Request>): void;
  isSecretFocused(): boolean;
  describe(): Description | undefined;
}

/** Stands between an app and its device, and carries the harness's messages unseen by the app. */
export class TappedDevice implements Device {
  readonly interactive = true;
  readonly #device: Device;
  readonly #owner: Owner;
  /** A device knows its app by the listener, so each run keeps one. */
  readonly #taps = new WeakMap<DeviceListener, DeviceListener>();
  #decoder = new Decoder<Numbered<Request>>();
  #openings = 0;
  #open = false;
  #listener: DeviceListener | undefined;
  #writesLeft = Infinity;
  #onResize: (() => void) | undefined;
  suspend?: () => void;

  constructor(device: Device, owner: Owner) {
    this.#device = device;
    this.#owner = owner;
    if (device.suspend) this.suspend = () => device.suspend!();
  }

  get inner(): Device {
    return this.#device;
  }

  get env(): Device['env'] {
    return this.#device.env;
  }

  get outputOnly(): boolean {
    return this.#device.outputOnly ?? false;
  }

  /** A number for this spell of having the terminal, or `undefined` between them. */
  get spell(): number | undefined {
    return this.#open ? this.#openings : undefined;
  }

  size(): Size {
    return this.#device.size();
  }

  open(listener: DeviceListener): void {
    if (!this.#taps.has(listener)) this.#taps.set(listener, this.#tap(listener));
    this.#device.open(this.#taps.get(listener)!);
    if (this.outputOnly) return;

    this.#decoder = new Decoder();
    this.#listener = listener;
    this.#openings++;
    this.#open = true;
    this.notify({ type: 'open' });
  }

  write(bytes: Uint8Array): boolean {
    const hasRoom = this.#device.write(Buffer.concat([BEGIN, bytes, END]));
    return --this.#writesLeft > 0 && hasRoom;
  }

  /** Acts as a slow device while a task runs: after so many frames, the app drops the rest. */
  async limitingFrames(frames: number, task: () => Promise<void>): Promise<void> {
    this.#writesLeft = frames;
    try {
      await task();
    } finally {
      this.#writesLeft = Infinity;
      if (this.#open) this.#listener?.drain();
    }
  }

  /**
   * In closing, a device drops its input up to the answer to a last query. The harness sees
   * `closing` before that query, so no request of its own is left for the next program to read.
   */
  close(reason: 'exit' | 'handOver'): void {
    const wasOpen = this.#open;
    this.#open = false;
    this.#onResize?.();

    if (wasOpen) this.notify({ type: 'closing', description: this.#owner.describe() });
    this.#device.close(reason);
    if (wasOpen) this.notify({ type: 'closed' });
  }

  print(text: string, stream: 'stdout' | 'stderr'): void {
    this.#device.print?.(text, stream);
  }

  notify(notice: Notice): void {
    this.#device.write(Buffer.from(encode(notice)));
  }

  /** A new size comes by a signal, which is not in order with the input. */
  async resizedTo({ width, height }: Size): Promise<void> {
    while (this.#open && (this.size().width !== width || this.size().height !== height)) {
      await new Promise<void>((resolve) => {
        this.#onResize = resolve;
      });
    }
  }

  #tap(listener: DeviceListener): DeviceListener {
    return {
      input: (bytes) => {
        for (const part of this.#decoder.read(Buffer.from(bytes).toString('latin1'))) {
          if (typeof part !== 'string') {
            this.#owner.serve(part);
            continue;
          }
          if (this.#open && this.#owner.isSecretFocused()) this.notify({ type: 'secret' });
          listener.input(Buffer.from(part, 'latin1'));
        }
      },
      resize: () => {
        listener.resize();
        this.#onResize?.();
      },
      drain: () => listener.drain(),
      end: () => listener.end(),
      suspend: () => listener.suspend(),
      print: (text, stream) => listener.print(text, stream),
      uncaught: (error) => listener.uncaught?.(error) ?? false,
    };
  }
}
