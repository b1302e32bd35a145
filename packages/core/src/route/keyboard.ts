import type { Layer } from '../arrange/layer.ts';
import type { KeyInput, PasteInput } from '../input/events.ts';
import { BINDINGS, type Binding } from '../widget/bindings.ts';
import { createEvent, deliver } from '../widget/emitter.ts';
import type { KeyEvent } from '../widget/events.ts';
import type { Widget } from '../widget/widget.ts';
import type { Receiver, Routing } from './routing.ts';

/** Routes keys and pastes: from the top layer, through the focused widget and its ancestors, to the app. */
export class Keyboard {
  readonly #routing: Routing;

  constructor(routing: Routing) {
    this.#routing = routing;
  }

  /** Returns whether the key is still unclaimed, for the app's own defaults. */
  press({ key, text }: KeyInput): boolean {
    const { stack, focus } = this.#routing;
    const event = createEvent('key', this.#target(), { key, text });

    for (const layer of stack.reachable) {
      for (const widget of this.#routeIn(layer)) if (offer(widget, event)) return false;

      if (key === 'escape' && layer.kind !== 'base' && !event.defaultPrevented) {
        stack.requestClose(layer);
        return false;
      }
    }
    if (offer(this.#routing.host, event) || event.defaultPrevented) return false;

    if (key === 'tab') focus.step(1);
    if (key === 'shift+tab') focus.step(-1);
    return true;
  }

  paste({ text }: PasteInput): void {
    const event = createEvent('paste', this.#target(), { text });
    for (const receiver of this.#route()) {
      deliver(receiver, event);
      if (event.propagationStopped) return;
    }
  }

  /** The described bindings along the route, without the keys that a nearer one takes first. */
  bindings(): Binding[] {
    const taken = new Set<string>();

    return this.#route().flatMap((receiver) => {
      const listed: Binding[] = [];
      for (const { keys, description } of receiver[BINDINGS].toReversed()) {
        const free = keys.filter((key) => !taken.has(key));
        for (const key of free) taken.add(key);
        if (description && free.length > 0) listed.unshift({ keys: free, description });
      }
      return listed;
    });
  }

  #target(): Widget {
    const { focus, stack, host } = this.#routing;
    return (focus.current ?? stack.reachable[0]?.root)?.widget ?? host.root;
  }

  #route(): Receiver[] {
    return [
      ...this.#routing.stack.reachable.flatMap((layer) => this.#routeIn(layer)),
      this.#routing.host,
    ];
  }

  #routeIn(layer: Layer): Widget[] {
    const focused = this.#routing.focus.current;
    const start = focused?.layer === layer ? focused : layer.root;
    return start.usable ? start.ancestry().map((node) => node.widget) : [];
  }
}

/** Gives a key to the listeners and then to the bindings, and returns whether one of them took it. */
function offer(receiver: Receiver, event: KeyEvent): boolean {
  deliver(receiver, event);

  const bindings = receiver[BINDINGS];
  for (let index = bindings.length - 1; index >= 0 && !event.propagationStopped; index--) {
    const { keys, handler } = bindings[index]!;
    if (keys.includes(event.key) && handler(event) !== false) return true;
  }
  return event.propagationStopped;
}
