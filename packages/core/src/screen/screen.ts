import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import { TRANSPARENT } from './color.ts';
import { rect, type Size } from './geometry.ts';
import { Glyphs } from './glyphs.ts';
import { Palette } from './palette.ts';
import { pen } from './pen.ts';
import { Picture } from './picture.ts';
import { createView } from './scoped-view.ts';
import { Surface } from './surface.ts';
import { type Theme, themeRule, themes } from './theme.ts';
import type { View } from './view.ts';

export type ScreenOptions = Size &
  Options<{
    /** @defaultValue `themes.terminal` */
    theme: Theme;
  }>;

const side = is.integer({ min: 0 });
const optionsRule = is.shape(
  { width: side, height: side, theme: themeRule },
  { required: ['width', 'height'] },
);

/**
 * A buffer of cells to draw on, with no terminal and no widgets.
 *
 * @example
 * const screen = new Screen({ width: 5, height: 1 });
 * screen.view.at(1, 0).write('hi');
 * screen.lines(); // [' hi']
 */
export class Screen extends Picture {
  /** The view of the whole screen. */
  readonly view: View;

  constructor(options: ScreenOptions) {
    check('Screen: options', options, optionsRule);

    const surface = new Surface(new Glyphs());
    super(surface);

    const whole = rect(0, 0, options.width, options.height);
    surface.reset(whole);
    surface.palette = new Palette(options.theme ?? themes.terminal);
    surface.cover(whole, surface.palette.background);
    this.view = createView(surface, whole, whole, pen(surface.palette.pack('text'), TRANSPARENT));
  }
}
