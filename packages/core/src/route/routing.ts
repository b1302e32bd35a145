import type { LayerStack } from '../arrange/layer-stack.ts';
import type { BINDINGS, InputTarget } from '../widget/bindings.ts';
import type { LISTENERS } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import type { Widget } from '../widget/widget.ts';
import type { Focus } from './focus.ts';

/** A stop on the way of input: a widget or the app. */
export type Receiver = Pick<InputTarget<unknown, Widget>, typeof BINDINGS | typeof LISTENERS>;

/** What input is routed through. */
export interface Routing {
  readonly host: Host & Receiver;
  readonly stack: LayerStack;
  readonly focus: Focus;
  routeChanged(): void;
  /** A key or a paste has been taken. */
  used(by: Receiver): void;
}
