import { App } from '@mullion/core';
import { type Ending, FAILED, LEFT, type Link, STOPPED } from './link.ts';
import type { Limits } from './options.ts';
import { RemoteDevice, tooLarge } from './remote-device.ts';
import type { Viewer } from './viewer.ts';

export type CreateApp = (viewer: Viewer) => App | Promise<App>;

interface AudienceListener {
  joined(viewer: Viewer): void;
  left(viewer: Viewer, ending: Ending): void;
  failed(viewer: Viewer, error: unknown): void;
}

/** The viewers, each with an app of their own. */
export class Audience {
  readonly #createApp: CreateApp;
  readonly #limits: Limits;
  readonly #listener: AudienceListener;
  readonly #devices = new Map<Viewer, RemoteDevice>();
  #dismissed = false;

  constructor(createApp: CreateApp, limits: Limits, listener: AudienceListener) {
    this.#createApp = createApp;
    this.#limits = limits;
    this.#listener = listener;
  }

  get viewers(): Viewer[] {
    return [...this.#devices.keys()];
  }

  /** Takes someone who has logged in, and shows them an app or says why not. */
  admit(link: Link): void {
    const refusal = this.#refusal() ?? tooLarge(link.size, this.#limits);
    if (refusal) {
      link.close(refusal);
      return;
    }

    const fail = (error: unknown): void => {
      this.#listener.failed(viewer, error);
      device.end(FAILED);
    };
    const device = new RemoteDevice(link, this.#limits, {
      failed: fail,
      ended: (ending) => {
        this.#devices.delete(viewer);
        this.#listener.left(viewer, ending);
      },
    });
    const viewer: Viewer = { ...link.who, device };
    this.#devices.set(viewer, device);
    link.open(device);

    this.#show(viewer).then(() => device.end(LEFT), fail);
  }

  /** Gives every terminal back, at once, and admits no more. */
  dismiss(): void {
    this.#dismissed = true;
    for (const device of this.#devices.values()) device.end(STOPPED);
  }

  #refusal(): Ending | undefined {
    const { viewers } = this.#limits;
    if (this.#dismissed) return STOPPED;
    if (this.#devices.size < viewers) return undefined;
    return { kind: 'full', message: `The server is full: its limit of viewers is ${viewers}.` };
  }

  async #show(viewer: Viewer): Promise<void> {
    this.#listener.joined(viewer);

    const app = await this.#createApp(viewer);
    if (!(app instanceof App) || app.running) {
      throw new TypeError('serve: createApp must return a new App for each viewer, not yet run.');
    }
    app.device = viewer.device;
    await app.run();
  }
}
