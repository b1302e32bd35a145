import { Backlog } from '../arrange/backlog.ts';
import { layOutWithin } from '../arrange/boundary.ts';
import type { Layer } from '../arrange/layer.ts';
import { LayerStack } from '../arrange/layer-stack.ts';
import type { Node } from '../arrange/node.ts';
import { reveal } from '../arrange/place.ts';
import type { Scene } from '../arrange/scene.ts';
import type { MouseInput } from '../input/events.ts';
import { Damage } from '../paint/damage.ts';
import { Painter } from '../paint/painter.ts';
import { Focus } from '../route/focus.ts';
import { Keyboard } from '../route/keyboard.ts';
import { Pointer } from '../route/pointer.ts';
import type { Receiver, Routing } from '../route/routing.ts';
import { hasPoint, type Point, type Rect, type Size } from '../screen/geometry.ts';
import { raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import type { Widget } from '../widget/widget.ts';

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

/** Collects what has changed in the mounted widgets, and turns it into cells: measure, lay out, paint. */
export class Stage implements Scene, Routing {
  readonly host: Host & Receiver;
  readonly painter: Painter = new Painter();
  readonly stack: LayerStack = new LayerStack(this);
  readonly focus: Focus = new Focus(this, this.stack);
  readonly keyboard: Keyboard = new Keyboard(this);
  /** Whether it is as tall as its content, up to the screen's height. */
  natural = false;

  readonly #listener: StageListener;
  readonly #pointer = new Pointer(this, this.painter.order);
  readonly #backlog = new Backlog();
  readonly #damage = new Damage();
  /** The number of the frame for which damage is being collected. */
  #frame = 0;
  #notices: (() => void)[] = [];
  #revealing: Node | undefined;
  #updating = false;
  #screen: Size = { width: 0, height: 0 };

  constructor(host: Host & Receiver, listener: StageListener) {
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
    if (!this.#backlog.isEmpty) this.#invalidated();

    this.#frame++;
    if (!this.#damage.isEmpty)
      this.painter.paint(this.#damage.take(this.painter.area), this.stack.layers);
    this.#deliverNotices();
  }

  layOut(): void {
    for (let round = 0; round < MAX_LAYOUT_ROUNDS; round++) {
      this.#backlog.measure();
      if (!this.#backlog.needsLayout) return;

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

  point(input: MouseInput): void {
    // What came just before may have moved things, or opened a layer.
    this.layOut();
    this.#pointer.handle(input);
  }

  // What nodes and layers report.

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

  reordered(): void {
    this.painter.order.stale = true;
  }

  repaint(): void {
    this.#damage.addEverything();
    this.#invalidated();
  }

  relayout(): void {
    this.#backlog.addEverything();
    this.reordered();
    this.#invalidated();
  }

  displace(node: Node): void {
    this.#backlog.addDisplaced(node);
    this.#invalidated();
  }

  remeasure(node: Node): void {
    this.#backlog.addUnmeasured(node);
  }

  reveal(node: Node): void {
    if (!node.ancestry().some((each) => each !== node && each.props.overflow === 'scroll')) return;

    this.#revealing = node;
    this.relayout();
  }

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

  askFocus(node: Node | undefined): void {
    this.focus.moveTo(node);
  }

  reviewFocus(): void {
    this.focus.review();
  }

  opening(layer: Layer): void {
    this.focus.opening(layer);
  }

  closing(layer: Layer): () => void {
    return this.focus.closing(layer);
  }

  arrived(nodes: readonly Node[]): void {
    this.focus.arrived(nodes);
  }

  departed(): void {
    this.stack.closeUnanchored();
    this.focus.review();
  }

  #invalidated(): void {
    if (!this.#updating) this.#listener.invalidated();
  }

  #rearrange(): void {
    const { painter, stack } = this;
    // A popup must follow its anchor.
    if (stack.layers.some((layer) => layer.anchor)) this.#backlog.addEverything();
    const boundaries = this.#backlog.take();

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
