import { type Content, plainText, slicer, toSpans } from './content.ts';
import { clusterEnd, clusterWidth } from './graphemes.ts';

const TAB_STOP = 8;
export const TAB = 0x09;
const NOT_PRINTABLE_ASCII = /[^\x20-\x7e]/;

/** Whether each character of `text` is one cell wide for certain, with no need to look closer. */
export function isPrintableAscii(text: string): boolean {
  return !NOT_PRINTABLE_ASCII.test(text);
}

/** The cells from `column` to the next tab stop. */
export function tabWidth(column: number): number {
  return TAB_STOP - (column & (TAB_STOP - 1));
}

/** The cells that a cluster takes when it starts at `column`. */
export function advance(text: string, start: number, end: number, column: number): number {
  return text.charCodeAt(start) === TAB ? tabWidth(column) : clusterWidth(text, start, end);
}

/**
 * The width of text in cells: that of its widest line. Painting measures in the same way.
 *
 * @example textWidth('日本'); // 4
 */
export function textWidth(content: Content): number {
  const text = plainText(content);
  if (isPrintableAscii(text)) return text.length;

  let widest = 0;
  let column = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = clusterEnd(text, start);
    column = text[end - 1] === '\n' ? 0 : column + advance(text, start, end, column);
    widest = Math.max(widest, column);
  }
  return widest;
}

/** The length of the longest start of a line that fits in `width` cells. */
export function fittingLength(line: string, width: number): number {
  for (let start = 0, column = 0; start < line.length; ) {
    const end = clusterEnd(line, start);
    column += advance(line, start, end, column);
    if (column > width) return start;
    start = end;
  }
  return line.length;
}

/**
 * Cuts a line that is wider than `width` cells, and ends it with an ellipsis.
 *
 * @example truncate('日本語', 4); // '日…'
 */
export function truncate(line: string, width: number): string;
export function truncate(line: Content, width: number): Content;
export function truncate(line: Content, width: number): Content {
  const text = plainText(line);
  if (text.length <= width && isPrintableAscii(text)) return line;
  if (fittingLength(text, width) === text.length) return line;
  if (width < 1) return '';

  const length = fittingLength(text, width - 1);
  if (typeof line === 'string') return `${line.slice(0, length)}…`;

  const slice = slicer(line);
  const kept = toSpans(slice(0, length));
  const [firstCut] = toSpans(slice(length, length + 1));
  return [...kept, { ...firstCut, text: '…' }];
}
