import type { Size } from '@mullion/core';
import { realNow } from './agent/real-time.ts';

type Event = [seconds: number, kind: 'o' | 'r' | 'm', data: string];

/** The characters of output that are kept. A program that prints for ever must not fill the heap. */
const LIMIT = 50_000_000;

/** All that a program has written and that the test has done, with its times. */
export class Recording {
  readonly #size: Size;
  readonly #started = realNow();
  readonly #events: Event[] = [];
  #length = 0;

  constructor({ width, height }: Size) {
    this.#size = { width, height };
  }

  addOutput(text: string): void {
    this.#length += text.length;
    if (this.#length <= LIMIT) this.#add('o', text);
  }

  addResize({ width, height }: Size): void {
    this.#add('r', `${width}x${height}`);
  }

  addAction(name: string): void {
    this.#add('m', name);
  }

  actions(): string[] {
    return this.#dataOf('m');
  }

  output(): string {
    this.#checkWhole();
    return this.#dataOf('o').join('');
  }

  /** In asciicast v2, with a marker for each action. */
  toAsciicast(): string {
    this.#checkWhole();
    const header = { version: 2, ...this.#size, env: { TERM: 'xterm-256color' } };
    return [header, ...this.#events].map((line) => `${JSON.stringify(line)}\n`).join('');
  }

  #add(kind: Event[1], data: string): void {
    this.#events.push([Math.round((realNow() - this.#started) * 1000) / 1e6, kind, data]);
  }

  #dataOf(wanted: Event[1]): string[] {
    return this.#events.filter(([, kind]) => kind === wanted).map(([, , data]) => data);
  }

  #checkWhole(): void {
    if (this.#length <= LIMIT) return;
    throw new RangeError(`The program wrote more than the ${LIMIT} characters that are kept.`);
  }
}
