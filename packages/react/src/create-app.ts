import { App, type AppOptions, check, is, type Rule } from '@mullion/core';
import type { ReactElement } from 'react';
import { React } from './peers.ts';
import { Root } from './root.ts';

export type ReactAppOptions = Omit<AppOptions, 'root'>;

const elementRule: Rule = {
  expected: 'a React element, such as <Board />',
  test: (value) => React.isValidElement(value),
};

class ReactApp extends App {
  readonly #root: Root;
  /** An `exit` that was called from an effect, and waits for React to finish. */
  #leave: (() => void) | undefined;

  constructor(root: Root, options: ReactAppOptions | undefined) {
    super({ ...options, root: root.widget });
    this.#root = root;
    root.app = this;

    this.on('start', () => {
      root.mount();
      root.endIfFailed();
    });
    // The next key of the same read must meet the widgets and the handlers that this one led to.
    this.on('afterInput', () => {
      root.settle();
      root.endIfFailed();
      this.#leave?.();
    });
    this.on('exit', () => root.unmount());
  }

  override async run(): Promise<void> {
    await super.run();
    if (this.#root.failure) throw this.#root.failure.error;
  }

  /** The last frame shows the last state, even one that was set just before. */
  override exit(...args: Parameters<App['exit']>): void {
    this.#leave = undefined;
    if (this.#root.settle()) {
      super.exit(...args);
    } else {
      this.#leave = () => this.exit(...args);
      queueMicrotask(() => this.#leave?.());
    }
  }

  override flush(): void {
    this.#root.settle();
    super.flush();
  }
}

/**
 * An app that shows a React element, in a column that fills the screen. The element is mounted when
 * the app starts, and unmounted when it ends.
 *
 * @example await createApp(<Board />, { mode: 'inline' }).run();
 */
export function createApp(element: ReactElement, options?: ReactAppOptions): App {
  check('createApp: element', element, elementRule);
  check('createApp: options', options ?? {}, is.object);
  return new ReactApp(new Root(element), options);
}
