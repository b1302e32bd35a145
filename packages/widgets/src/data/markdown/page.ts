import { textWidth } from '@mullion/core';
import { typeset } from './blocks.ts';
import type { Piece } from './cuts.ts';
import type { Document, Part } from './document.ts';
import { LongBlock } from './long-block.ts';
import type { Token } from './parse.ts';
import { BLANK, contentOf, type Row } from './rows.ts';

/** A document set to one width. As the document grows, only its end is set again. */
export class Page {
  readonly rows: Row[] = [];
  readonly room: number;

  /** For each row, the width of the widest up to it. */
  readonly #widths: number[] = [];
  readonly #rowsOf = new WeakMap<Part, Row[]>();
  #parts: readonly Part[] = [];
  #partCount = 0;
  #long: LongBlock | undefined;
  #open: readonly Token[] | undefined;
  /** How many of the rows are those of the parts, and how many are those of the pieces as well. */
  #partsEnd = 0;
  #piecesEnd = 0;

  constructor(room: number) {
    this.room = room;
  }

  get width(): number {
    return this.#widths.at(-1) ?? 0;
  }

  update({ parts, pieces, open }: Pick<Document, 'parts' | 'pieces' | 'open'>): void {
    if (open === this.#open) return;

    this.#open = open;
    if (parts !== this.#parts || parts.length > this.#partCount) this.#addParts(parts);

    const first = open.findIndex(({ type }) => type !== 'space');
    if (pieces.length > 0) this.#addPieces(pieces, open[first]);
    else this.#keep(this.#partsEnd);

    const isContinued = pieces.length > 0 && open[first]?.type === pieces[0]!.type;
    this.#addBlocks(typeset(isContinued ? open.slice(first + 1) : open, this.room));
  }

  #addParts(parts: readonly Part[]): void {
    const isSame = parts === this.#parts;
    this.#keep(isSame ? this.#partsEnd : 0);

    for (const part of parts.slice(isSame ? this.#partCount : 0)) {
      const rows = this.#rowsOf.get(part) ?? typeset(part.tokens, this.room);
      this.#rowsOf.set(part, rows);
      this.#addBlocks(rows);
    }
    this.#parts = parts;
    this.#partCount = parts.length;
    this.#partsEnd = this.rows.length;
    this.#long = undefined;
  }

  #addPieces(pieces: readonly Piece[], next: Token | undefined): void {
    if (this.#long?.pieces !== pieces) this.#long = new LongBlock(pieces, this.room);

    // The rest of a paragraph can turn out to be a heading or a table.
    const ending: Piece = { type: 'paragraph', raw: '', text: '', tokens: [] };
    const { anew, fixed, last } = this.#long.advance(
      next?.type === pieces[0]!.type ? (next as Piece) : ending,
    );

    this.#keep(anew ? this.#partsEnd : this.#piecesEnd);
    if (anew && this.rows.length > 0) this.#add([BLANK]);
    this.#add(fixed);
    this.#piecesEnd = this.rows.length;
    this.#add(last);
  }

  #addBlocks(rows: readonly Row[]): void {
    if (rows.length > 0 && this.rows.length > 0) this.#add([BLANK]);
    this.#add(rows);
  }

  #add(rows: readonly Row[]): void {
    for (const row of rows) {
      this.#widths.push(Math.max(this.width, textWidth(contentOf(row))));
      this.rows.push(row);
    }
  }

  #keep(count: number): void {
    this.rows.length = count;
    this.#widths.length = count;
  }
}
