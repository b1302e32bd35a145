import type { Rect } from '../screen/geometry.ts';
import type { Host } from '../widget/host.ts';
import type { Layer } from './layer.ts';
import type { Node } from './node.ts';

/** Whom nodes and layers tell of their changes. They know nothing of what is done about them. */
export interface Scene {
  readonly host: Host;
  /** Whether the base layer is as tall as its content. */
  readonly natural: boolean;
  /** Whether it is drawn once, for `app.print`. */
  readonly printing: boolean;

  // For the next layout.
  displace(node: Node): void;
  remeasure(node: Node): void;
  relayout(): void;
  reveal(node: Node): void;
  scrolled(node: Node): void;
  /** Brings the layout up to date now. */
  layOut(): void;

  // For the next paint.
  damage(node: Node): void;
  /** A node is about to show in another rectangle. */
  moved(node: Node, to: Rect): void;
  /** A node has come, gone or changed places with another. */
  reordered(): void;
  repaint(): void;

  // For input.
  readonly focus: {
    readonly current: Node | undefined;
    ask(node: Node): void;
    release(node: Node): void;
    opening(layer: Layer): void;
    arrived(nodes: readonly Node[]): void;
    during(parent: Node, change: () => void): void;
    review(changed?: Node): void;
  };
  /** A node and all inside it have been unmounted, hidden or disabled. */
  withdrawn(node: Node): void;
  routeChanged(): void;

  // For listeners.
  /** Raises an event once the pass in hand is over, when a listener can safely change the tree. */
  notify(node: Node, type: string, details?: object): void;
  /** A widget threw while it was being measured or drawn. */
  failed(node: Node, thrown: unknown): void;
}
