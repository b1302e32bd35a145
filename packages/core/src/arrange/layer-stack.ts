import { besideAnchor } from '../layout/anchor.ts';
import { type Point, rect, type Size } from '../screen/geometry.ts';
import { raise } from '../widget/emitter.ts';
import type { Widget } from '../widget/widget.ts';
import { type Anchor, Layer, type LayerKind } from './layer.ts';
import { Node } from './node.ts';
import { place } from './place.ts';
import type { Scene } from './scene.ts';

const CORNER: Point = { x: 0, y: 0 };

/** The open layers: their order, their places, and which of them input can reach. */
export class LayerStack {
  /** From the bottom to the top. The array is replaced, never changed. */
  layers: readonly Layer[] = [];
  /** The layers that keys can reach, from the top down to the first modal. */
  reachable: readonly Layer[] = [];

  readonly #scene: Scene;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Resolves with the layer's result when it closes. */
  open(widget: Widget, kind: LayerKind, anchor?: Anchor): Promise<unknown> {
    const layer = new Layer(this.#scene, kind, widget, anchor);
    this.#scene.opening(layer);
    this.#restack(this.layers.toSpliced(this.#indexFor(layer), 0, layer), layer);
    layer.root.announce();
    return layer.result;
  }

  replaceBase(widget: Widget): void {
    const [base] = this.layers;
    if (base?.root.widget === widget) return;

    if (base?.kind === 'base') this.close(base);
    widget.remove();
    this.open(widget, 'base');
  }

  /** Closes a layer unless its root objects. */
  requestClose(layer: Layer, result?: unknown): void {
    const event = raise(layer.root.widget, 'beforeClose', { result });
    if (!event.defaultPrevented) this.close(layer, result);
  }

  close(layer: Layer, result?: unknown): void {
    if (!this.layers.includes(layer)) return;

    const closed = this.#scene.closing(layer);
    this.#restack(
      this.layers.filter((other) => other !== layer),
      layer,
    );
    layer.free();
    closed();
    layer.resolve(result);
  }

  closeAll(): void {
    for (const layer of this.layers.toReversed()) this.close(layer);
  }

  closeUnanchored(): void {
    for (const layer of this.layers) {
      if (layer.anchor?.to instanceof Node && !layer.anchor.to.mounted) this.close(layer);
    }
  }

  isBehindModal(layer: Layer): boolean {
    return this.layers.indexOf(layer) < this.#topModal();
  }

  /** Lays out and places each layer, and returns the rows in use: all of them, unless `natural`. */
  arrange(size: Size, natural: boolean): number {
    const screen = rect(0, 0, size.width, size.height);
    let height = natural ? 0 : screen.height;
    let toastsTop: number | undefined;

    for (const layer of this.layers) {
      const { kind, anchor } = layer;
      const own = layer.layOut(screen, natural && kind === 'base');
      const spareWidth = Math.max(0, screen.width - own.width);
      let origin = CORNER;

      if (anchor) {
        const target = anchor.to instanceof Node ? anchor.to.bounds : anchor.to;
        origin = besideAnchor(own, target, anchor.placement, screen);
      } else if (kind === 'modal') {
        origin = { x: spareWidth >> 1, y: Math.max(0, height - own.height) >> 1 };
      } else if (kind === 'toast') {
        // The last row is left to a footer.
        toastsTop = (toastsTop ?? Math.max(height - 1, own.height)) - own.height;
        origin = { x: Math.max(0, spareWidth - 1), y: toastsTop };
      }

      place(layer.root, origin.x, origin.y, screen);
      height = Math.min(screen.height, Math.max(height, origin.y + own.height));
    }
    return height;
  }

  #topModal(): number {
    return this.layers.findLastIndex((layer) => layer.kind === 'modal');
  }

  /** A popup goes over its anchor's layer and under the next modal. Toasts stay on top. */
  #indexFor({ kind, anchor }: Layer): number {
    if (kind === 'base') return 0;

    const owner = anchor?.to instanceof Node ? this.layers.indexOf(anchor.to.layer) : Infinity;
    const ceiling = this.layers.findIndex(
      (other, index) => other.kind === 'toast' || (other.kind === 'modal' && index > owner),
    );
    return kind === 'toast' || ceiling < 0 ? this.layers.length : ceiling;
  }

  #restack(layers: readonly Layer[], changed: Layer): void {
    this.layers = layers;
    this.reachable = layers
      .slice(Math.max(0, this.#topModal()))
      .filter((layer) => layer.kind !== 'toast')
      .reverse();

    if (changed.kind === 'modal') this.#scene.repaint();
    this.#scene.relayout();
    this.#scene.routeChanged();
  }
}
