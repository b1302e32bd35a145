import * as is from '../checks/is.ts';
import type { Insets } from '../layout/flex-node.ts';
import type { LayoutProps } from '../layout/layout-props.ts';
import { STYLES } from '../layout/styles.ts';
import { LINE_STYLES, type LineStyle } from '../screen/lines.ts';
import { type Content, content } from '../text/content.ts';
import { type Color, color } from '../text/style.ts';
import type { PropertyTable } from './properties.ts';

/** What every widget has, beside its children. */
export interface CommonProps extends LayoutProps {
  /** A name for tests and scripts to find the widget by. */
  id: string | undefined;

  /** @defaultValue `'none'` */
  border: LineStyle | 'none';
  /**
   * The sides that the border is drawn on. The others take no room.
   * @defaultValue all four
   */
  borderSides: readonly (keyof Insets)[];
  /**
   * The nearest border around the focus is drawn in `accent` instead.
   * @defaultValue `'border'`
   */
  borderColor: Color;
  /** Shown at the left of the top border, or on a row of its own where there is no border. */
  title: Content | undefined;
  /** Shown at the right of the title's row, where there is room. */
  subtitle: Content | undefined;

  /** Inherited from the parent unless given. */
  fg: Color | undefined;
  /** Without one, what is beneath shows through. One with alpha blends with it. */
  bg: Color | undefined;
  /**
   * Draws the widget and all inside it dimmed and in greys, whatever colours they ask for.
   * @defaultValue `false`
   */
  grayscale: boolean;
  /**
   * Among siblings, the higher is painted later and is hit first.
   * @defaultValue `0`
   */
  zIndex: number;

  /**
   * How many columns are scrolled out of sight, where `overflow` is `'scroll'`.
   * @defaultValue `0`
   */
  scrollX: number;
  /**
   * How many rows are scrolled out of sight. The next frame brings it into range, so `Infinity`
   * goes to the end.
   * @defaultValue `0`
   */
  scrollY: number;

  /** Whether Tab and clicks give it the focus. Left out, the widget's `takesFocus` decides. */
  focusable: boolean | undefined;
  /**
   * Dims the widget and all inside it, and keeps focus and input from them.
   * @defaultValue `false`
   */
  disabled: boolean;
  /**
   * With `'none'`, the mouse selects no text in the widget or in any inside it.
   * @defaultValue `'auto'`
   */
  userSelect: 'auto' | 'none';
}

export const SIDES: readonly (keyof Insets)[] = Object.freeze([
  'top',
  'right',
  'bottom',
  'left',
] as const);

const scroll = { rule: is.number({ min: -Infinity, max: Infinity }), default: 0 };

export const commonProperties = {
  ...STYLES,
  id: { rule: is.string, affects: 'nothing' },
  border: { rule: is.oneOf('none', ...LINE_STYLES), default: 'none' },
  borderSides: { rule: is.array(is.oneOf(...SIDES)), default: SIDES },
  borderColor: { rule: color, default: 'border' },
  title: { rule: content },
  subtitle: { rule: content },
  fg: { rule: color },
  bg: { rule: color },
  grayscale: { rule: is.boolean, default: false },
  zIndex: { rule: is.number(), default: 0 },
  scrollX: scroll,
  scrollY: scroll,
  focusable: { rule: is.boolean },
  disabled: { rule: is.boolean, default: false },
  userSelect: { rule: is.oneOf('auto', 'none'), default: 'auto', affects: 'nothing' },
} as PropertyTable<CommonProps, object>;
