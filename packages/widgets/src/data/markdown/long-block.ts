import type { Tokens } from 'marked';
import { block, digitsOf, list, outermost } from './blocks.ts';
import type { Piece } from './cuts.ts';
import { inlineSpans } from './inline.ts';
import { BLANK, type Row, wrap } from './rows.ts';
import { columnWidths, tableAsRecords, tableBody, tableHead, widestCells } from './table.ts';

/** What all the pieces of a block must agree on. */
interface Fit {
  readonly digits: number;
  readonly loose: boolean;
  readonly widths: readonly number[];
}

/** What is known of a block from some of its pieces. */
interface Totals {
  readonly items: number;
  readonly loose: boolean;
  readonly widest: readonly number[];
}

/** Sets the pieces of a long block as if they were one. Each is set once, until the fit changes. */
export class LongBlock {
  readonly pieces: readonly Piece[];

  readonly #width: number;
  /** Those of the pieces before each index. */
  readonly #totals: Totals[] = [{ items: 0, loose: false, widest: [] }];
  #fit = '';
  #count = 0;
  /** The last row of a paragraph so far, which the next piece goes on with. */
  #carried: Row | undefined;

  constructor(pieces: readonly Piece[], width: number) {
    this.pieces = pieces;
    this.#width = width;
  }

  /**
   * The rows that have become `fixed` since the last call, or all of them if it must start `anew`,
   * and the rows of the `last` piece, which is still growing.
   */
  advance(last: Piece): { anew: boolean; fixed: Row[]; last: Row[] } {
    const { pieces } = this;
    const totals = this.#totals;
    while (totals.length <= pieces.length)
      totals.push(add(totals.at(-1)!, pieces[totals.length - 1]!));

    const fit = this.#fitFor(add(totals.at(-1)!, last));
    const anew = JSON.stringify(fit) !== this.#fit;
    this.#fit = JSON.stringify(fit);
    if (anew) this.#count = 0;

    const fixed = pieces.slice(this.#count).flatMap((piece) => {
      const rows = this.#set(piece, fit);
      if (piece.type === 'paragraph') this.#carried = rows.pop();
      this.#count++;
      return rows;
    });
    return { anew, fixed, last: this.#set(last, fit) };
  }

  #fitFor({ items, loose, widest }: Totals): Fit {
    const [first] = this.pieces;
    return {
      digits: first?.type === 'list' ? digitsOf(first, items) : 0,
      loose,
      widths: first?.type === 'table' ? columnWidths(widest, this.#width) : [],
    };
  }

  #set(piece: Piece, { digits, loose, widths }: Fit): Row[] {
    const context = outermost(this.#width);
    const isFirst = this.#count === 0;
    const gap = isFirst ? [] : [BLANK];

    if (piece.type === 'list') {
      const { start } = this.pieces[0] as Tokens.List;
      const from = start === '' ? start : start + this.#totals[this.#count]!.items;
      return [...(loose ? gap : []), ...list({ ...piece, start: from, loose }, context, digits)];
    }
    if (piece.type === 'table') {
      if (widths.length === 0) return [...gap, ...tableAsRecords(piece, context.width, {})];
      return [...(isFirst ? tableHead(piece, widths, {}) : []), ...tableBody(piece, widths, {})];
    }
    if (piece.type === 'code' || !this.#carried) return block(piece, context);

    const { spans, glue } = this.#carried;
    const rows = wrap([...spans, { text: ' ' }, ...inlineSpans(piece.tokens, {})], context.width);
    return rows.with(0, { ...rows[0]!, glue });
  }
}

function add({ items, loose, widest }: Totals, piece: Piece): Totals {
  if (piece.type === 'list')
    return { items: items + piece.items.length, loose: loose || piece.loose, widest };
  if (piece.type !== 'table') return { items, loose, widest };

  return {
    items,
    loose,
    widest: widestCells(piece).map((own, column) => Math.max(own, widest[column] ?? 0)),
  };
}
