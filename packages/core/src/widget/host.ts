import type { Options } from '../checks/options.ts';
import type { Placement } from '../layout/anchor.ts';
import type { Point, Rect } from '../screen/geometry.ts';
import type { Content } from '../text/content.ts';
import type { Binding } from './bindings.ts';
import type { Clock } from './clock.ts';
import type { Dispose } from './emitter.ts';
import type { Widget } from './widget.ts';

export type OpenOptions =
  | Options<{
      /**
       * A modal is centred, dims what is under it and traps the focus. Toasts stack at the bottom
       * right, above all else, and leave the focus alone. A screen takes the whole terminal, even
       * from an inline app, and what it covers keeps its state and gets no input. A preview
       * shows what is about to be printed, above an inline app. It closes before the last frame.
       * @defaultValue `'modal'`
       */
      layer: 'modal' | 'screen' | 'toast' | 'preview';
    }>
  | ({
      /** A popup sits beside its anchor, and closes on a click elsewhere or when the anchor goes. */
      layer: 'popup';
      /** A widget, or a cell or a rectangle of the screen. */
      anchor: Widget | Point | Rect;
    } & Options<{
      /** @defaultValue `'below'` */
      placement: Placement;
    }>);

/** The app, as its widgets see it. */
export interface Host {
  readonly clock: Clock;
  readonly mode: 'fullscreen' | 'inline';
  readonly root: Widget;
  readonly focused: Widget | undefined;

  /** Calls back at an interval while the app runs. */
  every(ms: number, callback: () => unknown): Dispose;

  /** Calls back once after a delay, unless the app ends first. */
  after(ms: number, callback: () => unknown): Dispose;

  /**
   * Shows a widget in a layer of its own. Resolves with what is passed to `close`, or with
   * `undefined` when the layer is dismissed.
   */
  open<Result = unknown>(widget: Widget, options?: OpenOptions): Promise<Result | undefined>;

  /** Closes the layer that a widget is in. */
  close(widget: Widget, result?: unknown): void;

  /** Whether a widget is mounted, and neither hidden, inside one that is, nor under a screen. */
  shows(widget: Widget): boolean;

  /** The described bindings that a key could reach now, the focused widget's first. */
  bindings(): Binding[];

  /** Acts as if a key had been pressed. It is spelt as for `bind`. */
  press(key: string): void;

  /** Listens for a change to what `bindings()` returns, or for the app's end. */
  on(type: 'bindingsChange' | 'exit', listener: () => unknown): Dispose;

  /**
   * Writes text, spans or a widget once, in order with `console.log`: above an inline app, and after
   * a full-screen one. A widget is drawn as it is now, at its natural height.
   */
  print(content: Content | Widget): void;

  /**
   * Asks the terminal to put text on the user's clipboard. Returns `false` if it could not ask: past
   * 750,000 bytes, in a pipe, or on the Linux console.
   */
  copy(text: string): boolean;

  /** Acts as if a handler had thrown an error: the app ends, unless an `error` listener takes it. */
  reportError(error: unknown): void;

  bell(): void;

  exit(): void;
}
