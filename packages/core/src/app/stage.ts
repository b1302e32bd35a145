import { Backlog } from '../arrange/backlog.ts';
import { layOutWithin } from '../arrange/boundary.ts';
import { LayerStack } from '../arrange/layer-stack.ts';
import type { Node } from '../arrange/node.ts';
import { placeLayers } from '../arrange/place-layers.ts';
import type { Scene } from '../arrange/scene.ts';
import { reveal, Sight } from '../arrange/sight.ts';
import type { MouseInput } from '../input/events.ts';
import { Damage } from '../paint/damage.ts';
import { Painter } from '../paint/painter.ts';
import { Focus } from '../route/focus.ts';
import { Keyboard } from '../route/keyboard.ts';
import { Pointer } from '../route/pointer.ts';
import type { Receiver, Routing } from '../route/routing.ts';
import { hasPoint, type Point, type Rect, type Size, sameRect } from '../screen/geometry.ts';
import { hasListeners, raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import type { Widget } from '../widget/widget.ts';

/** What the stage tells whoever runs it. */
interface StageListener {
  /** Something has changed, and a frame is due. */
  invalidated(): void;
  routeChanged(): void;
  /** A widget threw while it was being measured or drawn. */
  failed(widget: Widget, error: Error): void;
}

/** Listeners may change the layout in answer to it. After this many rounds, the next frame goes on. */
const MAX_LAYOUT_ROUNDS = 12;

/** Collects what has changed in the mounted widgets, and turns it into cells: measure, lay out, paint. */
export class Stage implements Scene, Routing {
  readonly host: Host & Receiver;
  readonly painter: Painter = new Painter();
  readonly stack: LayerStack = new LayerStack(this);
  readonly focus: Focus = new Focus(this.stack, () => this.#focusMoved());
  readonly keyboard: Keyboard = new Keyboard(this);
  /** Whether it is as tall as its content, up to the screen's height. */
  natural = false;
  printing = false;
  /** Where it is `natural`: the row of the content that is at the top of the screen. Unset, the end shows. */
  firstRow: number | undefined;
  /** The rows that the content takes at its natural height, which may be more than the screen has. */
  contentHeight = 0;

  readonly #listener: StageListener;
  readonly #pointer = new Pointer(this, this.painter);
  readonly #backlog = new Backlog();
  readonly #sight = new Sight();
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
      this.painter.paint(this.#damage.take(this.painter.area), this.stack.shown);
    this.#deliverNotices();
  }

  layOut(): void {
    for (let round = 0; round < MAX_LAYOUT_ROUNDS; round++) {
      this.#backlog.measure();
      if (!this.#backlog.needsLayout) this.#scrollIntoSight();
      if (!this.#backlog.needsLayout) return;

      this.#rearrange();
      this.#deliverNotices();
    }
    // The last round may have settled the layout, and left the focus to be looked at.
    this.#scrollIntoSight();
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
    if (node.damagedIn === this.#frame || node.layer.covered) return;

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
    this.#revealing = node;
    this.#invalidated();
  }

  scrolled(node: Node): void {
    this.#sight.scrolled(node, this.focus.holders());
    node.displace();
  }

  notify(node: Node, type: string, details?: object): void {
    const { widget } = node;
    this.#notices.push(
      () => node.mounted && hasListeners(widget, type) && raise(widget, type, details),
    );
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

  withdrawn(node: Node): void {
    this.stack.closeOwnedBy(node);
    this.focus.review();
  }

  /** The focused widget has taken input. It counts as asked for, and is brought back into sight. */
  used(widget: Receiver): void {
    const { current } = this.focus;
    if (current?.widget !== widget) return;

    this.focus.ask(current);
    this.#sight.follow(current);
    if (!sameRect(current.bounds, current.visible)) this.#invalidated();
  }

  #focusMoved(): void {
    this.keyboard.cancel();
    if (this.focus.current) this.#sight.follow(this.focus.current);
    if (this.natural && this.contentHeight > this.#screen.height) this.relayout();
    this.routeChanged();
  }

  #invalidated(): void {
    if (!this.#updating) this.#listener.invalidated();
  }

  #scrollIntoSight(): void {
    this.#sight.keep(this.focus.holders());
    if (this.#backlog.needsLayout) return;

    if (this.#revealing?.mounted) reveal(this.#revealing);
    this.#revealing = undefined;
    this.stack.closeScrolledAway();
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
      const flow = this.natural
        ? { firstRow: this.firstRow, kept: this.focus.holders() }
        : undefined;
      const covered = stack.layers.filter((layer) => layer.covered);
      if (covered.length > 0) placeLayers(covered, this.#screen, flow);

      const shownFlow = stack.hasScreen ? undefined : flow;
      const { height, contentHeight } = placeLayers(stack.shown, this.#screen, shownFlow);
      this.contentHeight = contentHeight;
      if (painter.area.width !== width || painter.area.height !== height) {
        painter.resize(width, height);
        this.#damage.addEverything();
      }
    }
    painter.order.refresh(stack.shown, painter.area.height);
  }

  #deliverNotices(): void {
    if (this.#notices.length === 0) return;

    const notices = this.#notices;
    this.#notices = [];
    for (const notice of notices) notice();
  }
}
