import {
  type Content,
  type Description,
  type Insets,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  plainText,
  type Rect,
  type Rule,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { clamp } from '../data/scrollbar.ts';
import { drawEmptyState } from '../empty-state.ts';
import { firstStop } from './focus-stops.ts';
import { Overrides } from './overrides.ts';
import { drawTabs, type PlacedTab, placeTabs, STRIP_ROWS } from './tab-strip.ts';
import { isBehindZoom } from './zoom.ts';

/** One page of a `Tabs`. */
export interface Tab {
  readonly label: Content;
  readonly content: Widget;
}

export interface TabsProps extends WidgetProps {
  /**
   * Their contents become the children. Those out of sight stay mounted, and keep their state.
   * @defaultValue `[]`
   */
  tabs: readonly Tab[];
  /**
   * Past the last tab, the last is shown. When `tabs` is replaced, it follows the one on show.
   * @defaultValue `0`
   */
  selectedIndex: number;
}

export interface TabsEvents extends WidgetEvents {
  /** Another tab is shown. */
  select: { readonly index: number; readonly tab: Tab };
}

const tabList = is.array(
  is.shape({ label: is.content, content: is.instance(Widget) }, { required: ['label', 'content'] }),
);

const tabsRule: Rule = {
  expected: 'an array of tabs, each with a widget of its own',
  test: (value) =>
    tabList.test(value) &&
    new Set((value as Tab[]).map((tab) => tab.content)).size === (value as Tab[]).length,
  explain: (value) => tabList.explain?.(value),
};

export interface Tabs extends TabsProps {}

/**
 * Pages of which one is shown, under a row of their labels.
 *
 * @example new Tabs({ tabs: [{ label: 'Pods', content: pods }, { label: 'Log', content: log }] });
 */
export class Tabs extends Widget<TabsProps, TabsEvents> {
  static override readonly properties: Properties<TabsProps> = {
    tabs: { rule: tabsRule, default: [] },
    selectedIndex: { rule: is.integer({ min: 0 }), default: 0 },
  };
  static override readonly eventTypes: readonly string[] = ['select'];

  readonly #overrides = new Overrides();
  #shown: Widget | undefined;
  /** The tab that the user is looking at. A new `selectedIndex` has none until it is drawn. */
  #seen: Tab | undefined;

  constructor(options?: Options<TabsProps>) {
    super(options);
    if (this.children.length > 0) {
      throw new TypeError('Tabs takes no children. Give it tabs: [{ label, content }].');
    }
    this.#adoptPages();

    // Arrows belong to whatever has the focus inside a page.
    this.bind(['left', 'right'], ({ key }) => this.focused && this.#turn(key === 'left' ? -1 : 1));
    this.bind(['[', ']'], ({ key }) => this.#turn(key === '[' ? -1 : 1), {
      description: 'tabs',
      priority: -1,
    });
    this.bind(['ctrl+pageup', 'ctrl+pagedown'], ({ key }) =>
      this.#turn(key.endsWith('up') ? -1 : 1),
    );
    this.on('mouse', (event) => this.#click(event));
  }

  /** The tab that is shown. */
  get selected(): Tab | undefined {
    return this.tabs[this.#index()];
  }

  override takesFocus(): boolean {
    return !isBehindZoom(this);
  }

  override measureFrame(): Insets {
    const frame = super.measureFrame();
    return isBehindZoom(this) ? frame : { ...frame, top: frame.top + STRIP_ROWS };
  }

  override drawFrame(view: View): void {
    const strip = this.#strip();
    if (strip.height === STRIP_ROWS)
      view
        .at(0, strip.y + 1)
        .size(view.width, 1)
        .color(this.borderColor)
        .draw();
    super.drawFrame(view);

    const { tabs, focused } = this;
    const selected = this.#index();
    this.#seen = this.selected;
    drawTabs(view.scope(strip), { tabs: this.#placed(), count: tabs.length, selected, focused });
  }

  override draw(view: View): void {
    if (this.tabs.length === 0) drawEmptyState(view, 'No tabs');
  }

  override describe(): Description {
    const { children: pages, ...group } = super.describe();
    const { x, y } = this.#strip();
    const placed = this.#placed();

    const tabs = this.tabs.map(({ label }, index): Description => {
      const { x: left = 0, width = 0 } = placed.find((tab) => tab.index === index) ?? {};
      const bounds = {
        x: this.bounds.x + x + left,
        y: this.bounds.y + y,
        width,
        height: Math.sign(width),
      };
      const selected = index === this.#index();
      return {
        role: 'tab',
        label: plainText(label),
        selected,
        ...(this.app && { bounds }),
        children: [],
      };
    });
    return { ...group, children: [{ role: 'tablist', children: tabs }, ...pages] };
  }

  protected override changed(name: string): void {
    if (name !== 'tabs' && name !== 'selectedIndex') return;

    const index =
      name === 'tabs' && this.#seen ? indexOfTab(this.tabs, this.#seen, this.#index()) : -1;
    if (index >= 0 && index !== this.#index()) {
      const seen = this.#seen;
      this.selectedIndex = index;
      this.#seen = seen;
      return;
    }
    if (name === 'selectedIndex') this.#seen = undefined;

    const before = this.#shown;
    const hadFocus = before?.contains(this.app?.focused);
    this.#adoptPages();

    const tab = this.selected;
    if (!tab || tab.content === before) return;
    if (hadFocus) firstStop([tab.content])?.focus();
    this.emit('select', { index: this.#index(), tab });
  }

  protected override childrenChanged(): void {
    this.#shown = this.selected?.content;
    this.#overrides.set(
      this.children.map((page) => [page, { visible: page === this.#shown, flexGrow: 1 }]),
    );
  }

  #adoptPages(): void {
    this.children = this.tabs.map((tab) => tab.content);
  }

  #index(): number {
    return clamp(this.selectedIndex, 0, this.tabs.length - 1);
  }

  /** In the frame's coordinates. */
  #strip(): Rect {
    const { top, right, bottom, left } = super.measureFrame();
    const { width, height } = this.bounds;
    const rows = isBehindZoom(this) ? 0 : clamp(height - top - bottom, 0, STRIP_ROWS);
    return { x: left, y: top, width: Math.max(0, width - left - right), height: rows };
  }

  #placed(): PlacedTab[] {
    const { width, height } = this.#strip();
    const labels = height > 0 ? this.tabs.map((tab) => tab.label) : [];
    return labels.length > 0 ? placeTabs(labels, this.#index(), width) : [];
  }

  #turn(direction: 1 | -1): boolean {
    const { length } = this.tabs;
    if (length < 2 || isBehindZoom(this)) return false;

    this.selectedIndex = (this.#index() + direction + length) % length;
    return true;
  }

  #click({ action, button, target, ...event }: MouseEvent): void {
    const strip = this.#strip();
    const x = event.x - this.bounds.x - strip.x;
    const y = event.y - this.bounds.y - strip.y;
    if (action !== 'down' || button !== 'left' || target !== this || y < 0 || y >= strip.height)
      return;

    const placed = this.#placed();
    const tab = placed.find((each) => x >= each.x && x < each.x + each.width);
    if (tab) this.selectedIndex = tab.index;
    else if (x === 0 && placed[0]) this.selectedIndex = Math.max(0, placed[0].index - 1);
    else if (x === strip.width - 1 && placed.length > 0) {
      const next = placed.at(-1)!.index + 1;
      if (next < this.tabs.length) this.selectedIndex = next;
    }
  }
}

/** Finds a tab by its page, or else by its label, which may have stayed at `likely`. */
function indexOfTab(tabs: readonly Tab[], { content, label }: Tab, likely: number): number {
  const index = tabs.findIndex((tab) => tab.content === content);
  if (index >= 0) return index;

  const labels = tabs.map((tab) => plainText(tab.label));
  return labels[likely] === plainText(label) ? likely : labels.indexOf(plainText(label));
}
