import { isPictogram } from '../text/graphemes.ts';
import {
  ATTRIBUTES,
  BLANK,
  CLUSTER,
  CODE,
  DISPUTED,
  GLYPH,
  LINK_SHIFT,
  MAX_LINKS,
  TAIL,
  WIDE,
  WORDS,
} from './cell.ts';
import { StringTable } from './string-table.ts';

/** In UTF-16 code units. The longest emoji takes 15, and marks piled past this are dropped. */
const MAX_CLUSTER_LENGTH = 32;
/** Terminals ignore longer links, or print them. */
const MAX_LINK_LENGTH = 2048;
const REPLACEMENT = 0xfffd;

interface HasCells {
  readonly cells: Int32Array;
}

/** Turns clusters and links into the numbers that cells hold, and back, for grids that trade cells. */
export class Glyphs {
  /** The grids whose cells keep entries of the tables alive. */
  readonly users: HasCells[] = [];

  readonly clusters: StringTable = new StringTable(CODE, () =>
    this.#collect(GLYPH, (glyph) => (glyph & CLUSTER ? glyph & CODE : 0)),
  );

  readonly links: StringTable = new StringTable(MAX_LINKS, () =>
    this.#collect(ATTRIBUTES, (attributes) => attributes >> LINK_SHIFT),
  );

  /** The glyph word for a cluster that is one or two cells wide. */
  pack(text: string, start: number, end: number, width: number): number {
    const wide = width === 2 ? WIDE : 0;
    const code = text.codePointAt(start)!;

    if (end - start === (code > 0xffff ? 2 : 1)) {
      if (code >= 0xd800 && code <= 0xdfff) return REPLACEMENT;
      return code | wide | (code > 0xffff || isPictogram(code) ? DISPUTED : 0);
    }

    const id = this.clusters.intern(text.slice(start, Math.min(end, start + MAX_CLUSTER_LENGTH)));
    return (id === 0 ? REPLACEMENT : id | CLUSTER) | wide | DISPUTED;
  }

  unpack(glyph: number): string {
    if (glyph === BLANK) return ' ';
    if (glyph === TAIL) return '';
    return glyph & CLUSTER ? this.clusters.get(glyph & CODE) : String.fromCodePoint(glyph & CODE);
  }

  /** The attribute bits for a link. All but visible ASCII is percent-encoded, so no control is left. */
  packLink(url: string): number {
    if (url.length > MAX_LINK_LENGTH) return 0;

    const safe = url.replace(/[^!-~]+/g, (run) =>
      Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
    );
    return safe.length > MAX_LINK_LENGTH ? 0 : this.links.intern(safe) << LINK_SHIFT;
  }

  #collect(word: number, idOf: (value: number) => number): Set<number> {
    const used = new Set<number>();
    for (const { cells } of this.users) {
      for (let index = word; index < cells.length; index += WORDS) used.add(idOf(cells[index]!));
    }
    return used;
  }
}
