import type { Dispose, Widget, WidgetEvents, WidgetProps } from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';

/**
 * What forms and dialogs are laid on. Children that can give way do so first. Once that is not
 * enough to show something of each, the whole sheet scrolls.
 */
export abstract class ScrollableContainer<
  P extends WidgetProps,
  Events extends WidgetEvents = WidgetEvents,
> extends Scrollable<P, Events> {
  override overflow: WidgetProps['overflow'] = 'hidden';

  #subscriptions: Dispose[] = [];

  constructor(options: ConstructorParameters<typeof Widget<P>>[0]) {
    super(options, undefined);
    for (const type of ['mount', 'unmount'] as const)
      (this as Widget).on(type, () => this.#watch());
  }

  override takesFocus(): boolean {
    return false;
  }

  protected override childrenChanged(): void {
    this.#watch();
  }

  #watch(): void {
    for (const dispose of this.#subscriptions) dispose();

    const watched = this.app ? [this.parent ?? [], this as Widget, this.children].flat() : [];
    this.#subscriptions = watched.map((each) => each.on('resize', () => this.#scrollIfCramped()));
  }

  #scrollIfCramped(): void {
    const { width, height } = this.contentBounds;
    if (this.overflow !== 'hidden' || width === 0 || height === 0) return;

    if (isCut(this) || this.children.some((child) => isCut(child) || isCrushed(child)))
      this.overflow = 'scroll';
  }
}

function isCut({ parent, bounds, visible, position }: Widget): boolean {
  if (parent?.overflow !== 'hidden' || !visible || position === 'absolute') return false;

  const { y, height } = parent.contentBounds;
  return bounds.y < y || bounds.y + bounds.height > y + height;
}

function isCrushed({ overflow, contentBounds, scrollSize }: Widget): boolean {
  return overflow === 'scroll' && contentBounds.height === 0 && scrollSize.height > 0;
}
