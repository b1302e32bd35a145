import { boundariesAround } from './boundary.ts';
import type { Node } from './node.ts';

/** With more changes than this, one layout of everything is cheaper than one around each. */
const MAX_DISPLACED = 32;

/** What is waiting to be measured or laid out again. */
export class Backlog {
  #unmeasured: Node[] = [];
  #displaced: Node[] = [];
  #everything = true;

  get needsLayout(): boolean {
    return this.#everything || this.#displaced.length > 0;
  }

  get isEmpty(): boolean {
    return !this.needsLayout && this.#unmeasured.length === 0;
  }

  addEverything(): void {
    this.#everything = true;
  }

  addDisplaced(node: Node): void {
    if (this.#displaced.length === MAX_DISPLACED) this.#everything = true;
    else this.#displaced.push(node);
  }

  addUnmeasured(node: Node): void {
    if (node.unmeasured) return;

    node.unmeasured = true;
    this.#unmeasured.push(node);
  }

  /** Measures what is waiting for it. Each node whose answers differ is then displaced. */
  measure(): void {
    if (this.#unmeasured.length === 0) return;

    const nodes = this.#unmeasured;
    this.#unmeasured = [];
    for (const node of nodes) {
      node.unmeasured = false;
      if (node.mounted && node.flex.remeasure()) node.displace();
    }
  }

  /** Hands over the subtrees to lay out, or `undefined` for everything, and starts afresh. */
  take(): Node[] | undefined {
    const boundaries = this.#everything ? undefined : boundariesAround(this.#displaced);
    this.#everything = false;
    this.#displaced = [];
    return boundaries;
  }
}
