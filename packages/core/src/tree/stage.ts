import { hasPoint, type Point, type Rect, type Size } from '../screen/geometry.ts';
import { boundariesAround, layOutWithin } from './boundary.ts';
import { Damage } from './damage.ts';
import { raise } from './emitter.ts';
import { Focus } from './focus.ts';
import type { Host } from './host.ts';
import { LayerStack } from './layer-stack.ts';
import type { Node } from './node.ts';
import { Painter } from './painter.ts';
import { reveal } from './place.ts';
import type { Widget } from './widget.ts';

/** What the stage tells whoever runs it. */
export interface StageListener {
  /** Something has changed, and a frame is due. */
  invalidated(): void;
  routeChanged(): void;
  /** A widget threw while it was being measured or drawn. */
  failed(widget: Widget, error: Error): void;
}

/** Listeners may change the layout in answer to it. After this many rounds, the next frame goes on. */
const MAX_LAYOUT_ROUNDS = 8;
/** With more changes than this, one layout of everything is cheaper than one around each. */
const MAX_DISPLACED = 32;

/** Collects what has changed in the mounted widgets, and turns it into cells: measure, lay out, paint. */
export class Stage {
  readonly host: Host;
  readonly painter: Painter = new Painter();
  readonly focus: Focus = new Focus(this);
  readonly stack: LayerStack = new LayerStack(this);
  /** Whether it is as tall as its content, up to the screen's height. */
  natural = false;

  readonly #listener: StageListener;
  readonly #damage = new Damage();
  /** The number of the frame for which damage is being collected. */
  #frame = 0;
  #unmeasured: Node[] = [];
  #notices: (() => void)[] = [];
  #revealing: Node | undefined;
  #displaced: Node[] = [];
  #needsWholeLayout = true;
  #updating = false;
  #screen: Size = { width: 0, height: 0 };

  constructor(host: Host, listener: StageListener) {
    this.host = host;
    this.#listener = listener;
  }

  resize(screen: Size, natural: boolean): void {
    this.#screen = screen;
    this.natural = natural;
    this.repaint();
    this.relayout();
  }

  /** Brings the layout up to date, and paints what is damaged. */
  update(): void {
    this.#updating = true;
    this.layOut();
    this.#updating = false;
    // What the layout damaged is painted now. Only a layout that has not settled needs another frame.
    if (this.#isUnsettled || this.#unmeasured.length > 0) this.#invalidated();

    this.#frame++;
    if (!this.#damage.isEmpty)
      this.painter.paint(this.#damage.take(this.painter.area), this.stack.layers);
    this.#deliverNotices();
  }

  layOut(): void {
    for (let round = 0; round < MAX_LAYOUT_ROUNDS; round++) {
      this.#measureAgain();
      if (!this.#isUnsettled) return;

      this.#rearrange();
      if (this.#revealing?.mounted) reveal(this.#revealing);
      this.#revealing = undefined;
      this.#deliverNotices();
    }
  }

  /** Where the terminal's cursor belongs, if the focused widget has a caret that is in sight. */
  caret(): Point | undefined {
    const node = this.focus.current;
    const caret = node?.widget.caret();
    if (!node || !caret) return undefined;

    const x = node.sheet.x + Math.floor(caret.x);
    const y = node.sheet.y + Math.floor(caret.y);
    const covered = this.painter.order.hit(x, y)?.layer !== node.layer;
    return hasPoint(node.visible, x, y) && !covered ? { x, y } : undefined;
  }

  // What nodes ask of the stage.

  damage(node: Node): void {
    if (node.damagedIn === this.#frame) return;

    node.damagedIn = this.#frame;
    this.#damage.add(node.visible);
    this.#invalidated();
  }

  moved(node: Node, to: Rect): void {
    this.#damage.add(node.visible);
    this.#damage.add(to);
    this.painter.order.move(node, to);
  }

  repaint(): void {
    this.#damage.addEverything();
    this.#invalidated();
  }

  relayout(): void {
    this.#needsWholeLayout = true;
    this.painter.order.stale = true;
    this.#invalidated();
  }

  displace(node: Node): void {
    if (this.#displaced.length === MAX_DISPLACED) this.#needsWholeLayout = true;
    else this.#displaced.push(node);
    this.#invalidated();
  }

  remeasure(node: Node): void {
    if (node.unmeasured) return;

    node.unmeasured = true;
    this.#unmeasured.push(node);
  }

  reveal(node: Node): void {
    if (!node.ancestry().some((each) => each !== node && each.props.overflow === 'scroll')) return;

    this.#revealing = node;
    this.relayout();
  }

  /** Raises an event once the pass in hand is over, when a listener can safely change the tree. */
  notify(node: Node, type: string, details?: object): void {
    this.#notices.push(() => node.mounted && raise(node.widget, type, details));
  }

  failed(node: Node, thrown: unknown): void {
    if (node.failure) return;

    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    node.failure = error;
    this.#notices.push(() => {
      this.damage(node);
      this.#listener.failed(node.widget, error);
    });
  }

  routeChanged(): void {
    this.#listener.routeChanged();
  }

  /** Some nodes have been unmounted. */
  departed(): void {
    this.stack.closeUnanchored();
    this.focus.review();
  }

  get #isUnsettled(): boolean {
    return this.#needsWholeLayout || this.#displaced.length > 0;
  }

  #invalidated(): void {
    if (!this.#updating) this.#listener.invalidated();
  }

  #measureAgain(): void {
    if (this.#unmeasured.length === 0) return;

    const nodes = this.#unmeasured;
    this.#unmeasured = [];
    for (const node of nodes) {
      node.unmeasured = false;
      if (node.mounted && node.flex.remeasure()) node.displace();
    }
  }

  #rearrange(): void {
    const { painter, stack } = this;
    // A popup must follow its anchor.
    const whole = this.#needsWholeLayout || stack.layers.some((layer) => layer.anchor);
    const boundaries = whole ? undefined : boundariesAround(this.#displaced);
    this.#needsWholeLayout = false;
    this.#displaced = [];

    if (boundaries) {
      for (const boundary of boundaries) layOutWithin(boundary);
    } else {
      const { width } = this.#screen;
      const height = stack.arrange(this.#screen, this.natural);
      if (painter.area.width !== width || painter.area.height !== height) {
        painter.resize(width, height);
        this.#damage.addEverything();
      }
    }
    painter.order.refresh(stack.layers, painter.area.height);
  }

  #deliverNotices(): void {
    if (this.#notices.length === 0) return;

    const notices = this.#notices;
    this.#notices = [];
    for (const notice of notices) notice();
  }
}
