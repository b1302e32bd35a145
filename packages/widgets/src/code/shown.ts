import { graphemes, type Span, type TextRun, textWidth } from '@mullion/core';

/** No line is shown past this many characters, so a huge one cannot slow a frame. */
const MAX_SHOWN_LENGTH = 4096;

/** Tabs, controls, and the invisible characters that can make code read as what it is not. */
const UNSEEN = /([\0-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff])/;

/** The spans of a line up to the limit, and then a note of how much is left out. */
export function cut(spans: readonly Span[]): readonly Span[] {
  const length = spans.reduce((sum, span) => sum + span.text.length, 0);
  if (length <= MAX_SHOWN_LENGTH) return spans;

  let room = MAX_SHOWN_LENGTH;
  const kept = spans.map((span) => {
    const text = span.text.slice(0, room).replace(/[\ud800-\udbff]$/, '');
    room = Math.max(0, room - span.text.length);
    return { ...span, text };
  });
  const more = length - MAX_SHOWN_LENGTH;
  return [...kept, { text: ` … ${more} more character${more > 1 ? 's' : ''}`, fg: 'muted' }];
}

/** Turns tabs into spaces, and spells out what could not be seen. It may stop past `lastColumn`. */
export function spelt(
  spans: readonly Span[],
  tabSize: number,
  lastColumn: number = Infinity,
): Span[] {
  const shown: Span[] = [];
  let column = 0;

  for (const span of spans) {
    for (const [index, piece] of span.text.split(UNSEEN).entries()) {
      if (column > lastColumn) return shown;
      if (piece === '') continue;

      let next: Span = { ...span, text: piece };
      if (piece === '\t') next.text = ' '.repeat(tabSize - (column % tabSize));
      else if (index % 2 === 1) next = { ...span, text: nameOf(piece), fg: 'muted', inverse: true };

      shown.push(next);
      column += textWidth(next.text);
    }
  }
  return shown;
}

/**
 * Where a line is drawn, in so many cells from `x` on, when it is scrolled by `skipped` columns. Each
 * tab and each character that is spelt out is a run of its own, since core would measure it otherwise.
 */
export function runsOf(
  text: string,
  tabSize: number,
  { line, x, width, skipped }: { line: number; x: number; width: number; skipped: number },
): TextRun[] {
  const runs: TextRun[] = [];
  let [end, column] = [0, 0];

  for (const [index, piece] of text.slice(0, MAX_SHOWN_LENGTH).split(UNSEEN).entries()) {
    const isPlain = index % 2 === 0;
    let [start, left] = [end, column - skipped];
    end += piece.length;
    column +=
      piece === '\t' ? tabSize - (column % tabSize) : textWidth(isPlain ? piece : nameOf(piece));
    if (left >= width) break;
    if (column <= skipped || piece === '') continue;

    for (const cluster of left < 0 && isPlain ? graphemes(piece) : []) {
      if (left >= 0) break;
      start += cluster.length;
      left += textWidth(cluster);
    }
    left = Math.max(0, left);
    const room = isPlain ? width : Math.min(width, column - skipped);
    runs.push({ x: x + left, line, start, end, width: room - left });
  }

  // The last run stands for all that is out of sight after it.
  const last = runs.pop() ?? { x, line, start: text.length };
  return [...runs, { ...last, end: text.length }];
}

function nameOf(char: string): string {
  const code = char.charCodeAt(0);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
}
