import { type Description, type Host, type Size, type View, Widget } from '@mullion/core';
import { Document, type Part } from './document.ts';
import { Page } from './page.ts';
import { drawRows, type Row, textOf } from './rows.ts';

/** An unfinished block of up to this many characters is parsed again with every chunk. */
const SHORT_BLOCK = 4000;
/** A longer one waits for the next frame, or until it has grown by this share. */
const GROWTH = 1 / 16;
const NO_PARTS: Part[] = [];

/** Prints the finished blocks of a growing document, and keeps the rest in a preview. */
export class BlockPrinter {
  text = '';
  hasEnded = false;

  readonly #app: Host;
  readonly #document = new Document({ streamed: true });
  readonly #preview = new Preview(() => this.#unprinted());
  #unparsed = '';
  #printedParts = 0;

  constructor(app: Host) {
    this.#app = app;
    // This comes before the app's last frame, so the rest is still printed above that.
    this.#preview.on('beforeClose', () => this.end());
  }

  add(text: string): void {
    if (this.hasEnded || text === '') return;

    this.text += text;
    this.#unparsed += text;
    const excess = this.#document.openLength - SHORT_BLOCK;
    if (this.#unparsed.length > excess * GROWTH) this.#parse();
    this.#printFinished();

    const app = this.#app;
    if (this.#preview.app) this.#preview.invalidate('layout');
    else if (app.mode === 'inline' && app.root.app) app.open(this.#preview, { layer: 'preview' });
  }

  end(): void {
    if (this.hasEnded) return;

    this.hasEnded = true;
    this.#parse();
    this.#document.end();
    this.#printFinished();
    this.#app.close(this.#preview);
  }

  #parse(): void {
    this.#document.append(this.#unparsed);
    this.#unparsed = '';
  }

  #printFinished(): void {
    const parts = this.#document.parts.slice(this.#printedParts);
    if (parts.length === 0) return;

    const finished = { parts, pieces: [], open: [] };
    const blocks = new Blocks(() => finished);
    blocks.spacing = this.#preview.spacing;
    this.#printedParts += parts.length;
    this.#app.print(blocks);
    if (blocks.hasRows) this.#preview.spacing = 1;
  }

  #unprinted(): Source {
    this.#parse();
    const { parts, pieces, open } = this.#document;
    const waiting = parts.length > this.#printedParts ? parts.slice(this.#printedParts) : NO_PARTS;
    return { parts: waiting, pieces, open };
  }
}

type Source = Parameters<Page['update']>[0];

/** Some blocks of a document, at their full height. */
class Blocks extends Widget {
  /** The blank rows that part them from the blocks that were printed before. */
  spacing = 0;
  hasRows = false;

  readonly #read: () => Source;
  #page = new Page(0);

  constructor(read: () => Source) {
    super();
    this.#read = read;
  }

  override measure({ width }: Size): Size {
    const { length } = this.#rowsAt(width);
    return { width: this.#page.width, height: length && length + this.spacing };
  }

  override draw(view: View): void {
    drawRows(view.scope({ y: this.spacing }), this.#rowsAt(view.width));
  }

  override describe(): Description {
    return { ...super.describe(), role: 'document', value: textOf(this.#page.rows) };
  }

  #rowsAt(width: number): readonly Row[] {
    if (this.#page.room !== width) this.#page = new Page(width);

    this.#page.update(this.#read());
    this.hasRows = this.#page.rows.length > 0;
    return this.#page.rows;
  }
}

/** A screen reader is told of each block once, when it is printed. */
class Preview extends Blocks {
  override describe(): Description {
    return { ...super.describe(), role: 'group', value: undefined };
  }
}
