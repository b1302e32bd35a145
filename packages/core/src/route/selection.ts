import type { Node } from '../arrange/node.ts';
import { scrollFrom } from '../arrange/scrolling.ts';
import { drawnText } from '../paint/drawn-text.ts';
import type { Painter } from '../paint/painter.ts';
import { clamp, hasPoint, intersect, type Point, type Rect, rect } from '../screen/geometry.ts';
import type { Dispose } from '../widget/emitter.ts';
import type { SelectableText } from '../widget/selectable.ts';
import { copyForUser } from './clipboard.ts';
import {
  cellsOf,
  lineAround,
  type Sight,
  type Stretch,
  spanning,
  stretchAt,
  textOf,
  wordAround,
} from './stretch.ts';

const SCROLL_INTERVAL_MS = 50;
const MAX_SCROLL_STEP = 10;

/** The text that the mouse has selected in one widget, from the press that began it. */
export class Selection {
  readonly #node: Node;
  readonly #painter: Painter;
  /** Where the press was, on the screen and in the coordinates of `draw`. */
  readonly #pressed: Point;
  readonly #start: Point;
  readonly #anchor: Stretch | undefined;
  #stretch: Stretch | undefined;
  /** What the lines at its ends said when it was copied. It is shown for as long as they do. */
  #ends: (string | undefined)[] | undefined;
  #pointer: Point;
  #stopScrolling: Dispose | undefined;

  /** Returns nothing where there is no text to select. */
  static at(node: Node, cell: Point, painter: Painter): Selection | undefined {
    const allowed = node.ancestry().every(({ props }) => props.userSelect !== 'none');
    if (!allowed || !hasPoint(node.content, cell.x, cell.y)) return undefined;

    const selection = new Selection(node, cell, painter);
    return selection.#anchor && selection;
  }

  private constructor(node: Node, cell: Point, painter: Painter) {
    this.#node = node;
    this.#painter = painter;
    this.#pressed = cell;
    this.#pointer = cell;
    this.#start = this.#local(cell);

    const text = this.#text();
    this.#anchor = text && stretchAt(text, this.#sight(), this.#start);
  }

  dragTo(cell: Point): void {
    // A hand that shakes within one cell has still only clicked.
    if (!this.#stretch && cell.x === this.#pressed.x && cell.y === this.#pressed.y) return;

    this.#pointer = cell;
    this.#extend();

    const { x, y } = this.#overshoot();
    if (x === 0 && y === 0) this.#rest();
    else this.#stopScrolling ??= this.#node.host.every(SCROLL_INTERVAL_MS, () => this.#scroll());
  }

  /** Selects the word for a double click, and the line for a triple one. */
  click(clicks: number): void {
    const text = this.#text();
    if (!text || clicks < 2) return;

    this.#show((clicks === 2 ? wordAround : lineAround)(text, this.#anchor!));
    this.release();
  }

  /** Copies what is selected. */
  release(): void {
    this.#rest();
    const text = this.#text();
    if (!text || !this.#stretch) return;

    const selected = textOf(text, this.#stretch);
    this.#ends = this.#endsIn(text);
    if (selected.trim() !== '') copyForUser(this.#node.host, text.prepare?.(selected) ?? selected);
  }

  clear(): void {
    this.#rest();
    if (this.#stretch) this.#show(undefined);
  }

  #text(): SelectableText | undefined {
    const node = this.#node;
    if (!node.mounted) return undefined;

    const text = node.trouble === undefined ? node.widget.selectableText(this.#start) : undefined;
    return text === 'drawn' ? drawnText(node, this.#painter.surface) : text;
  }

  #local({ x, y }: Point): Point {
    return { x: x - this.#node.sheet.x, y: y - this.#node.sheet.y };
  }

  #seen(): Rect {
    return intersect(this.#node.content, this.#node.visible);
  }

  #sight(): Sight {
    const seen = this.#seen();
    return { area: { ...seen, ...this.#local(seen) }, width: this.#node.sheet.width };
  }

  #extend(): void {
    const text = this.#text();
    const head = text && stretchAt(text, this.#sight(), this.#local(this.#pointer));
    if (head) this.#show(spanning(this.#anchor!, head));
  }

  #show(stretch: Stretch | undefined): void {
    const node = this.#node;
    this.#stretch = stretch;
    this.#painter.inverted = stretch && { node, cells: () => this.#cells(stretch) };
    if (node.mounted) node.scene.damage(node);
  }

  #cells(stretch: Stretch): Rect[] {
    const text = this.#text();
    if (!text) return [];

    // A line that has grown, or is no longer kept, has not been replaced.
    const now = this.#endsIn(text);
    if (this.#ends?.some((was, index) => now[index]?.startsWith(was ?? '') === false)) return [];

    const { sheet } = this.#node;
    return cellsOf(text, this.#sight(), stretch).map(({ x, y, width }) =>
      rect(sheet.x + x, sheet.y + y, width, 1),
    );
  }

  #endsIn(text: SelectableText): (string | undefined)[] {
    const { from, to } = this.#stretch!;
    return [text.line(from.line), text.line(to.line)];
  }

  /** How far the pointer is past each edge. It cannot leave the screen, so that edge counts as past. */
  #overshoot(): Point {
    const seen = this.#seen();
    const past = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
      const at = this.#pointer[axis];
      const first = Math.max(seen[axis], 1);
      const last = Math.min(seen[axis] + seen[side] - 1, this.#painter.area[side] - 2);
      if (at === this.#pressed[axis]) return 0;
      return clamp(at - clamp(at, first, last), -MAX_SCROLL_STEP, MAX_SCROLL_STEP);
    };
    return { x: past('x', 'width'), y: past('y', 'height') };
  }

  #scroll(): void {
    const node = this.#node;
    if (!node.mounted) {
      this.#rest();
      return;
    }

    // What is around the widget scrolls only while more of the widget is that way.
    const { x, y } = this.#overshoot();
    const { area } = this.#sight();
    const right = clamp(x, -area.x, node.sheet.width - area.x - area.width);
    const down = clamp(y, -area.y, node.sheet.height - area.y - area.height);
    if (!scrollFrom(node, right, down)) return;

    node.scene.layOut();
    this.#extend();
  }

  #rest(): void {
    this.#stopScrolling?.();
    this.#stopScrolling = undefined;
  }
}
