import type { Rect } from '../screen/geometry.ts';
import type { PropertyEffect } from './properties.ts';

export const MOUNT: unique symbol = Symbol('mount');

/** All that a widget knows of being in a running app. Rectangles are in the screen's coordinates. */
export interface Mount<App, Child> {
  readonly host: App;
  readonly bounds: Rect;
  /** The part of `bounds` that is not clipped. */
  readonly visible: Rect;
  readonly content: Rect;
  /** All that can be scrolled through. */
  readonly sheet: Rect;
  readonly focused: boolean;
  readonly hovered: boolean;
  readonly printing: boolean;
  /** Whether the widget has the nearest border around the focus. */
  readonly framesFocus: boolean;

  /** A child is new at `index`, or has moved there. */
  adopt(child: Child, index: number): void;
  unmount(): void;
  /** Makes a change to the children count as one, however many steps it takes. */
  rearrange(change: () => void): void;
  /** A property has a new value. */
  update(name: string, effect: PropertyEffect): void;
  invalidate(effect: PropertyEffect): void;
  bindingsChanged(): void;
  loadingChanged(): void;
  focus(): void;
  blur(): void;
  reveal(): void;
}
