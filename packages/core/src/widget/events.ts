import type { KeyInput, MouseInput, PasteInput } from '../input/events.ts';
import type { NoDetails, UiEvent } from './emitter.ts';
import type { Widget } from './widget.ts';

export interface RoutedEvent {
  /** The focused widget, or for the mouse the one under it. */
  readonly target: Widget;
}

export interface MouseDetails extends Omit<MouseInput, 'action'>, RoutedEvent {
  /** A `'click'` follows an `'up'` on the widget that had the `'down'`, unless the mouse was dragged. */
  readonly action: MouseInput['action'] | 'click';
  /** The cell in the coordinates that the listening widget draws in. For the app, the screen's. */
  localX: number;
  localY: number;
  /** In a click, how many came in a quick row: 2 for a double click. */
  readonly clicks: number;
}

export type KeyEvent = UiEvent<Widget> & KeyInput;
export type PasteEvent = UiEvent<Widget> & PasteInput;
export type MouseEvent = UiEvent<Widget> & MouseDetails;

/** Input goes to a widget, then to each of its ancestors, then to the app. */
export interface InputEvents {
  key: KeyInput & RoutedEvent;
  paste: PasteInput & RoutedEvent;
  mouse: MouseDetails;
}

export interface WidgetEvents extends InputEvents {
  /** The widget has joined a running app. */
  mount: NoDetails;
  /** The widget has left the app, or the app has ended. */
  unmount: NoDetails;
  focus: NoDetails;
  blur: NoDetails;
  /** The mouse has come over the widget or one inside it. */
  mouseEnter: NoDetails;
  mouseLeave: NoDetails;
  /** The room inside the border and padding has a new size. The frame is not painted yet. */
  resize: { readonly width: number; readonly height: number };
  /** `scrollSize` has changed, in a widget that scrolls. The frame is not painted yet. */
  scrollResize: NoDetails;
  /** `scrollX` or `scrollY` has a new value. */
  scroll: NoDetails;
  /** The layer that this widget is the root of is about to close. Can be cancelled. */
  beforeClose: { readonly result: unknown };
}
