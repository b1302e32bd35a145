import type { Size } from '@mullion/core';
import { realNow } from './agent/real-time.ts';

/** Something that the test did, or waited for. */
export interface Step {
  name: string;
  /** Waits and matchers are not actions. */
  readonly isAction: boolean;
  /** What it typed into a program that cannot say whether that was a secret. */
  readonly typed?: string | undefined;
  /** The milliseconds by which it moved the app's clock. */
  readonly advance?: number | undefined;
}

type Happening =
  | { readonly kind: 'output'; readonly text: string; readonly isClockFrozen: boolean }
  | { readonly kind: 'resize'; readonly size: Size }
  | { readonly kind: 'step'; readonly step: Step }
  | { readonly kind: 'input' | 'close' };

export type RecordedEvent = Happening & {
  /** Since the program was started. */
  readonly ms: number;
};

/** The characters of output that are kept. A program that prints for ever must not fill the heap. */
const LIMIT = 50_000_000;

/**
 * All that a program has written and that the test has done, with its times. No screen is kept:
 * they are made again from the output when a report or a moving picture needs them.
 */
export class Recording {
  readonly size: Size;
  readonly events: RecordedEvent[] = [];
  /** The time after which output is no longer kept. */
  wholeUntil: number = Infinity;
  readonly #started = realNow();
  #length = 0;

  constructor({ width, height }: Size) {
    this.size = { width, height };
  }

  get isWhole(): boolean {
    return this.#length <= LIMIT;
  }

  add(happening: Happening): void {
    const ms = realNow() - this.#started;
    if (happening.kind === 'output') this.#length += happening.text.length;

    if (happening.kind === 'output' && !this.isWhole)
      this.wholeUntil = Math.min(this.wholeUntil, ms);
    else this.events.push(Object.assign(happening, { ms }));
  }

  actions(): string[] {
    return this.events.flatMap((event) => (isAction(event) ? [event.step.name] : []));
  }

  output(): string {
    this.checkWhole();
    return outputOf(this.events);
  }

  /** What was written since the last action, or all that was kept if that is only white space. */
  latestOutput(): string {
    const latest = outputOf(this.events.slice(this.events.findLastIndex(isAction) + 1));
    return latest.trim() === '' ? outputOf(this.events) : latest;
  }

  /** In asciicast v2, with a marker for each action. */
  toAsciicast(): string {
    this.checkWhole();

    const header = { version: 2, ...this.size, env: { TERM: 'xterm-256color' } };
    const lines = this.events.flatMap((event) => {
      const seconds = Math.round(event.ms * 1000) / 1e6;
      if (event.kind === 'output') return [[seconds, 'o', event.text]];
      if (event.kind === 'resize')
        return [[seconds, 'r', `${event.size.width}x${event.size.height}`]];
      return isAction(event) ? [[seconds, 'm', event.step.name]] : [];
    });
    return [header, ...lines].map((line) => `${JSON.stringify(line)}\n`).join('');
  }

  checkWhole(): void {
    if (this.isWhole) return;
    throw new RangeError(`The program wrote more than the ${LIMIT} characters that are kept.`);
  }
}

function isAction(event: RecordedEvent): event is RecordedEvent & { kind: 'step' } {
  return event.kind === 'step' && event.step.isAction;
}

function outputOf(events: readonly RecordedEvent[]): string {
  return events.map((event) => (event.kind === 'output' ? event.text : '')).join('');
}
