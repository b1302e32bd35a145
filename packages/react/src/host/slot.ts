import { Box, type Widget } from '@mullion/core';
import { Instance, type Props, type Tree } from './instance.ts';

type SlotProps = {
  /** Which element of its parent's props it holds. */
  readonly path?: string;
  /** Told of each widget that it comes to, and of `undefined` before the last is put to other use. */
  readonly onWidget?: (widget: Widget | undefined) => void;
};

/** Makes one widget of its children, for somewhere other than its parent's children: a prop, or a layer. */
export class Slot extends Instance {
  readonly widget = undefined;
  props: SlotProps;
  #held: Widget | undefined;
  /** Made when there is first more than one child, or none. It then stays, and so does the focus. */
  #box: Box | undefined;

  constructor(tree: Tree, props: Props) {
    super(tree);
    this.props = props;
  }

  /** The widget that it last came to. */
  get held(): Widget | undefined {
    return this.#held;
  }

  override update(props: Props): void {
    this.props = props;
  }

  override touch(): void {
    if (this.props.path === undefined) super.touch();
    else this.parent?.touch();
  }

  override sync(): void {
    this.resolve();
  }

  /** Its one child, or else a `Box` of them. */
  resolve(): Widget {
    const widgets = this.childWidgets();
    if (widgets.length !== 1) this.#box ??= new Box();

    const widget = this.#box ?? widgets[0]!;
    const replaced = this.#held !== undefined && widget !== this.#held;
    const focused = replaced ? this.#held!.app?.focused : undefined;
    this.#held = widget;

    if (replaced) this.props.onWidget?.(undefined);
    if (this.#box) this.#box.children = widgets;
    if (widget.contains(focused)) focused!.focus();
    if (replaced) this.props.onWidget?.(widget);
    return widget;
  }
}
