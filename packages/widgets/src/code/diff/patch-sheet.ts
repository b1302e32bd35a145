import { lastFrom } from '../../last-from.ts';
import { BLANK, type Pane, type Sheet } from '../sheet.ts';
import { ADDED, CONTEXT, HIDDEN, REMOVED } from './patch.ts';
import type { PatchPanes } from './patch-panes.ts';

/** The lines of a patch as rows: one under the other, or the old beside the new. */
export class PatchSheet implements Sheet {
  readonly length: number;
  readonly #panes: PatchPanes;
  readonly #isSplit: boolean;
  /** The line of the patch in each row. Of two side by side, it is the removed one. */
  readonly #lines: Int32Array;

  constructor(panes: PatchPanes, isSplit: boolean) {
    const { kinds, partners } = panes.patch;
    const lines = new Int32Array(kinds.length);
    let length = 0;

    for (let line = 0; line < kinds.length; line++) {
      const kind = kinds[line];
      const isBeside = isSplit && kind === ADDED && partners[line] !== 0;
      if (kind !== HIDDEN && !isBeside) lines[length++] = line;
    }

    this.length = length;
    this.#panes = panes;
    this.#isSplit = isSplit;
    this.#lines = lines;
  }

  lineAt(row: number): number {
    return this.#lines[Math.min(this.length - 1, Math.floor(row))] ?? 0;
  }

  /** The row that a line is in, or the nearest one above. */
  rowOf(line: number): number {
    return lastFrom(this.length, (row) => this.#lines[row]! <= line);
  }

  text(row: number): string {
    const line = this.lineAt(row);
    const partner = this.#isSplit && this.#panes.patch.partners[line];
    return this.#panes.text(line) + (partner ? `\n${this.#panes.text(partner)}` : '');
  }

  panes(row: number): Pane[] {
    const panes = this.#panes;
    const { patch } = panes;
    const line = this.lineAt(row);
    const kind = patch.kinds[line]!;

    // A merge has more sides than two, and a new or deleted file would leave one side empty.
    const hunk = this.#isSplit && kind >= CONTEXT ? patch.hunkAt(line) : undefined;
    if (!hunk || hunk.columns > 1 || hunk.isOneSided) return [panes.pane(line, 'both')];

    const right = kind === REMOVED ? patch.partners[line] : line;
    return [
      kind === ADDED ? BLANK : panes.pane(line, 'old'),
      right ? panes.pane(right, 'new') : BLANK,
    ];
  }
}
