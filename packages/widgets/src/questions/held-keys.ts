import { type App, type Device, graphemes } from '@mullion/core';

const waiting = new WeakMap<Device, string[]>();

/** Keeps the keys that are typed while an answer is being checked, for the next question. */
export class HeldKeys {
  readonly #app: App;
  #keys: string[] | undefined;

  constructor(app: App) {
    this.#app = app;

    app.on('key', ({ key }) => {
      if (key !== 'ctrl+c' && key !== 'ctrl+z') this.#keys?.push(key);
    });
    app.on('paste', ({ text }) => {
      for (const cluster of graphemes(text.replace(/\s/g, ' ')))
        this.#keys?.push(cluster === ' ' ? 'space' : cluster);
    });
    app.on('start', () => app.clock.soon(() => this.#replay()));
  }

  start(): void {
    this.#keys = [];
  }

  /** After a refusal the keys are dropped, since they were meant for a question that does not come. */
  stop(fate: 'passOn' | 'drop'): void {
    if (this.#keys && fate === 'passOn') waiting.set(this.#app.device, this.#keys);
    this.#keys = undefined;
  }

  #replay(): void {
    const app = this.#app;
    const keys = waiting.get(app.device) ?? [];
    while (app.running && keys.length > 0) app.press(keys.shift()!);
  }
}
