import { type Span, textWidth } from '@mullion/core';

/** No line is shown past this many characters, so a huge one cannot slow a frame. */
export const MAX_SHOWN_LENGTH = 4096;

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

function nameOf(char: string): string {
  const code = char.charCodeAt(0);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
}
