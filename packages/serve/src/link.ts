import type { Device, Size } from '@mullion/core';
import type { Viewer } from './viewer.ts';

/** Why a viewer's time is over. They are shown the message, so it tells nothing of the server. */
export interface Ending {
  readonly kind: 'left' | 'lost' | 'stopped' | 'full' | 'limit' | 'failed';
  readonly message: string;
}

export const LEFT: Ending = { kind: 'left', message: 'You have left.' };
export const LOST: Ending = { kind: 'lost', message: 'The connection was lost.' };
export const STOPPED: Ending = { kind: 'stopped', message: 'The server has stopped.' };
export const FAILED: Ending = {
  kind: 'failed',
  message: "The app has failed. The server's log has the cause.",
};

/** The way to one viewer's terminal, whether a WebSocket or an SSH channel carries it. */
export interface Link {
  readonly who: Omit<Viewer, 'device'>;
  readonly env: Device['env'];
  /** The terminal's size at the start. */
  readonly size: Size;

  /** Starts to report. */
  open(listener: LinkListener): void;
  /** Takes bytes for its own. After returning false it reports `drain`. */
  send(bytes: Buffer): boolean;
  /** Tells the viewer why, and disconnects. It is called once. */
  close(ending: Ending): void;
}

export interface LinkListener {
  input(bytes: Buffer): void;
  resize(size: Size): void;
  drain(): void;
  end(ending: Ending): void;
  /** A listener of the viewer's tab has thrown. */
  fail(error: unknown): void;
}
