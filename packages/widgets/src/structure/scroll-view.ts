import type { Description, Options, WidgetProps } from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { firstStop } from './focus-stops.ts';

/**
 * A box whose children scroll by key, wheel and scrollbar. It keeps the focused one in sight.
 *
 * @example new ScrollView({ border: 'round', children: [new Text({ content: report })] });
 */
export class ScrollView extends Scrollable {
  constructor(options?: Options<WidgetProps>) {
    super(options, 'scroll');
  }

  /** Keys come up to it from a focused child, so it is a stop only where it has none. */
  override takesFocus(): boolean {
    return firstStop(this.children) === undefined;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'region' };
  }
}
