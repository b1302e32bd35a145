import {
  type Description,
  is,
  type Options,
  type Properties,
  type WidgetProps,
} from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { firstStop } from './focus-stops.ts';

export interface ScrollViewProps extends WidgetProps {
  /**
   * Stays at the end as the content grows, except while the user has scrolled away from there.
   * @defaultValue `false`
   */
  follow: boolean;
}

export interface ScrollView extends ScrollViewProps {}

/**
 * A box whose children scroll by key, wheel and scrollbar. It keeps the focused one in sight.
 *
 * @example new ScrollView({ border: 'round', children: [new Text({ content: report })] });
 */
export class ScrollView extends Scrollable<ScrollViewProps> {
  static override readonly properties: Properties<ScrollViewProps> = {
    follow: { rule: is.boolean, default: false, affects: 'nothing' },
  };

  #hasLeftEnd = false;

  constructor(options?: Options<ScrollViewProps>) {
    super(options, 'scroll');
    this.on('resize', () => this.#keepToEnd());
    this.on('scrollResize', () => this.#keepToEnd());
  }

  /** Keys come up to it from a focused child, so it is a stop only where it has none. */
  override takesFocus(): boolean {
    return firstStop(this.children) === undefined;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'region' };
  }

  protected override changed(name: string): void {
    if (name === 'scrollY') this.#hasLeftEnd = !this.#isAtEnd();
    if (name === 'follow' && this.follow) this.scrollY = Infinity;
  }

  #isAtEnd(): boolean {
    return this.scrollY >= this.scrollSize.height - this.contentBounds.height;
  }

  #keepToEnd(): void {
    if (this.#isAtEnd()) this.#hasLeftEnd = false;
    else if (this.follow && !this.#hasLeftEnd) this.scrollY = Infinity;
  }
}
