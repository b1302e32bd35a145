import {
  is,
  type KeyEvent,
  normalizeKey,
  type Options,
  type Properties,
  type Rule,
  type Size,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';

export interface TerminalBaseProps extends WidgetProps {
  /**
   * The key after this one goes to the app, so that Tab and the app's bindings can always be
   * reached. Pressed twice, it goes to the program.
   * @defaultValue `'ctrl+]'`
   */
  prefixKey: string;
  /**
   * Keys that always go to the app.
   * @defaultValue `[]`
   */
  reservedKeys: readonly string[];
}

const NATURAL_SIZE: Size = { width: 80, height: 24 };

const keyRule: Rule = {
  expected: "a key such as 'ctrl+a' or 'f10'",
  test(value) {
    try {
      return normalizeKey(value as string) !== '';
    } catch {
      return false;
    }
  },
};

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface TerminalBase<P, Events> extends TerminalBaseProps {}

/**
 * A panel for a program that expects a terminal to itself. Such a program needs its size before it
 * starts, and may want every key.
 */
export abstract class TerminalBase<
  P extends TerminalBaseProps,
  Events extends WidgetEvents = WidgetEvents,
> extends Widget<P, Events> {
  static override readonly properties: object = {
    prefixKey: { rule: keyRule, default: 'ctrl+]', affects: 'nothing' },
    reservedKeys: { rule: is.array(keyRule), default: [], affects: 'nothing' },
  } satisfies Properties<TerminalBaseProps>;

  #launched = false;
  #prefixed = false;
  /** What starting or resizing threw. `draw` throws it again, so that it spoils only this panel. */
  #failure: { readonly error: unknown } | undefined;

  constructor(options?: Options<P>) {
    super(options);
    this.on('resize', () => this.#resized());
    this.on('unmount', () => this.#stop());
    this.on('key', (event) => {
      if (this.#takes(event)) event.stopPropagation();
    });
    this.on('blur', () => {
      this.#prefixed = false;
    });
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(room: Size): Size {
    return {
      width: Math.min(room.width, NATURAL_SIZE.width),
      height: Math.min(room.height, NATURAL_SIZE.height),
    };
  }

  override draw(view: View): void {
    if (this.#failure) throw this.#failure.error;
    this.show(view);
  }

  /** Starts the program. This waits until the panel has room. */
  protected abstract launch(size: Size): void;

  /** Tells the program of a new size, which is never empty. */
  protected abstract fit(size: Size): void;

  protected abstract show(view: View): void;

  /** Gives the program a key, and returns whether the key ends there. */
  protected abstract press(event: KeyEvent): boolean;

  /** Ends the program, or whatever part of it was started. */
  protected abstract end(): void;

  protected relaunch(): void {
    this.#stop();
    this.#resized();
  }

  #resized(): void {
    const { width, height } = this.contentBounds;
    if (width === 0 || height === 0) return;

    const launched = this.#launched;
    this.#launched = true;
    this.#failure = undefined;
    try {
      if (launched) this.fit({ width, height });
      else this.launch({ width, height });
    } catch (error) {
      // The next size gets a fresh start.
      this.#stop();
      this.#failure = { error };
    }
    this.invalidate();
  }

  #stop(): void {
    this.#launched = false;
    this.#failure = undefined;
    this.end();
  }

  #takes(event: KeyEvent): boolean {
    if (event.target !== this) return false;

    const matches = (key: string): boolean => normalizeKey(key) === event.key;
    const prefixed = this.#prefixed;
    this.#prefixed = !prefixed && matches(this.prefixKey);

    if (matches(this.prefixKey)) return !prefixed || this.press(event);
    return !prefixed && !this.reservedKeys.some(matches) && this.press(event);
  }
}
