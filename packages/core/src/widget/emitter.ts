import EventEmitter from 'eventemitter3';
import * as is from '../checks/is.ts';
import { check } from '../checks/rule.ts';

/** What every event has, beside its own details. */
export class UiEvent<Target = unknown> {
  readonly type: string;
  /** The widget or the app that the event began at. */
  readonly target: Target;
  propagationStopped = false;
  defaultPrevented = false;

  /** @internal */
  constructor(type: string, target: Target) {
    this.type = type;
    this.target = target;
  }

  /** Marks input as handled: it goes no further, and nothing is done with it by default. */
  stopPropagation(): void {
    this.propagationStopped = true;
  }

  /** Cancels what would happen next: Tab moving the focus, a layer closing, the app ending. */
  preventDefault(): void {
    this.defaultPrevented = true;
  }
}

/** For the details of an event that has none. */
export type NoDetails = Record<never, never>;

/** Details that name a `target` of their own are those of input, which travels up the tree. */
export type EventOf<Details, Owner> = Details extends { target: infer Target }
  ? UiEvent<Target> & Details
  : UiEvent<Owner> & Details;

/** Undoes what returned it: removes a listener or a binding, or stops a timer. Safe to call twice. */
export type Dispose = () => void;

export const LISTENERS: unique symbol = Symbol('listeners');

/** Typed events. `Events` maps the name of each to its details. */
export class Emitter<Events> {
  /** @internal Made on demand, since most widgets never get a listener. */
  [LISTENERS]: EventEmitter.EventEmitter | undefined;

  /** Is never there. Types read `Events` from it, since nothing can be inferred from generic methods. */
  '~events'?(events: Events): void;

  on<K extends keyof Events & string>(
    type: K,
    listener: (event: EventOf<Events[K], this>) => unknown,
  ): Dispose {
    check(`The listener for '${type}'`, listener, is.callback);
    this[LISTENERS] ??= new EventEmitter.EventEmitter();
    this[LISTENERS].on(type, callListener, listener);
    return () => this.off(type, listener);
  }

  once<K extends keyof Events & string>(
    type: K,
    listener: (event: EventOf<Events[K], this>) => unknown,
  ): Dispose {
    const dispose = this.on(type, listener);
    this[LISTENERS]?.off(type, callListener, listener).once(type, callListener, listener);
    return dispose;
  }

  off<K extends keyof Events & string>(
    type: K,
    listener: (event: EventOf<Events[K], this>) => unknown,
  ): void {
    this[LISTENERS]?.off(type, callListener, listener);
  }

  /**
   * Gives a key or a paste the widget's own meaning. The listener runs after all the widget's other
   * listeners and bindings, unless one of them has taken the event.
   */
  protected onUnclaimed<K extends keyof Events & ('key' | 'paste')>(
    type: K,
    listener: (event: EventOf<Events[K], this>) => unknown,
  ): Dispose {
    return this.on(unclaimed(type) as K, listener);
  }

  /** Whether anything is listening for an event. */
  protected hasListenerFor(type: keyof Events & string): boolean {
    return hasListeners(this, type);
  }

  /** Raises an event, and returns it so that `defaultPrevented` can be read. */
  protected emit<K extends keyof Events & string>(type: K, details?: Events[K]): UiEvent {
    return raise(this, type, details);
  }
}

type Source = Pick<Emitter<unknown>, typeof LISTENERS>;

/** An app, or a widget that may be in one. */
type Origin = Source & { app?: Origin; reportError?(error: unknown): void };

/**
 * Calls a user's handler. If it is async and fails, the app that the event came from is told, so
 * long as that listens for errors. Otherwise the rejection is Node's to deal with.
 */
export function handle<Event extends UiEvent>(
  handler: (event: Event) => unknown,
  event: Event,
): unknown {
  const target = event.target as Origin | undefined;
  // The handler may take its widget out of the app.
  const app = target?.app ?? target;
  const result = handler(event);

  if (result instanceof Promise && event.type !== 'error' && app?.reportError) {
    result.catch((error) => {
      if (!hasListeners(app, 'error')) throw error;
      app.reportError?.(error);
    });
  }
  return result;
}

/** eventemitter3 drops what a listener returns, so it is given this, with the listener as its context. */
function callListener(this: (event: UiEvent) => unknown, event: UiEvent): void {
  handle(this, event);
}

export function createEvent<Target, Details>(
  type: string,
  target: Target,
  details?: Details,
): UiEvent<Target> & Details {
  return Object.assign(new UiEvent(type, target), details);
}

export function hasListeners(source: Source, type: string): boolean {
  return source[LISTENERS] !== undefined && source[LISTENERS].listenerCount(type) > 0;
}

/** Hands an event that began elsewhere to an emitter's listeners. */
export function deliver(source: Source, event: UiEvent): void {
  source[LISTENERS]?.emit(event.type, event);
}

/** Hands input to the listeners that wait until no other has taken it. */
export function deliverUnclaimed(source: Source, event: UiEvent): void {
  if (!event.propagationStopped) source[LISTENERS]?.emit(unclaimed(event.type), event);
}

function unclaimed(type: string): string {
  return type === 'key' ? 'unclaimed key' : 'unclaimed paste';
}

/** Raises an event on behalf of an emitter. */
export function raise(source: Source, type: string, details?: unknown): UiEvent {
  const event = createEvent(type, source, details);
  deliver(source, event);
  return event;
}
