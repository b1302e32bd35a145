import type { Environment } from '../output/features.ts';
import type { Size } from '../screen/geometry.ts';

/** What a device tells the app that has opened it. */
export interface DeviceListener {
  /** Bytes from the terminal. They need stay valid only during the call. */
  input(bytes: Uint8Array): void;
  resize(): void;
  /** The device can take more, after `write` returned false. */
  drain(): void;
  /** The terminal has gone, or the process is ending. The app gives it back before this returns. */
  end(): void;
  /** The user has asked to stop the process, as with Ctrl+Z. */
  suspend(): void;
  /** Something else in the process has written text, which would have broken the screen. */
  print(text: string, stream: 'stdout' | 'stderr'): void;
  /** The process has an error that nothing caught. Returns whether the app has taken it. */
  uncaught?(error: unknown): boolean;
}

/** Where an app shows itself and gets its input. */
export interface Device {
  /** Whether it is a terminal. If not, it gets one frame of plain text when the app ends. */
  readonly interactive: boolean;
  /** `TERM`, `COLORTERM`, `NO_COLOR`, `LANG` and the like. */
  readonly env: Environment;
  /** Whether, once open, it has no input. It is then asked nothing, as nothing would read the answer. */
  readonly outputOnly?: boolean;
  /** The device that this one stands in front of, if it only passes things on. */
  readonly inner?: Device;

  size(): Size;

  /** Starts to report. A device is opened again after each time that it is handed over. */
  open(listener: DeviceListener): void;

  /**
   * Sends bytes, which need stay valid only during the call. After returning false it gets no more
   * frames until it reports `drain`.
   */
  write(bytes: Uint8Array): boolean;

  /** Stops reporting, and gives the terminal back. This must be synchronous. */
  close(reason: 'exit' | 'handOver'): void;

  /** Writes text that `print` reported to where it was going, and what the app itself prints. */
  print?(text: string, stream: 'stdout' | 'stderr'): void;

  /** Stops the process, and returns when it is continued. */
  suspend?(): void;

  /** Gets what the app copies, for a terminal that needs more than the OSC 52 that it is sent. */
  copy?(text: string): void;
}

export function innermost(device: Device): Device {
  return device.inner ? innermost(device.inner) : device;
}

/** What a device that is not this process's own terminal is taken to be, unless told otherwise. */
export const MODERN_TERMINAL: Environment = { TERM: 'xterm-256color', COLORTERM: 'truecolor' };

/** The size that a stream gives, or else the environment, or else 80x24. */
export function sizeOf(stream: { columns?: number; rows?: number }, env: Environment): Size {
  const first = (...values: unknown[]): number =>
    values.map(Number).find((value) => Number.isInteger(value) && value > 0)!;
  return {
    width: first(stream.columns, env.COLUMNS, 80),
    height: first(stream.rows, env.LINES, 24),
  };
}
