import type { Changes } from '../screen/changes.ts';
import type { Point } from '../screen/geometry.ts';
import type { Grid } from '../screen/grid.ts';
import { ByteWriter, CELL_BYTES } from './byte-writer.ts';
import * as escapes from './escapes.ts';
import type { Features } from './features.ts';
import { Modes } from './modes.ts';
import { Renderer } from './renderer.ts';
import { rowsGained } from './rewrap.ts';

/**
 * All that is sent to one terminal, from taking it to giving it back. Each method adds to the
 * bytes that `take` hands over, so that a frame is one write.
 */
export class Terminal {
  readonly #screen: Grid;
  readonly #features: Features;
  readonly #inline: boolean;
  readonly #out = new ByteWriter();
  readonly #modes = new Modes();
  readonly #renderer: Renderer;

  /** The cells that the last frame was made from. A resize gives the screen new ones. */
  #cells: Int32Array | undefined;
  /** The rows that an inline app takes. */
  #rows = 0;
  #caretShown = false;
  #locates = false;

  constructor(screen: Grid, features: Features, inline: boolean) {
    this.#screen = screen;
    this.#features = features;
    this.#inline = inline;
    this.#renderer = new Renderer(screen, this.#out, features, inline);
  }

  enter({ width, mouse, ask }: { width: number; mouse: boolean; ask: boolean }): void {
    // A full row of spaces wraps only if the line has something on it, such as a prompt to keep.
    if (this.#inline) this.#out.text(`${' '.repeat(width)}\r`);
    else this.setMode(escapes.ALTERNATE_SCREEN, true);

    this.setMode(escapes.HIDDEN_CURSOR, true);
    this.setMode(escapes.NO_AUTOWRAP, true);
    this.setMode(escapes.BRACKETED_PASTE, true);
    this.setMode(escapes.MOUSE, mouse);
    if (ask && this.#features.takesQueries) {
      this.#out.text(
        this.#inline ? escapes.keepingCursor(escapes.QUERY_FEATURES) : escapes.QUERY_FEATURES,
      );
    }

    this.#locates = this.#inline && mouse;
    this.#caretShown = false;
    this.#rows = 0;
    this.forget();
  }

  setMode(mode: escapes.Mode, on: boolean): void {
    this.#out.text(this.#modes.set(mode, on));
  }

  bell(): void {
    this.#out.text(escapes.BELL);
  }

  /** Gives up all that is known of what the terminal shows, so that the next frame paints it all. */
  forget(): void {
    this.#cells = undefined;
  }

  /** Adds a frame, or nothing if nothing has changed. `above` is text to print over an inline app. */
  frame(changes: Changes, caret: Point | undefined, above: string): void {
    const out = this.#out;
    const { cursor } = this.#renderer;
    const { synchronized } = this.#features;
    const before = out.length;

    out.reserve(CELL_BYTES);
    if (synchronized) out.ascii(escapes.SYNCHRONIZED.on);
    const start = out.length;

    if (this.#cells !== this.#screen.cells || above !== '') this.#clear(changes, above);
    this.#renderer.render(changes);

    if (caret) cursor.moveTo(caret.x, caret.y);
    else if (this.#inline && this.#rows > 0) cursor.moveTo(0, this.#rows - 1);

    if (this.#caretShown !== (caret !== undefined)) this.setMode(escapes.HIDDEN_CURSOR, !caret);
    this.#caretShown = caret !== undefined;

    if (out.length === start) out.length = before;
    else if (synchronized) out.ascii(escapes.SYNCHRONIZED.off);
  }

  /** Undoes every mode. An inline app's last frame stays, with the cursor under it, unless `erase`. */
  leave(erase: boolean): void {
    const { cursor, pen } = this.#renderer;
    pen.reset();

    if (this.#inline && this.#rows > 0) {
      cursor.moveTo(0, erase ? 0 : this.#rows - 1);
      this.#out.text(erase ? escapes.ERASE_BELOW : '\r\n');
    }
    this.#rows = 0;
    this.#out.text(this.#modes.restore());
  }

  /** The bytes so far. They are valid until the next is added. */
  take(): Uint8Array {
    const bytes = this.#out.view();
    this.#out.length = 0;
    return bytes;
  }

  #clear(changes: Changes, above: string): void {
    const out = this.#out;
    this.#renderer.pen.reset();

    if (!this.#inline) out.text(escapes.HOME);
    else if (this.#rows > 0) this.#returnToTop();
    out.text(escapes.ERASE_BELOW);

    if (this.#inline) this.#makeRoom(above);
    this.#cells = this.#screen.cells;
    this.#renderer.startBlank(changes);
  }

  #returnToTop(): void {
    const { cursor, shown } = this.#renderer;
    const { width } = this.#screen;
    if (this.#features.rewraps && width > 0) cursor.y += rowsGained(shown, cursor.y, width);
    cursor.moveTo(0, 0);
  }

  /** Line feeds scroll what is above into the scrollback. Nothing else would keep it. */
  #makeRoom(above: string): void {
    const out = this.#out;
    if (above !== '') {
      this.setMode(escapes.NO_AUTOWRAP, false);
      out.text(above.replace(/\r?\n/g, '\r\n') + escapes.RESET_STYLE);
      this.setMode(escapes.NO_AUTOWRAP, true);
    }

    this.#rows = this.#screen.height;
    if (this.#rows > 1) {
      out.text('\r\n'.repeat(this.#rows - 1));
      out.csi(escapes.CURSOR_UP, this.#rows - 1);
    }
    if (this.#locates) out.text(escapes.QUERY_CURSOR);
  }
}
