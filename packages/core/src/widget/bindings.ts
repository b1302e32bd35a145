import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import type { KeyInput } from '../input/events.ts';
import { normalizeKeys } from '../input/keys.ts';
import { type Dispose, Emitter, type UiEvent } from './emitter.ts';

/** Handles a key. Returning `false` says that it did not after all, and the key goes on. */
export type KeyHandler<Target> = (event: UiEvent<Target> & KeyInput) => unknown;

export type BindOptions = Options<{
  /** A word or two for key hints and help. A binding without one is not listed. */
  description: string;
  /**
   * Hints with a higher one come first. The keys that the built-in widgets bind have less than 0.
   * @defaultValue `0`
   */
  priority: number;
  /** The binding acts, and is listed, only while this returns true. */
  when: () => boolean;
}>;

/** A binding as help shows it. */
export interface Binding {
  readonly keys: readonly string[];
  readonly description: string;
  /** Left out where it is 0. */
  readonly priority?: number | undefined;
  /** In the middle of a sequence, the keys that have been pressed. `keys` are then what is left. */
  readonly after?: string | undefined;
}

export interface BoundKeys<Target> {
  readonly keys: readonly string[];
  readonly description: string | undefined;
  readonly priority?: number | undefined;
  readonly when?: (() => boolean) | undefined;
  readonly handler: KeyHandler<Target>;
}

export const BINDINGS: unique symbol = Symbol('bindings');
export const BINDINGS_CHANGED: unique symbol = Symbol('bindings changed');

const NONE: readonly never[] = [];
const optionsRule = is.shape({ description: is.string, priority: is.number(), when: is.callback });

/** What input is routed through: a widget or the app. `Target` is what its events begin at. */
export abstract class InputTarget<Events, Target> extends Emitter<Events> {
  /** @internal */
  [BINDINGS]: readonly BoundKeys<Target>[] = NONE;

  /** @internal */
  abstract [BINDINGS_CHANGED](): void;

  /**
   * Runs a handler for a key, or for any of several, when it gets here. The newest binding wins.
   * Keys with spaces between them, such as `'g g'`, are a sequence.
   *
   * @example app.bind('q', () => app.exit(), { description: 'quit' });
   */
  bind(
    keys: string | readonly string[],
    handler: KeyHandler<Target>,
    options?: BindOptions,
  ): Dispose {
    check('bind: handler', handler, is.callback);
    check('bind: options', options ?? {}, optionsRule);

    const bound: BoundKeys<Target> = {
      keys: [keys].flat().map((each) => normalizeKeys(each).join(' ')),
      description: options?.description ?? undefined,
      priority: options?.priority ?? 0,
      when: options?.when ?? undefined,
      handler,
    };
    this.#setBindings([...this[BINDINGS], bound]);
    return () => this.#setBindings(this[BINDINGS].filter((other) => other !== bound));
  }

  #setBindings(bindings: readonly BoundKeys<Target>[]): void {
    this[BINDINGS] = bindings;
    this[BINDINGS_CHANGED]();
  }
}
