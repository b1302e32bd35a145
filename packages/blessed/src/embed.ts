import {
  App,
  check,
  is,
  MemoryDevice,
  type Options,
  type Point,
  type Rule,
  type Theme,
  Widget,
} from '@mullion/core';
import { copyPicture } from './cells.ts';
import { EmbeddedKeys } from './embedded-keys.ts';
import { forwardMouse } from './embedded-mouse.ts';
import { type Coords, type Element, loadBlessed } from './library.ts';
import type { BlessedBox, BlessedBoxOptions, BlessedNode } from './public-types.ts';

/** The options of a blessed box, such as its position, border and label, and a theme. */
export type EmbedOptions = BlessedBoxOptions & { parent: BlessedNode } & Options<{
    /** @defaultValue `themes.terminal` */
    theme: Theme;
  }>;

const parentRule: Rule = {
  expected: 'a blessed screen or element',
  test: (value) => value instanceof loadBlessed().Node,
};

/**
 * Makes a blessed box that shows a tree of widgets, and gives them its keys and mouse. They are
 * mounted until the box or its screen is destroyed.
 *
 * @example embed(new Sparkline({ values }), { parent: screen, top: 0, width: '50%', height: 5 });
 */
export function embed(widget: Widget, options: EmbedOptions): BlessedBox {
  check('embed: widget', widget, is.instance(Widget));
  check('embed: options', options, is.object);
  check('embed: options.parent', options.parent, parentRule);

  const { theme, ...boxOptions } = options;
  const { screen } = options.parent as unknown as Element;
  // Where blessed has found no Unicode, it prints a question mark for all but ASCII and lines.
  const env = { TERM: 'xterm-256color', LANG: screen._unicode ? undefined : 'C' };
  const device = new MemoryDevice({ width: 0, height: 0, env });
  const app = new App({ root: widget, device, theme });

  const box = new (loadBlessed().Box)({ ...boxOptions, screen });
  new Embedding(app, device, box).start(options);
  return box as unknown as BlessedBox;
}

/** Joins an app in memory to a blessed box: the box's size goes one way, and the cells the other. */
class Embedding {
  readonly #app: App;
  readonly #device: MemoryDevice;
  readonly #box: Element;
  /** Where the app's top left cell is on blessed's screen. */
  #origin: Point = { x: 0, y: 0 };
  #rendering = false;
  #showsCursor = false;

  constructor(app: App, device: MemoryDevice, box: Element) {
    this.#app = app;
    this.#device = device;
    this.#box = box;
  }

  start({ mouse }: EmbedOptions): void {
    const app = this.#app;
    const box = this.#box;

    const renderBox = box.render.bind(box);
    box.render = () => {
      const coords = renderBox();
      if (coords && app.running) this.#render(coords);
      return coords;
    };
    box._updateCursor = () => this.#placeCursor();
    box.on('blur', () => this.#placeCursor());

    // What a widget throws is left unhandled, for blessed to give the terminal back and print it.
    this.#fit();
    app.run();

    app.on('frame', () => this.#rendering || box.screen.render());
    app.on('exit', () => box.destroyed || box.destroy());
    box.on('destroy', () => app.exit());
    new EmbeddedKeys(app, this.#device, box).start();
    if (mouse !== false) forwardMouse(box, this.#device, () => this.#origin);
  }

  #fit(): void {
    const box = this.#box;
    const width = Math.max(0, Math.floor(box.width - box.iwidth));
    const height = Math.max(0, Math.floor(box.height - box.iheight));
    const size = this.#device.size();
    if (width !== size.width || height !== size.height) this.#device.resize({ width, height });
  }

  #render({ xi, xl, yi, yl, notop }: Coords): void {
    const box = this.#box;
    this.#rendering = true;
    this.#fit();
    this.#app.flush();
    this.#rendering = false;

    const area = {
      x: xi + box.ileft,
      y: yi + box.itop,
      width: xl - xi - box.iwidth,
      height: yl - yi - box.iheight,
    };
    const skipped = notop ? Math.max(0, this.#app.screen.height - area.height) : 0;
    this.#origin = { x: area.x, y: area.y - skipped };
    copyPicture(this.#app.screen, box.screen, area, skipped);
  }

  #placeCursor(): void {
    const { program } = this.#box.screen;
    const widget = this.#box.focused ? this.#app.focused : undefined;
    const caret = widget?.caret();

    if (widget && caret) {
      const { x, y } = widget.contentBounds;
      program.cup(
        this.#origin.y + y + caret.y - widget.scrollY,
        this.#origin.x + x + caret.x - widget.scrollX,
      );
    }
    if (caret && !this.#showsCursor) program.showCursor();
    if (!caret && this.#showsCursor) program.hideCursor();
    this.#showsCursor = caret !== undefined;
  }
}
