import { type Content, plainText, type Span, type Style, toSpans } from '@mullion/core';

/** A pattern for some text as it stands, in either case. */
export function searchPattern(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
}

/** Gives a style to each match in a line, even one that runs over several spans. */
export function markMatches(line: Content, pattern: RegExp, style: Style): Content {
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
