const KEPT_FRAMES = 120;

export interface Frame {
  readonly ms: number;
  readonly bytes: number;
}

/** What the app's latest frames cost. */
export class FrameCosts {
  readonly #frames: Frame[] = [];
  #count = 0;

  add({ ms, bytes }: Frame): void {
    this.#count++;
    if (this.#frames.push({ ms, bytes }) > KEPT_FRAMES) this.#frames.shift();
  }

  summary(): string {
    const last = this.#frames.at(-1);
    if (!last) return 'no frames yet';

    const times = this.#frames.map(({ ms }) => ms).sort((a, b) => a - b);
    const time = (ms: number): string => `${ms.toFixed(ms < 10 ? 2 : 0)} ms`;
    return [
      `frame ${this.#count}: ${time(last.ms)}, ${last.bytes} B`,
      `median ${time(times[times.length >> 1]!)}`,
      `worst ${time(times.at(-1)!)}`,
    ].join(' · ');
  }
}
