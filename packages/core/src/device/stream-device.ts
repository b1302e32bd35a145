import type { Readable, Writable } from 'node:stream';
import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import type { Environment } from '../output/features.ts';
import type { Size } from '../screen/geometry.ts';
import { type Device, type DeviceListener, MODERN_TERMINAL, sizeOf } from './device.ts';

export type StreamDeviceOptions = {
  input: Readable & { isRaw?: boolean; setRawMode?(raw: boolean): unknown };
  /** Its `columns` and `rows` give the size, and its `resize` event a change of it. */
  output: Writable & { columns?: number; rows?: number };
} & Options<{
  /** @defaultValue that of a terminal with true colour */
  env: Environment;
}>;

const optionsRule = is.shape(
  { input: is.object, output: is.object, env: is.object },
  { required: ['input', 'output'] },
);

/**
 * A terminal at the far end of two streams, such as an SSH channel.
 *
 * @example new App({ root, device: new StreamDevice({ input: channel, output: channel }) });
 */
export class StreamDevice implements Device {
  readonly interactive = true;
  readonly env: Environment;
  readonly #input: StreamDeviceOptions['input'];
  readonly #output: StreamDeviceOptions['output'];
  #undo: (() => unknown)[] = [];

  constructor(options: StreamDeviceOptions) {
    check('StreamDevice: options', options, optionsRule);
    this.env = options.env ?? MODERN_TERMINAL;
    this.#input = options.input;
    this.#output = options.output;
  }

  size(): Size {
    return sizeOf(this.#output, this.env);
  }

  open(listener: DeviceListener): void {
    const input = this.#input;
    const output = this.#output;
    const wasRaw = input.isRaw ?? false;

    this.#listen(input, 'data', (chunk) => listener.input(Buffer.from(chunk)));
    this.#listen(output, 'resize', () => listener.resize());
    this.#listen(output, 'drain', () => listener.drain());
    this.#listen(output, 'close', () => listener.end());
    for (const stream of [input, output]) this.#listen(stream, 'error', () => listener.end());

    input.setRawMode?.(true);
    input.resume();
    this.#undo.push(
      () => input.setRawMode?.(wasRaw),
      () => input.pause(),
    );
  }

  write(bytes: Uint8Array): boolean {
    return !this.#output.writable || this.#output.write(Buffer.from(bytes));
  }

  close(): void {
    for (const undo of this.#undo.splice(0)) undo();
  }

  #listen(stream: Readable | Writable, event: string, listener: (chunk: Uint8Array) => void): void {
    stream.on(event, listener);
    this.#undo.push(() => stream.off(event, listener));
  }
}
