import { type Point, textWidth, type View } from '@mullion/core';
import { highlight } from '../../highlight.ts';
import type { NameCutter } from '../../names.ts';
import { shorten } from '../../quantity.ts';
import { more, widest } from '../marks/labels.ts';
import type { LegendEntry } from '../marks/legend.ts';
import type { Shown } from '../value-format.ts';

/** A series in a legend that is a table. */
export interface TableEntry extends LegendEntry {
  readonly cells: readonly Shown[];
  /** Where one series is picked: whether it is this one. */
  readonly picked: boolean | undefined;
}

const CELL_GAP = 2;
const BLOCK_GAP = 4;
/** Columns are left out before labels get less than this. */
const FAIR_LABEL = 14;
/** So that live figures seldom move the columns. */
const LEAST_CELL = 7;
/** What a figure with a long unit may need beyond the usual, as `0.0000562 ops/s` does. */
const CELL_SLACK = 5;

/** A legend with a row for each series under a row of titles, in as many blocks as fit across. */
export class LegendTable {
  /** With the titles. */
  readonly height: number;
  /** How many entries it has room for. */
  readonly capacity: number;
  readonly #count: number;
  readonly #titles: readonly string[];
  readonly #entryAt: (index: number) => TableEntry;
  readonly #blocks: number;
  readonly #usualPitch: number;
  readonly #mostPitch: number;
  #pitch: number;

  /** `labelWidth` is that of the widest label, with its swatch. The `usual` titles decide the size. */
  constructor(
    entries: { count: number; labelWidth: number; at: (index: number) => TableEntry },
    titles: { usual: readonly string[]; now: readonly string[] },
    width: number,
    maxHeight: number,
  ) {
    const { count, labelWidth } = entries;
    // The figures may change in width from frame to frame, and the plot must not change with them.
    const cells = titles.usual.map(
      (title) => Math.max(LEAST_CELL + 3, textWidth(title)) + CELL_GAP,
    );
    const natural = cells.reduce((sum, cell) => sum + cell, Math.max(FAIR_LABEL, labelWidth));
    const fitting = (each: number): number => Math.floor((width + BLOCK_GAP) / (each + BLOCK_GAP));
    const roomy = fitting(natural + CELL_SLACK * cells.length);
    const room = Math.max(
      1,
      roomy > 1 && count <= roomy * (maxHeight - 1) ? roomy : fitting(natural),
    );
    const rows = Math.max(1, Math.min(maxHeight - 1, Math.ceil(count / room)));

    this.height = rows + 1;
    this.#blocks = Math.min(room, Math.ceil(count / rows));
    this.capacity = rows * this.#blocks;
    this.#mostPitch = Math.floor((width + BLOCK_GAP) / this.#blocks);
    this.#usualPitch = Math.min(this.#mostPitch, natural + 2 * BLOCK_GAP);
    this.#pitch = this.#usualPitch;
    this.#count = count;
    this.#titles = titles.now;
    this.#entryAt = entries.at;
  }

  /** Which of the entries in sight is at a cell. */
  placeAt({ x, y }: Point): number | undefined {
    const block = Math.floor(x / this.#pitch);
    const inside = y >= 1 && y < this.height && x >= 0 && block < this.#blocks;
    return inside ? block * (this.height - 1) + y - 1 : undefined;
  }

  /** Draws the entries from `first` on. */
  draw(view: View, first: number, focused: boolean, cut: NameCutter): void {
    const rows = this.height - 1;
    const length = Math.min(this.capacity, this.#count - first);
    const entries = Array.from({ length }, (_, index) => this.#entryAt(first + index));
    const ends = this.#columnEnds(entries);
    const width = this.#pitch - BLOCK_GAP;
    const labelWidth = ends.at(-1)!;

    const drawCells = (line: View, cells: readonly Shown[]): void => {
      for (const [n, end] of ends.slice(0, -1).reverse().entries()) {
        const { text, color } = cells[n]!;
        line
          .at(end - textWidth(text), 0)
          .color(color)
          .write(text);
      }
    };

    for (const [index, entry] of entries.entries()) {
      const x = Math.floor(index / rows) * this.#pitch;
      const fg = entry.picked === false ? 'muted' : undefined;
      const line = view.scope({ x, y: 1 + (index % rows), width, height: 1, fg });
      const { bg, ...style } = entry.picked ? highlight(view, focused) : {};
      const row = line.scope({ bg });
      const label = cut(entry.label, labelWidth - textWidth(entry.swatch) - 1);

      if (bg) row.fill();
      row.write([{ text: entry.swatch, fg: fg ?? entry.color }, ' ', { text: label, ...style }]);
      drawCells(row, entry.cells);
      if (index % rows > 0) continue;

      const titles = this.#titles.map((text) => ({ text, color: 'muted' as const }));
      drawCells(view.scope({ x, width, height: 1 }), titles);
    }

    const note = omissions(this.#count - length, this.#titles.length - ends.length + 1, labelWidth);
    view.at(0, 0).color('muted').write(note);
  }

  /**
   * Where each column that has room ends, from the last to the first, and then the labels. It widens
   * the blocks, as far as there is room, rather than have names cut.
   */
  #columnEnds(entries: readonly TableEntry[]): number[] {
    const labels = widest(entries.map(({ swatch, label }) => `${swatch} ${label}`));
    const needs = this.#titles.map((title, n) =>
      widest([title, ...entries.map(({ cells }) => cells[n]!.text)]),
    );
    const whole = needs.reduce((sum, each) => sum + each + CELL_GAP, labels + BLOCK_GAP);
    this.#pitch = Math.min(this.#mostPitch, Math.max(this.#usualPitch, whole));

    const width = this.#pitch - BLOCK_GAP;
    const widths: number[] = [];
    let left = width;

    for (const [n, needed] of needs.entries()) {
      const least = n === 0 ? Math.min(labels, width >> 2) : Math.min(labels, FAIR_LABEL);
      if (left - needed - CELL_GAP < least) break;

      widths.push(needed);
      left -= needed + CELL_GAP;
    }

    const padded = widths.map((each) => Math.max(LEAST_CELL, each));
    const roomy = padded.reduce((sum, each) => sum + each + CELL_GAP, labels) <= width;
    const ends = [width];
    for (const each of (roomy ? padded : widths).toReversed())
      ends.push(ends.at(-1)! - each - CELL_GAP);
    return ends;
  }
}

function omissions(series: number, columns: number, width: number): string {
  if (columns === 0) return series > 0 ? more(series, width) : '';

  const forms =
    series > 0
      ? [`+${series} more, +${columns} col`, `+${series}, +${columns} col`, `+${series} …`]
      : [`+${columns} column${columns > 1 ? 's' : ''}`, `+${columns} col`];
  return forms.find((form) => form.length <= width) ?? shorten('…', width);
}
