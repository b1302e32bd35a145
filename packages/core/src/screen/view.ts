import type { Options } from '../checks/options.ts';
import type { Content } from '../text/content.ts';
import type { Color, TextStyle } from '../text/style.ts';
import type { Point, Rect, Size } from './geometry.ts';
import type { LineStyle } from './lines.ts';
import type { ImageFit, Pixels } from './pixels.ts';
import type { Display } from './surface.ts';
import type { Theme } from './theme.ts';

export type TextAlign = 'left' | 'center' | 'right';
export type TextOverflow = 'clip' | 'ellipsis';

export type WriteOptions = Options<{
  /**
   * Where each line sits between the cursor and the right edge.
   * @defaultValue `'left'`
   */
  textAlign: TextAlign;
  /**
   * How a line ends that passes the right edge.
   * @defaultValue `'clip'`
   */
  textOverflow: TextOverflow;
}>;

export type DrawOptions = Options<{
  /** @defaultValue `'single'` */
  line: LineStyle;
}>;

export type PixelOptions = Options<{
  /** @defaultValue `'contain'` */
  fit: ImageFit;
}>;

/** A position left out is 0, a size reaches the far corner, and a colour is inherited. */
export type ScopeOptions = Options<Rect & { fg: Color; bg: Color }>;

/** The end of a chain: the verbs. */
export interface StyledView {
  /** Writes at the cursor and moves it. A line break returns to the column where the cursor began. */
  write(content: Content, options?: WriteOptions): void;

  /**
   * Fills the area with a character, or repeats a pattern along each row.
   * Without one it paints the background, and a translucent background tints what is there.
   */
  fill(pattern?: string): void;

  /** Draws a box around the area, or a line if it is one cell thick. Lines that meet join. */
  draw(options?: DrawOptions): void;

  /**
   * Draws an image in the area: as real pixels where the terminal can show them, and otherwise as
   * half blocks. The same object is taken to have the same pixels, so make a new one for a change.
   */
  drawPixels(pixels: Pixels, options?: PixelOptions): void;
}

/** A chain whose colours are settled. */
export interface ColoredView extends StyledView {
  style(style: TextStyle): StyledView;
}

/** A chain whose size is settled. */
export interface SizedView extends ColoredView {
  /** Sets the foreground, the background, or both. `undefined` and `null` keep what is inherited. */
  color(fg: Color | null | undefined, bg?: Color | null): ColoredView;
}

/** A chain whose position is settled. */
export interface PositionedView extends SizedView {
  size(width: number, height: number): SizedView;
  size(size: Size): SizedView;
}

/**
 * A rectangle of the screen to draw in. Chain position, size, colour and style in that order,
 * skipping any, and end with a verb. No step changes the view that it came from.
 *
 * @example view.at(1, 2).color('red').write('x');
 */
export interface View extends PositionedView {
  readonly width: number;
  readonly height: number;
  /** The part that drawing can reach, in this view's coordinates. The rest may be skipped. */
  readonly clip: Rect;
  readonly display: Display;
  /** What each colour role stands for now, for a widget that mixes colours. */
  readonly theme: Theme;

  /** Moves to a cell, with a cursor of its own. Fractions round down. */
  at(x: number, y: number): PositionedView;
  at(point: Point): PositionedView;

  /** A view of a part of this one. Nothing drawn through it lands outside either of them. */
  scope(options?: ScopeOptions): View;
}
