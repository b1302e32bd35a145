import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import { normalizeKey } from '../input/keys.ts';
import { type Dispose, Emitter } from './emitter.ts';
import type { KeyEvent } from './events.ts';

/** Handles a key. Returning `false` says that it did not after all, and the key goes on. */
export type KeyHandler = (event: KeyEvent) => unknown;

export type BindOptions = Options<{
  /** A word or two for key hints and help. A binding without one is not listed. */
  description: string;
}>;

/** A binding as help shows it. */
export interface Binding {
  readonly keys: readonly string[];
  readonly description: string;
}

export interface BoundKeys {
  readonly keys: readonly string[];
  readonly description: string | undefined;
  readonly handler: KeyHandler;
}

export const BINDINGS: unique symbol = Symbol('bindings');
export const BINDINGS_CHANGED: unique symbol = Symbol('bindings changed');

const NONE: readonly BoundKeys[] = [];
const optionsRule = is.shape({ description: is.string });

/** What input is routed through: a widget or the app. */
export abstract class InputTarget<Events> extends Emitter<Events> {
  /** @internal */
  [BINDINGS]: readonly BoundKeys[] = NONE;

  /** @internal */
  abstract [BINDINGS_CHANGED](): void;

  /**
   * Runs a handler for a key, or for any of several, when it gets here. The newest binding wins.
   *
   * @example app.bind('q', () => app.exit(), { description: 'quit' });
   */
  bind(keys: string | readonly string[], handler: KeyHandler, options?: BindOptions): Dispose {
    check('bind: handler', handler, is.callback);
    check('bind: options', options ?? {}, optionsRule);

    const bound: BoundKeys = {
      keys: [keys].flat().map(normalizeKey),
      description: options?.description ?? undefined,
      handler,
    };
    this.#setBindings([...this[BINDINGS], bound]);
    return () => this.#setBindings(this[BINDINGS].filter((other) => other !== bound));
  }

  #setBindings(bindings: readonly BoundKeys[]): void {
    this[BINDINGS] = bindings;
    this[BINDINGS_CHANGED]();
  }
}
