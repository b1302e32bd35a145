import { type Content, plainText, type Span, type Style, toSpans } from '@mullion/core';
import { clamp } from './scrollbar.ts';

const MATCH: Style = { fg: 'warning', bg: null, inverse: true };
const CURRENT_MATCH: Style = { fg: 'accent', bg: null, inverse: true, bold: true, underline: true };

/** Numbered lines, from `start` on. */
interface Lines {
  readonly start: number;
  readonly length: number;
  text(line: number): string;
}

/** A search through lines for some text as it stands, in either case. */
export class Search {
  /** The number of the line that it is on. */
  current: number | undefined;
  readonly #pattern: RegExp;

  constructor(text: string) {
    this.#pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  }

  /** Goes to the nearest match past a line, around the ends. Returns its line's text up to its end. */
  advance(lines: Lines, from: number, direction: 1 | -1): string | undefined {
    const { start, length } = lines;
    const origin = clamp(from - start, -1, length);

    for (let distance = 1; distance <= length; distance++) {
      const line = start + ((origin + direction * distance + 2 * length) % length);
      const text = lines.text(line);
      if (!this.#pattern.test(text)) continue;

      const lead = text.slice(0, this.#pattern.lastIndex);
      this.#pattern.lastIndex = 0;
      this.current = line;
      return lead;
    }
    return undefined;
  }

  mark(content: Content, line: number): Content {
    return markMatches(content, this.#pattern, line === this.current ? CURRENT_MATCH : MATCH);
  }
}

/** Gives a style to each match in a line, even one that runs over several spans. */
function markMatches(line: Content, pattern: RegExp, style: Style): Content {
  const edges = [...plainText(line).matchAll(pattern)].flatMap(({ 0: match, index }) => [
    index,
    index + match.length,
  ]);
  if (edges.length === 0) return line;

  const marked: Span[] = [];
  let passed = 0;
  let offset = 0;

  for (const span of toSpans(line)) {
    const spanStart = offset;
    const spanEnd = offset + span.text.length;

    while (offset < spanEnd) {
      while (edges[passed] === offset) passed++;

      // Matches begin at the even edges, so the text after an odd count of them is in one.
      const end = Math.min(spanEnd, edges[passed] ?? Infinity);
      const text = span.text.slice(offset - spanStart, end - spanStart);
      marked.push({ ...span, ...(passed % 2 === 1 && style), text });
      offset = end;
    }
  }
  return marked;
}
