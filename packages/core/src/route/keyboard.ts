import type { Layer } from '../arrange/layer.ts';
import type { KeyInput, PasteInput } from '../input/events.ts';
import { BINDINGS, type Binding, type BoundKeys } from '../widget/bindings.ts';
import { createEvent, type Dispose, deliver, deliverUnclaimed, handle } from '../widget/emitter.ts';
import type { KeyEvent } from '../widget/events.ts';
import { Widget } from '../widget/widget.ts';
import { copyForUser } from './clipboard.ts';
import { type Listable, listBindings } from './listing.ts';
import type { Receiver, Routing } from './routing.ts';

/** How long the start of a sequence waits for the next key: long enough to read the hints. */
const SEQUENCE_WAIT_MS = 3000;
/** The same, where the keys so far are bound too, and are waiting to act. */
const AMBIGUOUS_WAIT_MS = 1000;

/** These copy only when nothing else has taken them, so they hide no binding of the app's. */
const COPY: Binding = { keys: ['y', 'Y'], description: 'copy', priority: -2 };

/** Keys that have begun a sequence. */
interface Held {
  readonly events: readonly KeyEvent[];
  /** Where the first of them stopped on its route. */
  readonly receiver: Receiver;
  readonly stopWaiting: Dispose;
}

/** Routes keys and pastes: from the top layer, through the focused widget and its ancestors, to the app. */
export class Keyboard {
  readonly #routing: Routing;
  #held: Held | undefined;

  constructor(routing: Routing) {
    this.#routing = routing;
  }

  /** Returns whether the key is still unclaimed, for the app's own defaults. */
  press(input: KeyInput): boolean {
    const { key, text, alias } = input;
    const event = createEvent('key', this.#target(), alias ? { key, text, alias } : { key, text });
    if (!this.#held) return this.#send(event);

    const events = [...this.#held.events, event];
    if (this.#route().some((receiver) => continues(receiver, spelling(events)))) {
      this.#hold(events, this.#held.receiver);
    } else if (this.#boundTo(events).length > 0) {
      this.cancel();
      this.#complete(events);
    } else if (key === 'escape') {
      this.cancel();
    } else {
      this.#settle();
      return this.press(input);
    }
    return false;
  }

  paste({ text }: PasteInput): void {
    this.cancel();
    const event = createEvent('paste', this.#target(), { text });
    for (const receiver of this.#route()) {
      deliver(receiver, event);
      if (!event.defaultPrevented) deliverUnclaimed(receiver, event);
      if (!event.propagationStopped) continue;

      this.#routing.used(receiver);
      return;
    }
  }

  /** Forgets a sequence that has been begun. */
  cancel(): void {
    if (!this.#held) return;

    this.#held.stopWaiting();
    this.#held = undefined;
    this.#routing.routeChanged();
  }

  /**
   * The described bindings along the route, without the keys that a nearer one takes first. In the
   * middle of a sequence, they are the ways to go on.
   */
  bindings(): Binding[] {
    const lists = this.#route().map((receiver): readonly Listable[] =>
      receiver[BINDINGS].filter(applies),
    );
    const copies = this.#routing.focus.current?.widget.textToCopy ?? Widget.prototype.textToCopy;
    if (copies !== Widget.prototype.textToCopy) lists.push([COPY]);

    const after = this.#held && spelling(this.#held.events);
    const listed = listBindings(lists, after);
    return after ? [...listed, { keys: ['escape'], description: 'cancel', after }] : listed;
  }

  /** Takes a key along its route. One that was held goes on from the bindings where it stopped. */
  #send(event: KeyEvent, resumeAt?: Receiver): boolean {
    const { stack, focus, host } = this.#routing;
    let passed = resumeAt === undefined;

    const takes = (receiver: Receiver): boolean => {
      if (passed) deliver(receiver, event);
      passed ||= receiver === resumeAt;
      if (!passed || event.propagationStopped) return event.propagationStopped;

      if (!resumeAt && continues(receiver, event.key)) {
        this.#hold([event], receiver);
        return true;
      }
      if (run(receiver[BINDINGS], event.key, event)) return true;

      deliverUnclaimed(receiver, event);
      return event.propagationStopped;
    };

    for (const layer of stack.reachable) {
      const taker = this.#routeIn(layer).find(takes);
      if (taker) {
        this.#routing.used(taker);
        return false;
      }

      if (event.key === 'escape' && layer.kind !== 'base' && !event.defaultPrevented) {
        stack.requestClose(layer);
        return false;
      }
    }
    if (takes(host) || event.defaultPrevented) return false;

    if (event.key === 'tab') focus.step(1);
    if (event.key === 'shift+tab') focus.step(-1);
    if (COPY.keys.includes(event.key))
      copyForUser(host, focus.current?.widget.textToCopy(event.key === 'Y') ?? '');
    return true;
  }

  #hold(events: readonly KeyEvent[], receiver: Receiver): void {
    const wait = this.#boundTo(events).length > 0 ? AMBIGUOUS_WAIT_MS : SEQUENCE_WAIT_MS;
    this.#held?.stopWaiting();
    this.#held = {
      events,
      receiver,
      stopWaiting: this.#routing.host.after(wait, () => this.#settle()),
    };
    this.#routing.routeChanged();
  }

  /** The sequence goes no further, so its longest start that is bound acts, and the rest is pressed anew. */
  #settle(): void {
    const { events, receiver } = this.#held!;
    this.cancel();

    let length = events.length;
    while (length > 1 && !this.#complete(events.slice(0, length))) length--;
    if (length === 1) this.#send(events[0]!, receiver);
    for (const event of events.slice(length)) this.press(event);
  }

  #complete(events: readonly KeyEvent[]): boolean {
    return this.#boundTo(events).some((receiver) =>
      run(receiver[BINDINGS], spelling(events), events.at(-1)!),
    );
  }

  #boundTo(events: readonly KeyEvent[]): Receiver[] {
    const typed = spelling(events);
    return this.#route().filter((each) =>
      each[BINDINGS].some((bound) => bound.keys.includes(typed) && applies(bound)),
    );
  }

  #target(): Widget {
    const { focus, stack, host } = this.#routing;
    return (focus.current ?? stack.reachable[0]?.root)?.widget ?? host.root;
  }

  #route(): Receiver[] {
    const { stack, host } = this.#routing;
    return [...stack.reachable.flatMap((layer) => this.#routeIn(layer)), host];
  }

  #routeIn(layer: Layer): Widget[] {
    const focused = this.#routing.focus.current;
    const start = focused?.layer === layer ? focused : layer.root;
    return start.usable ? start.ancestry().map((node) => node.widget) : [];
  }
}

function spelling(events: readonly KeyEvent[]): string {
  return events.map(({ key }) => key).join(' ');
}

function applies({ when }: BoundKeys<Widget>): boolean {
  return when?.() ?? true;
}

/** Whether a receiver has a sequence that goes on from what has been typed. */
function continues(receiver: Receiver, typed: string): boolean {
  for (const bound of receiver[BINDINGS])
    for (const key of bound.keys)
      if (key[typed.length] === ' ' && key.startsWith(typed) && applies(bound)) return true;
  return false;
}

/** Runs the bindings for what was typed, the newest first, and returns whether one took it. */
function run(bindings: readonly BoundKeys<Widget>[], typed: string, event: KeyEvent): boolean {
  for (let index = bindings.length - 1; index >= 0 && !event.propagationStopped; index--) {
    const bound = bindings[index]!;
    if (bound.keys.includes(typed) && applies(bound) && handle(bound.handler, event) !== false)
      return true;
  }
  return event.propagationStopped;
}
