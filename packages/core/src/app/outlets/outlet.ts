import type { Device } from '../../device/device.ts';
import type { Input } from '../../input/events.ts';
import type { Features } from '../../output/features.ts';
import type { Stage } from '../stage.ts';

/** What an outlet works with. */
export interface Wiring {
  readonly device: Device;
  readonly features: Features;
  readonly stage: Stage;
  readonly inline: boolean;
  /** Sends to the device, and holds frames back while that is busy. */
  write(bytes: Uint8Array): void;
  requestFrame(): void;
}

/** How the stage reaches the user: as a screen, as text for a pipe, or as lines to be read aloud. */
export interface Outlet {
  /** Whether printed lines can be shown while the app runs. If so, they are passed to `print`. */
  readonly printsAtOnce: boolean;

  /** The device has been opened. */
  enter(): void;
  /** The device has a new size. */
  resized?(): void;
  /** Sees input before the app does, and returns what the app is to get. */
  hear?(input: Input): Input;
  /** A key that nothing in the app has taken. */
  unclaimed?(key: string): void;
  /** A widget has failed to draw, and shows why. */
  failed?(error: Error): void;
  /** Takes whole lines. The app is shown under them by the next frame. */
  print?(lines: string): void;
  /** Shows the stage, which is up to date. */
  frame(): void;
  /** Writes what is to stay when the app has ended. */
  lastFrame(): void;
  /** The device is about to be closed. */
  leave(reason: 'exit' | 'handOver'): void;
}
