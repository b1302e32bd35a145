import { intersect, isEmpty, type Rect } from '../screen/geometry.ts';
import { raise } from '../widget/emitter.ts';
import type { Widget } from '../widget/widget.ts';
import { type Anchor, Layer, type LayerKind } from './layer.ts';
import { Node } from './node.ts';
import type { Scene } from './scene.ts';

/** The open layers: their order, and which of them input can reach. */
export class LayerStack {
  /** From the bottom to the top. The array is replaced, never changed. */
  layers: readonly Layer[] = [];
  /** The top screen and those over it, or all where there is none. */
  shown: readonly Layer[] = [];
  /** The layers that keys can reach, from the top down to the first modal or screen. */
  reachable: readonly Layer[] = [];

  readonly #scene: Scene;
  /** The popups whose widget has been in sight. */
  readonly #seen = new WeakSet<Layer>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  get hasScreen(): boolean {
    return this.shown[0]?.kind === 'screen';
  }

  /** Resolves with the layer's result when it closes. */
  open(widget: Widget, kind: LayerKind, anchor?: Anchor): Promise<unknown> {
    const owned = anchor && { ...anchor, owner: this.#ownerAt(anchor.to) };
    const layer = new Layer(this.#scene, kind, widget, owned);
    this.#scene.focus.opening(layer);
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

    this.#restack(
      this.layers.filter((other) => other !== layer),
      layer,
    );
    layer.free();
    layer.resolve(result);
  }

  closeAll(): void {
    for (const layer of this.layers.toReversed()) this.close(layer);
  }

  /** Closes the screens, and the dialogs over them. */
  closeScreens(): void {
    const first = this.layers.findIndex((layer) => layer.kind === 'screen');
    if (first >= 0) for (const layer of this.layers.slice(first).reverse()) this.close(layer);
  }

  /** Closes the popups that belong to a node, or to one inside it. */
  closeOwnedBy(node: Node): void {
    for (const layer of this.layers)
      if (layer.anchor?.owner?.ancestry().includes(node)) this.close(layer);
  }

  /** Closes the popups whose widget has been scrolled out of sight. */
  closeScrolledAway(): void {
    for (const layer of this.layers) {
      const owner = layer.anchor?.owner;
      if (!owner) continue;

      if (!isEmpty(owner.visible)) this.#seen.add(layer);
      else if (this.#seen.has(layer) && !isEmpty(owner.bounds)) this.close(layer);
    }
  }

  isBehindModal(layer: Layer): boolean {
    return this.layers.indexOf(layer) < this.#topModal();
  }

  /** A popup at a place on the screen belongs to the focused widget if that is there, or to the dialog. */
  #ownerAt(place: Node | Rect): Node | undefined {
    const candidates = [this.#scene.focus.current, this.layers[this.#topModal()]?.root];
    return place instanceof Node
      ? place
      : candidates.find((node) => node && !isEmpty(intersect(node.bounds, place)));
  }

  #topModal(): number {
    return this.layers.findLastIndex(trapsInput);
  }

  /** A popup goes over its anchor's layer and under the next modal. Toasts stay on top. */
  #indexFor({ kind, anchor }: Layer): number {
    if (kind === 'base') return 0;
    if (kind === 'preview')
      return 1 + this.layers.findLastIndex((other) => other.kind === 'base' || other.kind === kind);

    const owner = anchor?.to instanceof Node ? this.layers.indexOf(anchor.to.layer) : Infinity;
    const ceiling = this.layers.findIndex(
      (other, index) => other.kind === 'toast' || (trapsInput(other) && index > owner),
    );
    return kind === 'toast' || ceiling < 0 ? this.layers.length : ceiling;
  }

  #restack(layers: readonly Layer[], changed: Layer): void {
    const topScreen = layers.findLastIndex((layer) => layer.kind === 'screen');
    for (const [index, layer] of layers.entries()) layer.covered = index < topScreen;

    this.layers = layers;
    this.shown = layers.filter((layer) => !layer.covered);
    this.reachable = layers
      .slice(Math.max(0, this.#topModal()))
      .filter(({ kind }) => kind !== 'toast' && kind !== 'preview')
      .reverse();

    if (trapsInput(changed)) this.#scene.repaint();
    this.#scene.relayout();
    this.#scene.routeChanged();
  }
}

function trapsInput({ kind }: Layer): boolean {
  return kind === 'modal' || kind === 'screen';
}
