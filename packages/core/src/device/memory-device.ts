import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import type { Environment } from '../output/features.ts';
import type { Size } from '../screen/geometry.ts';
import { type Device, type DeviceListener, MODERN_TERMINAL } from './device.ts';

export type MemoryDeviceOptions = Options<{
  /** @defaultValue `80` */
  width: number;
  /** @defaultValue `24` */
  height: number;
  /** @defaultValue that of a terminal with true colour */
  env: Environment;
  /** Gets all that the app writes, which is otherwise dropped. */
  output: (text: string) => void;
}>;

const side = is.integer({ min: 0 });
const sizeRule = is.shape({ width: side, height: side }, { required: ['width', 'height'] });
const optionsRule = is.shape({ width: side, height: side, env: is.object, output: is.callback });

/**
 * A terminal that is only in memory. What the app shows on it is in `app.screen`.
 *
 * @example
 * const device = new MemoryDevice({ width: 40, height: 10 });
 * new App({ root, device }).run();
 * device.send('\x1b[B');
 */
export class MemoryDevice implements Device {
  readonly interactive = true;
  readonly env: Environment;
  readonly #output: ((text: string) => void) | undefined;
  #size: Size;
  #listener: DeviceListener | undefined;

  constructor(options?: MemoryDeviceOptions) {
    check('MemoryDevice: options', options ?? {}, optionsRule);
    this.env = options?.env ?? MODERN_TERMINAL;
    this.#output = options?.output ?? undefined;
    this.#size = { width: options?.width ?? 80, height: options?.height ?? 24 };
  }

  /** Gives the app input, as a terminal would send it. */
  send(input: string | Uint8Array): void {
    this.#listener?.input(typeof input === 'string' ? Buffer.from(input) : input);
  }

  resize(size: Size): void {
    const wanted = { width: size?.width, height: size?.height };
    check('MemoryDevice.resize: size', wanted, sizeRule);
    this.#size = wanted;
    this.#listener?.resize();
  }

  size(): Size {
    return this.#size;
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
  }

  write(bytes: Uint8Array): boolean {
    this.#output?.(Buffer.from(bytes).toString());
    return true;
  }

  close(): void {
    this.#listener = undefined;
  }
}
