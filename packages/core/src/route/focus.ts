import type { Layer } from '../arrange/layer.ts';
import type { LayerStack } from '../arrange/layer-stack.ts';
import { type Node, nodeOf } from '../arrange/node.ts';
import { raise } from '../widget/emitter.ts';
import { type Widget, wantFocus } from '../widget/widget.ts';
import { canHold, firstStop, gapOf, isStop, nearestStop } from './stops.ts';

/** Where the focus is in one layer, or would be if the layer had it. */
interface Seat {
  /** The widget that was last asked for. It is `null` after `blur()`, which asks for none. */
  asked?: Widget | null | undefined;
  /** The first to stand in for it. It is preferred to any that stands in for it in turn. */
  standIn?: Node | undefined;
  holder?: Node | undefined;
  /** The index that the holder's branch left, if it has been removed. */
  gap?: number;
}

/**
 * One rule, applied after every change: the focus is on the widget that was last asked for and can
 * still have it, or else on the nearest one that can.
 */
export class Focus {
  current: Node | undefined;
  /** Without a keyboard nothing has the focus, so that nothing is drawn as if it had. */
  enabled = true;

  readonly #stack: LayerStack;
  readonly #moved: () => void;
  /** The layer that was last opened, or asked in, is last. */
  #seats = new Map<Layer, Seat>();
  /** The nodes whose children are being changed. The rule waits until they are whole again. */
  readonly #changing: Node[] = [];
  /** Where there may be new stops. */
  #fresh: Node[] = [];
  #holders: Node[] = [];
  #frame: Node | undefined;

  constructor(stack: LayerStack, moved: () => void) {
    this.#stack = stack;
    this.#moved = moved;
  }

  /** For each layer, the node that has the focus or will get it back. */
  holders(): readonly Node[] {
    return this.#changing.length === 0
      ? this.#holders
      : this.#holders.filter((node) => node.mounted);
  }

  /** Does nothing for a node that is hidden, disabled or behind a modal. */
  ask(node: Node): void {
    if (canHold(node) && !this.#stack.isBehindModal(node.layer)) this.#seat(node);
  }

  /** Withdraws a node's claim. If it had the focus, nothing has until something is asked for. */
  release(node: Node): void {
    const seat = this.#seats.get(node.layer);
    if (seat?.holder === node) this.#seats.set(node.layer, { asked: null });
    else if (seat?.asked === node.widget) seat.asked = seat.holder?.widget;
    this.#apply();
  }

  /** Goes to the next or the previous stop of the layer that has the keyboard. */
  step(direction: 1 | -1): void {
    const nodes = (this.current?.layer ?? this.#stack.reachable[0])?.root.subtree() ?? [];
    if (direction < 0) nodes.reverse();

    const next = this.current ? nodes.indexOf(this.current) + 1 : 0;
    const stop = [...nodes.slice(next), ...nodes.slice(0, next)].find(isStop);
    if (stop) this.ask(stop);
  }

  /** Goes to the nearest stop at or above a node that was clicked. */
  clicked(node: Node): void {
    const stop = node.ancestry().find(isStop);
    if (stop) this.ask(stop);
  }

  /** A layer that opens asks for the focus. A toast does not, and a new base waits its turn. */
  opening(layer: Layer): void {
    if (layer.kind === 'base') this.#seats = new Map([[layer, {}], ...this.#seats]);
    else if (layer.kind !== 'toast' && layer.kind !== 'preview') this.#seats.set(layer, {});
  }

  /** Of nodes just mounted, the last that asked beforehand is asked for now, even behind a modal. */
  arrived(nodes: readonly Node[]): void {
    const asked = nodes.filter((node) => wantFocus.delete(node.widget)).findLast(canHold);
    if (asked) this.#seat(asked);
    this.review(nodes[0]);
  }

  /** Makes a change to a node's children as one step, noting where the focus was among them. */
  during(parent: Node, change: () => void): void {
    const seat = this.#changing.includes(parent) ? undefined : this.#seats.get(parent.layer);
    const branch = seat?.holder?.ancestry().find((node) => node.parent === parent);
    const before = branch ? [...parent.children] : [];

    this.#changing.push(parent);
    try {
      change();
    } finally {
      this.#changing.pop();
      if (seat && branch && !branch.mounted) seat.gap = gapOf(branch, before, parent.children);
      this.review();
    }
  }

  /** Applies the rule. `changed` is a node in which there may be a stop that there was not before. */
  review(changed?: Node): void {
    if (changed) this.#fresh.push(changed);
    if (this.#changing.length === 0) this.#apply();
  }

  #seat(node: Node): void {
    this.#seats.delete(node.layer);
    this.#seats.set(node.layer, { asked: node.widget });
    this.#apply();
  }

  #apply(): void {
    const fresh = this.#fresh;
    this.#fresh = [];
    if (!this.enabled) return;

    let focused: Node | undefined;
    this.#holders = [];
    for (const [layer, seat] of this.#seats) {
      if (!this.#stack.layers.includes(layer)) {
        this.#seats.delete(layer);
        continue;
      }

      fill(seat, layer, fresh);
      if (seat.holder) this.#holders.push(seat.holder);
      if ((seat.holder || seat.asked === null) && !this.#stack.isBehindModal(layer))
        focused = seat.holder;
    }
    this.#moveTo(focused);
  }

  #moveTo(node: Node | undefined): void {
    const before = this.current;
    this.current = node;
    this.#moveFrame();
    if (node === before) return;

    for (const each of [before, node]) {
      if (!each) continue;
      each.focused = each === node;
      each.invalidate('paint');
    }
    this.#moved();

    // A widget that has gone to another parent has another node, and has kept the focus.
    if (before?.widget === node?.widget) return;
    if (before) raise(before.widget, 'blur');
    if (node?.focused) raise(node.widget, 'focus');
  }

  #moveFrame(): void {
    const frame = this.current?.ancestry().find((node) => node.props.border !== 'none');
    if (frame === this.#frame) return;

    for (const node of [this.#frame, frame]) {
      if (!node) continue;
      node.framesFocus = node === frame;
      node.invalidate('paint');
    }
    this.#frame = frame;
  }
}

function fill(seat: Seat, layer: Layer, fresh: readonly Node[]): void {
  if (seat.asked === null) return;

  const asked = seat.asked && nodeOf(seat.asked);
  if (asked?.layer === layer && canHold(asked)) {
    seat.holder = asked;
    seat.standIn = undefined;
    return;
  }

  const { standIn, holder } = seat;
  seat.holder = [standIn, holder].find((node) => node && isStop(node));
  if (holder) seat.holder ??= nearestStop(holder, seat.gap ?? 0);
  for (const node of fresh) if (node.layer === layer) seat.holder ??= firstStop(node);

  seat.asked ??= seat.holder?.widget;
  if (!standIn?.mounted) seat.standIn = seat.holder;
}
