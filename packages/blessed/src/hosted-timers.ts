import { interceptTimers, preferring } from './globals.ts';
import type { Element, Screen } from './library.ts';

interface Message extends Element {
  display(...details: unknown[]): void;
  log(...details: unknown[]): void;
}

/** The timers of a hosted screen, which would otherwise keep the process alive after it. */
export class HostedTimers {
  readonly #screen: Screen;
  readonly #timers = new Set<NodeJS.Timeout | undefined>();
  /** These keep their own timers, which go on even when they are detached. */
  readonly #spinners = new Set<Element>();

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** Runs code, and takes charge of the intervals that it starts: a carousel's, or a dashboard's. */
  own<Result>(action: () => Result): Result {
    return interceptTimers(
      'setInterval',
      (start) =>
        (callback, ...rest) => {
          const timer = start(
            (...values) => preferring(this.#screen, () => callback(...values)),
            ...rest,
          );
          this.#timers.add(timer);
          return timer;
        },
      action,
    );
  }

  /** Takes charge of the timers that an element will start. */
  watch(element: Element): void {
    if (element.type === 'loading') this.#spinners.add(element);
    if (element.type === 'message') this.#watchMessage(element as Message);
  }

  stop(): void {
    for (const { data } of this.#spinners) clearInterval(data.timer);
    clearInterval(this.#screen._cursorBlink);
    for (const timer of this.#timers) clearTimeout(timer);
  }

  #watchMessage(message: Message): void {
    const display = message.display.bind(message);

    message.display = (...details) => {
      // Its own timer is the last thing that it starts. Any before that are not its own.
      let last: NodeJS.Timeout | undefined;
      interceptTimers(
        'setTimeout',
        (start) =>
          (callback, ...rest) => {
            const timer = start(
              (...values) => {
                this.#timers.delete(timer);
                callback(...values);
              },
              ...rest,
            );
            last = timer;
            return timer;
          },
        () => display(...details),
      );
      this.#timers.add(last);
    };
    message.log = message.display;
  }
}
