import { graphemes, textWidth } from '@mullion/core';
import type { IUnicodeVersionProvider } from '@xterm/headless';

// What xterm is told of each code point:
//
//   bit  3        2 1                    0
//        PRINTED  its cluster's width    JOINS the cell before
//
// It hands the last answer back with the next question, or 0 if a control came between.
const JOINS = 1;
const PRINTED = 8;

/** More of a cluster than this has no say in where it ends or how wide it is. */
const LONGEST_CLUSTER = 64;

/** Makes xterm cluster and measure text as core does. It has state, so each terminal needs its own. */
export function coreWidths(): IUnicodeVersionProvider {
  let cluster = '';

  return {
    version: 'mullion',
    wcwidth: (codePoint) => textWidth(String.fromCodePoint(codePoint)) as 0 | 1 | 2,

    charProperties(codePoint, preceding) {
      const char = String.fromCodePoint(codePoint);
      const before = preceding === 0 ? '' : cluster;
      const widthBefore = (preceding >> 1) & 3;
      cluster = char;
      if (codePoint < 0x7f && before <= '\x7f') return PRINTED | (1 << 1);

      if (widthBefore > 0 && graphemes(before + char).length === 1) {
        cluster = before.length < LONGEST_CLUSTER ? before + char : before;
        return PRINTED | (Math.max(widthBefore, textWidth(cluster)) << 1) | JOINS;
      }

      // What has no width would still get a cell, unless it joined the one before.
      const width = textWidth(char);
      return width === 0 ? PRINTED | JOINS : PRINTED | (width << 1);
    },
  };
}
