import type { Changes } from '../screen/changes.ts';
import type { Point, Size } from '../screen/geometry.ts';
import type { Grid } from '../screen/grid.ts';
import type { Surface } from '../screen/surface.ts';
import { ByteWriter, CELL_BYTES } from './byte-writer.ts';
import * as escapes from './escapes.ts';
import type { Features } from './features.ts';
import { Graphics } from './graphics/graphics.ts';
import { Modes } from './modes.ts';
import { Renderer } from './renderer.ts';
import { rowLength, rowsGained } from './rewrap.ts';
import { withReturns } from './transcript.ts';

/** With more bytes than this, printed lines do not wait for a frame. */
const FULL = 65_536;
const MAX_TITLE_LENGTH = 200;

/**
 * All that is sent to one terminal, from taking it to giving it back. Each method adds to the
 * bytes that `take` hands over, so that a frame is one write.
 */
export class Terminal {
  /** There are none until an image is drawn. */
  graphics: Graphics | undefined;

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
  #width = 0;
  #title: string | undefined;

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
        this.#inline
          ? escapes.keepingCursor(escapes.QUERY_FEATURES) + escapes.QUERY_MODEL
          : escapes.QUERY_FEATURES,
      );
    }

    this.#locates = this.#inline && mouse;
    this.#caretShown = false;
    this.#rows = 0;
    this.resized(width);
  }

  /** Asks the terminal about pixels, for the images that are painted on `surface`. */
  startGraphics(surface: Surface, size: () => Size): Graphics {
    this.graphics = new Graphics(this.#out, this.#renderer, this.#screen, surface, size);
    return this.graphics;
  }

  get isFull(): boolean {
    return this.#out.length > FULL;
  }

  setMode(mode: escapes.Mode, on: boolean): void {
    this.#out.text(this.#modes.set(mode, on));
  }

  /** Without a title, the window has the one that it had before. */
  setTitle(title: string | undefined): void {
    if (title === this.#title || !this.#features.hasTitle) return;

    this.#title = title;
    this.setMode(escapes.OWN_TITLE, title !== undefined);
    if (title === undefined) return;

    const plain = title.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
    this.#out.text(escapes.setTitle(plain.slice(0, MAX_TITLE_LENGTH)));
  }

  /** Gives up all that is known of what the terminal shows, so that the next frame paints it all. */
  resized(width: number): void {
    this.#width = width;
    this.#cells = undefined;
    this.graphics?.resized();
  }

  /** Puts whole lines in the place of an inline app. The next frame goes under them. */
  print(lines: string): void {
    if (this.#features.synchronized) this.setMode(escapes.SYNCHRONIZED, true);
    this.#eraseRows();
    this.setMode(escapes.NO_AUTOWRAP, false);
    this.#out.text(withReturns(lines) + escapes.RESET_STYLE);
    this.setMode(escapes.NO_AUTOWRAP, true);
  }

  /** Adds a frame, or nothing if nothing has changed. The last has no pixels, since it may stay. */
  frame(changes: Changes, caret: Point | undefined, isLast = false): void {
    const out = this.#out;
    const { cursor } = this.#renderer;
    const before = out.length;

    out.reserve(CELL_BYTES);
    const marks = this.#features.synchronized && !this.#modes.has(escapes.SYNCHRONIZED);
    if (marks) out.ascii(escapes.SYNCHRONIZED.on);
    const start = out.length;

    if (this.#cells !== this.#screen.cells) this.#prepare(changes);
    if (this.#inline) this.#clearShortenedRows(changes);
    if (this.graphics) this.graphics.render(changes, !isLast);
    else this.#renderer.render(changes);

    if (caret) cursor.moveTo(caret.x, caret.y);
    else if (this.#inline && this.#rows > 0) cursor.moveTo(0, this.#rows - 1);

    if (this.#caretShown !== (caret !== undefined)) this.setMode(escapes.HIDDEN_CURSOR, !caret);
    this.#caretShown = caret !== undefined;

    if (out.length === start) out.length = before;
    else if (marks) out.ascii(escapes.SYNCHRONIZED.off);
    this.setMode(escapes.SYNCHRONIZED, false);
  }

  /** Undoes every mode. An inline app's last frame stays, with the cursor under it, unless `erase`. */
  leave(erase: boolean): void {
    const { cursor, pen } = this.#renderer;
    pen.reset();
    this.graphics?.close();

    if (!this.#inline) {
      // Where there is no alternate screen the frame stays, and the prompt needs a row of its own.
      this.#out.csi(escapes.CURSOR_POSITION, Math.max(1, this.#screen.height));
      this.#out.text(escapes.ERASE_RIGHT);
    } else if (erase) {
      this.#eraseRows();
    } else if (this.#rows > 0) {
      cursor.moveTo(0, this.#rows - 1);
      this.#out.text('\r\n');
    }
    this.#rows = 0;
    this.#title = undefined;
    this.#out.text(this.#modes.restore());
  }

  /** The bytes so far. They are valid until the next is added. */
  take(): Uint8Array {
    const bytes = this.#out.view();
    this.#out.length = 0;
    return bytes;
  }

  /** Makes the terminal ready for a screen of new cells. */
  #prepare(changes: Changes): void {
    const renderer = this.#renderer;
    const { width, height, cells } = this.#screen;
    const kept = this.#cells && renderer.shown.width === width ? Math.min(this.#rows, height) : 0;
    this.graphics?.hide();

    if (kept > 0) {
      renderer.pen.reset();
      renderer.keepRows(kept, changes);
    } else if (this.#inline) {
      this.#eraseRows();
      renderer.startBlank(changes);
    } else {
      renderer.pen.reset();
      this.#out.text(escapes.HOME + escapes.ERASE_BELOW);
      renderer.startBlank(changes);
    }

    if (this.#inline) this.#takeRows(height);
    this.#cells = cells;
  }

  /** tmux takes a row to be as long as it has ever been, until it is erased from its start. */
  #clearShortenedRows(changes: Changes): void {
    const { cursor, pen, shown } = this.#renderer;

    for (let y = changes.top; y < changes.bottom; y++) {
      if (changes.ends[y] === 0 || rowLength(this.#screen, y) >= rowLength(shown, y)) continue;

      this.#out.reserve(CELL_BYTES);
      pen.reset();
      cursor.moveTo(0, y);
      this.#out.text(escapes.ERASE_RIGHT);
      shown.cells.fill(0, shown.index(0, y), shown.index(0, y + 1));
      changes.add(y, 0, shown.width);
    }
  }

  /** Erases an inline app, and leaves the cursor where it began. */
  #eraseRows(): void {
    const { cursor, shown, pen } = this.#renderer;
    pen.reset();
    this.graphics?.hide();

    if (this.#rows > 0) {
      if (this.#width > 0)
        cursor.y += rowsGained(shown, cursor, this.#width, this.#features.rewrapping);
      cursor.moveTo(0, 0);
    }
    this.#out.text(escapes.ERASE_FROM_ROW);
    this.#rows = 0;
    this.#cells = undefined;
  }

  /** Grows or shrinks an inline app at its bottom. The rows that stay are not erased, so they do not flicker. */
  #takeRows(count: number): void {
    const { cursor } = this.#renderer;
    const rows = Math.max(1, this.#rows);

    if (count > rows) {
      // Line feeds scroll what is above into the scrollback. Nothing else would keep it.
      cursor.moveTo(0, rows - 1);
      this.#out.text('\r\n'.repeat(count - rows));
      cursor.y = count - 1;
    } else if (count < this.#rows) {
      cursor.moveTo(0, count);
      this.#out.text(escapes.ERASE_BELOW);
    }
    this.#rows = count;

    if (this.#locates) {
      cursor.moveTo(0, 0);
      this.#out.text(escapes.QUERY_CURSOR);
    }
  }
}
