import type { Node } from '../arrange/node.ts';
import { scrollFrom } from '../arrange/scrolling.ts';
import type { MouseButton, MouseInput } from '../input/events.ts';
import type { Painter } from '../paint/painter.ts';
import { createEvent, deliver, raise } from '../widget/emitter.ts';
import type { MouseEvent } from '../widget/events.ts';
import type { Routing } from './routing.ts';
import { Selection } from './selection.ts';

const DOUBLE_CLICK_MS = 400;
const CELLS_PER_WHEEL_STEP = 3;

/** A button that is down. Its node gets the drags and the release, wherever they happen. */
interface Press {
  readonly node: Node | undefined;
  readonly button: MouseButton;
  dragged: boolean;
}

/** Routes the mouse: from the topmost widget under it, through its ancestors, to the app. */
export class Pointer {
  readonly #routing: Routing;
  readonly #painter: Painter;
  #press: Press | undefined;
  #selection: Selection | undefined;
  #hovered: Node[] = [];
  #lastClick = { x: -1, y: -1, time: 0, clicks: 0 };

  constructor(routing: Routing, painter: Painter) {
    this.#routing = routing;
    this.#painter = painter;
  }

  handle(input: MouseInput): void {
    const node = this.#hit(input);
    const press = this.#press;
    if (input.action !== 'drag') this.#hover(node);

    if (input.action === 'down') {
      this.#down(input, node);
    } else if (input.action === 'drag' && press) {
      press.dragged = true;
      if (this.#dispatch(input, press.node)) this.#selection?.dragTo(input);
      else this.deselect();
    } else if (input.action === 'up' && press) {
      // The older encodings do not say which button was let go.
      const release = { ...input, button: press.button };
      this.#press = undefined;
      this.#selection?.release();
      this.#dispatch(release, press.node);
      if (!press.dragged && press.node === node) this.#click(release, node);
    } else if (this.#dispatch(input, node) && input.action === 'wheel' && node) {
      turnWheel(node, input);
    }
  }

  deselect(): void {
    this.#selection?.clear();
    this.#selection = undefined;
  }

  /** The node under the mouse, or the nearest above it that is not disabled. */
  #hit({ x, y }: MouseInput): Node | undefined {
    const { stack } = this.#routing;
    const node = this.#painter.order.hit(x, y);
    return node && !stack.isBehindModal(node.layer)
      ? node.ancestry().find((each) => each.usable)
      : undefined;
  }

  #down(input: MouseInput, node: Node | undefined): void {
    const { stack, focus } = this.#routing;
    let dismissed = false;
    for (const layer of stack.reachable) {
      if (layer.kind !== 'popup' || layer === node?.layer) break;
      stack.requestClose(layer);
      dismissed = true;
    }

    // A click that dismisses a popup does nothing else, unless it is on the popup beneath.
    const target = dismissed && node?.layer.kind !== 'popup' ? undefined : node;
    this.#press = { node: target, button: input.button, dragged: false };
    if (target) focus.clicked(target);

    this.deselect();
    if (this.#dispatch(input, target) && target && input.button === 'left')
      this.#selection = Selection.at(target, input, this.#painter);
  }

  #click(input: MouseInput, node: Node | undefined): void {
    const { x, y } = input;
    const last = this.#lastClick;
    const time = this.#routing.host.clock.now();
    const repeats = x === last.x && y === last.y && time - last.time <= DOUBLE_CLICK_MS;

    this.#lastClick = { x, y, time, clicks: repeats ? last.clicks + 1 : 1 };
    const { clicks } = this.#lastClick;
    if (this.#dispatch({ ...input, action: 'click', clicks }, node)) this.#selection?.click(clicks);
  }

  #hover(node: Node | undefined): void {
    const before = this.#hovered;
    const now = node?.ancestry() ?? [];
    this.#hovered = now;

    for (const each of [...before, ...now.toReversed()]) {
      const hovered = now.includes(each);
      if (hovered === each.hovered || !each.mounted) continue;

      each.hovered = hovered;
      if (each.draws) each.invalidate('paint');
      raise(each.widget, hovered ? 'mouseEnter' : 'mouseLeave');
    }
  }

  /** Returns whether the event is still unclaimed. */
  #dispatch(
    input: Omit<MouseInput, 'action'> & Partial<Pick<MouseEvent, 'action' | 'clicks'>>,
    node: Node | undefined,
  ): boolean {
    const target = node?.widget ?? this.#routing.host.root;
    const event = createEvent('mouse', target, { clicks: 0, ...input, localX: 0, localY: 0 });

    for (const each of node?.mounted ? node.ancestry() : []) {
      event.localX = input.x - each.sheet.x;
      event.localY = input.y - each.sheet.y;
      deliver(each.widget, event);
      if (event.propagationStopped) return false;
    }

    event.localX = input.x;
    event.localY = input.y;
    deliver(this.#routing.host, event);
    return !event.propagationStopped && !event.defaultPrevented;
  }
}

/** Shift turns the wheel sideways. */
function turnWheel(node: Node, { deltaX, deltaY, shift }: MouseInput): void {
  const right = (shift ? deltaY : deltaX) * CELLS_PER_WHEEL_STEP;
  scrollFrom(node, right, (shift ? 0 : deltaY) * CELLS_PER_WHEEL_STEP);
}
