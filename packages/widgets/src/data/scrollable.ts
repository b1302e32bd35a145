import {
  type Insets,
  type MouseEvent,
  type Point,
  type Rect,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { type Axis, clamp, offsetShowing, Scrollbar } from './scrollbar.ts';

const COLUMNS_PER_KEY = 4;
/** In less than this, the content needs the cells more than a scrollbar does. */
const MIN_SIZE_FOR_BAR = 3;

/**
 * The scrolling model of tables, lists, trees, logs, documents and scroll views. Core keeps
 * `scrollX` and `scrollY` in range, turns the wheel into them, and hands `draw` a view as large as
 * `measure` says, clipped to what is in sight. This adds the keys and the scrollbars.
 */
export abstract class Scrollable<
  P extends WidgetProps = WidgetProps,
  Events extends WidgetEvents = WidgetEvents,
> extends Widget<P, Events> {
  override overflow: WidgetProps['overflow'] = 'scroll';

  /** The scrollbar that is being dragged, and the cell of its thumb that was taken hold of. */
  #grip: { direction: Scrollbar['direction']; cell: number } | undefined;
  #barelyOverflowed = false;

  /** `verb` is what the key hints call the up and down keys. Without one they are not listed. */
  constructor(options: ConstructorParameters<typeof Widget<P>>[0], verb: string | undefined) {
    super(options);
    const sign = (key: string): number => (/^(?:down|pagedown|end|right)$/.test(key) ? 1 : -1);

    this.bind(['up', 'down'], ({ key }) => this.step(sign(key)), {
      description: verb,
      priority: -1,
    });
    this.bind(['pageup', 'pagedown'], ({ key }) => this.step(sign(key) * this.pageRows()));
    this.bind(['home', 'end'], ({ key }) => this.step(sign(key) * Infinity));
    this.bind(['left', 'right'], ({ key }) => {
      return this.#scroll('scrollX', this.horizontal(), sign(key) * COLUMNS_PER_KEY);
    });
    (this as Widget).on('mouse', (event) => this.#dragScrollbar(event));
  }

  override takesFocus(): boolean {
    return true;
  }

  /** With no border to lie on, a scrollbar takes a row or a column for as long as it is needed. */
  override measureFrame(): Insets {
    const frame = super.measureFrame();
    const hasTracks = this.#hasBorder('right') && this.#hasBorder('bottom');
    if (hasTracks || this.overflow !== 'scroll' || this.#shouldDropBars()) return frame;

    const right = Math.max(frame.right, Number(this.#hasVerticalBar()));
    const bottom = Math.max(frame.bottom, Number(this.#hasHorizontalBar()));
    return { ...frame, right, bottom };
  }

  override drawFrame(view: View): void {
    super.drawFrame(view);

    for (const bar of this.#scrollbars()) {
      if (!this.#hasBorder(bar.direction === 'vertical' ? 'right' : 'bottom')) bar.drawTrack(view);
      bar.drawThumb(view, this.focused ? 'accent' : 'muted', this.border === 'heavy');
    }
  }

  /** Acts on a key that goes down by some rows, or up. Returning `false` leaves it to the parent. */
  protected step(rows: number): boolean {
    return this.#scroll('scrollY', this.vertical(), rows);
  }

  protected pageRows(): number {
    return Math.max(1, this.contentBounds.height);
  }

  protected vertical(): Axis {
    return axis(this.scrollY, this.contentBounds.height, this.scrollSize.height);
  }

  protected horizontal(): Axis {
    return axis(this.scrollX, this.contentBounds.width, this.scrollSize.width);
  }

  /** The part of a rectangle of the screen that is in sight inside this widget. */
  protected inSight(area: Rect): Rect {
    let { x, y } = area;
    let right = x + area.width;
    let bottom = y + area.height;

    for (let each: Widget | undefined = this; each; each = each.parent) {
      if (each !== this && each.overflow === 'visible') continue;

      const clip = each.contentBounds;
      x = Math.max(x, clip.x);
      y = Math.max(y, clip.y);
      right = Math.min(right, clip.x + clip.width);
      bottom = Math.min(bottom, clip.y + clip.height);
    }
    const empty = right <= x || bottom <= y;
    return { x, y, width: empty ? 0 : right - x, height: empty ? 0 : bottom - y };
  }

  /** Scrolls the ancestors by the least that shows a row of the screen. */
  protected revealInAncestors(screenY: number): void {
    let y = screenY;

    for (let each = this.parent; each; each = each.parent) {
      if (each.overflow !== 'scroll') continue;

      const { y: top, height } = each.contentBounds;
      const distance = offsetShowing({ offset: top, size: height }, y) - top;
      each.scrollY += distance;
      y -= distance;
    }
  }

  #scroll(name: 'scrollX' | 'scrollY', { offset, size, total }: Axis, by: number): boolean {
    if (total <= size) return false;

    this[name] = clamp(offset + by, 0, total - size);
    return this[name] !== offset;
  }

  /**
   * Two bars may each be needed only for the cells that the other takes, so the layout is tried
   * without them. That is done once: content that is sized by its room would overflow for ever.
   */
  #shouldDropBars(): boolean {
    const { scrollSize: total, contentBounds: size } = this;
    const barely = total.width === size.width + 1 && total.height === size.height + 1;
    const drop = barely && !this.#barelyOverflowed;
    this.#barelyOverflowed = barely;
    return drop;
  }

  #hasBorder(side: keyof Insets): boolean {
    return this.border !== 'none' && this.borderSides.includes(side);
  }

  #hasVerticalBar(): boolean {
    return (
      this.scrollSize.height > this.contentBounds.height && this.bounds.width >= MIN_SIZE_FOR_BAR
    );
  }

  #hasHorizontalBar(): boolean {
    if (this.beingPrinted) return false;
    return (
      this.scrollSize.width > this.contentBounds.width && this.bounds.height >= MIN_SIZE_FOR_BAR
    );
  }

  /** They lie on the right and bottom edges of the frame, in its coordinates. */
  #scrollbars(): Scrollbar[] {
    const { bounds, contentBounds: content } = this;
    const right = { x: bounds.width - 1, y: content.y - bounds.y };
    const bottom = { x: content.x - bounds.x, y: bounds.height - 1 };
    const bars: Scrollbar[] = [];

    if (this.#hasVerticalBar()) bars.push(new Scrollbar('vertical', right, this.vertical()));
    if (this.#hasHorizontalBar()) bars.push(new Scrollbar('horizontal', bottom, this.horizontal()));
    return bars.filter((bar) => bar.length > 0);
  }

  #dragScrollbar(event: MouseEvent): void {
    const cell: Point = { x: event.x - this.bounds.x, y: event.y - this.bounds.y };

    if (event.action === 'down' && event.button === 'left') {
      const bar = this.#scrollbars().find((each) => each.covers(cell));
      this.#grip = undefined;
      if (!bar) return;

      // A press on the thumb takes hold of it where it is. One on the track brings it there.
      const held = bar.along(cell) - bar.start;
      const onThumb = held >= 0 && held < bar.length;
      this.#grip = { direction: bar.direction, cell: onThumb ? held : bar.length >> 1 };
      if (!onThumb) this.#moveThumb(cell);
    } else if (this.#grip && event.action === 'drag') {
      this.#moveThumb(cell);
    } else {
      if (event.action === 'up') this.#grip = undefined;
      return;
    }
    event.stopPropagation();
  }

  #moveThumb(to: Point): void {
    const { direction, cell } = this.#grip!;
    const bar = this.#scrollbars().find((each) => each.direction === direction);
    const name = direction === 'vertical' ? 'scrollY' : 'scrollX';
    if (bar) this[name] = bar.offsetFor(bar.along(to) - cell);
  }
}

function axis(offset: number, size: number, total: number): Axis {
  return { offset: clamp(Math.floor(offset), 0, total - size), size, total };
}
