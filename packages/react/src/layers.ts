import type { App, Dispose, OpenOptions, Point, Rect, Widget } from '@mullion/core';
import type { Context, ReactElement, ReactNode, RefObject } from 'react';
import { useApp, useLatest } from './hooks.ts';
import { warnOfLayerHandlers } from './host/handlers.ts';
import type { Slot } from './host/slot.ts';
import { React } from './peers.ts';

export interface ModalProps {
  /** One element, such as a `Box` with a border or a `Dialog`. */
  children?: ReactNode;
  /**
   * The user wants it closed: by Escape, a dialog's button, or a click beside a popup. It stays
   * open until it is no longer rendered.
   */
  onClose?: ((event: { readonly result: unknown }) => unknown) | undefined;
}

export interface PopupProps extends ModalProps {
  /** A ref to a widget, or a cell or a rectangle of the screen. */
  anchor: RefObject<Widget | null> | Point | Rect;
  /** @defaultValue `'below'` */
  placement?: Extract<OpenOptions, { layer: 'popup' }>['placement'];
}

type Scope = 'base' | Widget | undefined;

/** The root of the layer that a component is in, or `undefined` while that layer is not open. */
export const LayerContext: Context<Scope> = React.createContext<Scope>('base');

/** Opens a layer that only what this returns can close. The user's attempts go to `dismissed`. */
function open(
  app: App,
  widget: Widget,
  options: OpenOptions,
  dismissed: (result: unknown) => void,
): Dispose {
  let wanted = true;
  const closed = app.open(widget, options);
  const stopListening = widget.on('beforeClose', (event) => {
    if (wanted && !event.defaultPrevented) dismissed(event.result);
    event.defaultPrevented = wanted;
  });
  // A popup goes with its anchor, and nothing is asked first.
  void closed.then((result) => wanted && app.running && dismissed(result));

  return () => {
    if (!wanted) return;

    wanted = false;
    app.close(widget);
    stopListening();
  };
}

/** `options` is `undefined` while the layer has nowhere to be. */
function useLayer({ children, onClose }: ModalProps, options?: OpenOptions): ReactElement {
  const app = useApp();
  const isUnderOpen = React.useContext(LayerContext) !== undefined;
  const latest = useLatest(onClose);
  const slot = React.useRef<Slot>(null);
  const close = React.useRef<Dispose>(undefined);
  const [replacement, setReplacement] = React.useState<Widget>();
  const [root, setRoot] = React.useState<Widget>();

  // `Suspense` undoes layout effects when it hides their component, and so closes the layer.
  React.useLayoutEffect(() => {
    if (!options || !isUnderOpen || !app.running) return;

    const widget = slot.current!.resolve();
    close.current = open(app, widget, options, (result) => latest.current?.({ result }));
    setRoot(widget);
    return close.current;
  }, [app, options, isUnderOpen, replacement]);

  const onWidget = (widget: Widget | undefined): void =>
    widget ? setReplacement(widget) : close.current?.();

  const content = React.createElement('slot', { ref: slot, onWidget } as object, children);
  return React.createElement(LayerContext, { value: root }, content);
}

const MODAL: OpenOptions = { layer: 'modal' };

/**
 * Shows its children in the middle of the screen for as long as it is rendered. It dims what is
 * under it, traps the focus, and gives the focus back.
 *
 * @example {open && <Modal onClose={() => setOpen(false)}><Box border="round">...</Box></Modal>}
 */
export function Modal(props: ModalProps): ReactElement {
  warnOfLayerHandlers('Modal', props);
  return useLayer(props, MODAL);
}

const SCREEN: OpenOptions = { layer: 'screen' };

/**
 * Shows its children on the whole terminal for as long as it is rendered, even in an inline app.
 * What it covers keeps its state and gets no keys.
 *
 * @example {open && <FullScreen onClose={() => setOpen(false)}><Details /></FullScreen>}
 */
export function FullScreen(props: ModalProps): ReactElement {
  warnOfLayerHandlers('FullScreen', props);
  // The column is the layer's root for good, so a child that is replaced does not close the screen.
  const children = React.createElement('Box', null, props.children);
  return useLayer({ ...props, children }, SCREEN);
}

/**
 * Shows its children beside an anchor for as long as it is rendered.
 *
 * @example {open && <Popup anchor={button} onClose={() => setOpen(false)}><Choices /></Popup>}
 */
export function Popup(props: PopupProps): ReactElement {
  warnOfLayerHandlers('Popup', props);
  const { anchor, placement } = props;
  if (typeof anchor !== 'object' || anchor === null) {
    throw new TypeError('Popup.anchor must be a ref to a widget, a point or a rectangle.');
  }

  // A ref says nothing when it changes, and a later sibling's is not set yet in a layout effect.
  const [widget, setWidget] = React.useState<Widget>();
  const isRef = 'current' in anchor;
  React.useEffect(() => {
    if (isRef) setWidget(anchor.current?.app ? anchor.current : undefined);
  });

  const to = isRef ? widget : anchor;
  const options = React.useMemo<OpenOptions | undefined>(
    () => to && { layer: 'popup', anchor: to, placement },
    [isRef ? widget : JSON.stringify(anchor), placement],
  );
  return useLayer(props, options);
}
