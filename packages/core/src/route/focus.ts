import type { Layer } from '../arrange/layer.ts';
import type { LayerStack } from '../arrange/layer-stack.ts';
import type { Node } from '../arrange/node.ts';
import type { Scene } from '../arrange/scene.ts';
import { raise } from '../widget/emitter.ts';
import { wantFocus } from '../widget/widget.ts';

/** Which widget has the focus, and where it goes next. */
export class Focus {
  current: Node | undefined;
  /** Without a keyboard nothing has the focus, so that nothing is drawn as if it had. */
  enabled = true;

  readonly #scene: Scene;
  readonly #stack: LayerStack;
  /** Where the focus goes back to when each layer closes. */
  readonly #before = new WeakMap<Layer, Node | undefined>();
  #frame: Node | undefined;

  constructor(scene: Scene, stack: LayerStack) {
    this.#scene = scene;
    this.#stack = stack;
  }

  /** Does nothing if the node is hidden, disabled or behind a modal. */
  moveTo(node: Node | undefined): void {
    const before = this.current;
    if (!this.enabled || node === before || (node && !this.#canHold(node))) return;

    this.current = node;
    if (before) {
      before.focused = false;
      before.invalidate('paint');
    }
    if (node) {
      node.focused = true;
      node.invalidate('paint');
      this.#scene.reveal(node);
    }
    this.#moveFrame();
    this.#scene.routeChanged();

    if (before) raise(before.widget, 'blur');
    if (node?.focused) raise(node.widget, 'focus');
  }

  /** Goes to the next or the previous stop of the layer that has the keyboard. */
  step(direction: 1 | -1): void {
    const nodes = (this.current?.layer ?? this.#stack.reachable[0])?.root.subtree() ?? [];
    if (direction < 0) nodes.reverse();

    const next = this.current ? nodes.indexOf(this.current) + 1 : 0;
    const stop = [...nodes.slice(next), ...nodes.slice(0, next)].find(isStop);
    if (stop) this.moveTo(stop);
  }

  /** Goes to the nearest stop at or above a node that was clicked. */
  clicked(node: Node): void {
    const stop = node.ancestry().find(isStop);
    if (stop) this.moveTo(stop);
  }

  /** Of nodes just mounted, the last that asked gets the focus; or else the first stop, if it is free. */
  arrived(nodes: readonly Node[]): void {
    const layer = nodes[0]!.layer;
    const asked = nodes.filter((node) => wantFocus.delete(node.widget)).at(-1);
    if (asked) this.moveTo(asked);

    const opens = nodes[0] === layer.root && layer.kind !== 'base' && this.current?.layer !== layer;
    if (layer.kind !== 'toast' && (opens || !this.current)) this.#enter(nodes);
    this.review();
  }

  opening(layer: Layer): void {
    this.#before.set(layer, this.current);
  }

  /** Returns what gives the focus back after the layer has gone. */
  closing(layer: Layer): () => void {
    const before = (this.current?.layer ?? layer) === layer ? this.#before.get(layer) : undefined;
    return () => {
      if (before) this.moveTo(before);
      this.review();
    };
  }

  /** Moves the focus on if its widget can no longer hold it. */
  review(): void {
    const { current } = this;
    if (current && !this.#canHold(current)) {
      // It stays as near as it can: in the closest ancestor that still has a stop.
      const nearby = current
        .ancestry()
        .filter((node) => node.mounted)
        .flatMap((node) => node.subtree());
      this.moveTo(nearby.find((node) => isStop(node) && this.#canHold(node)));
    }
    this.#moveFrame();
  }

  #enter(nodes: readonly Node[]): void {
    const stop = nodes.find(isStop);
    if (stop) this.moveTo(stop);
  }

  #canHold(node: Node): boolean {
    return node.usable && node.props.focusable !== false && !this.#stack.isBehindModal(node.layer);
  }

  #moveFrame(): void {
    const frame = this.current?.ancestry().find((node) => node.props.border !== 'none');
    if (frame === this.#frame) return;

    for (const node of [this.#frame, frame]) {
      if (!node) continue;
      node.framesFocus = node === frame;
      node.invalidate('paint');
    }
    this.#frame = frame;
  }
}

function isStop(node: Node): boolean {
  return (node.props.focusable ?? node.widget.takesFocus()) && node.usable;
}
