import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check, type Rule } from '../checks/rule.ts';
import { type Content, plainText, slicer } from './content.ts';
import { clusterEnd } from './graphemes.ts';
import { advance, isPrintableAscii } from './measure.ts';

/** Where a line that is too long may break: between words, between any two characters, or nowhere. */
export type Wrap = 'word' | 'character' | 'none';

export const wrapRule: Rule = is.oneOf('word', 'character', 'none');
const optionsRule = is.shape({ wrap: wrapRule });

export type WrapOptions = Options<{
  /** @defaultValue `'word'` */
  wrap: Wrap;
}>;

// Chinese and Japanese have no spaces. They break between any two characters but these.
const NEVER_STARTS_A_LINE =
  '、。，．：；！？）］｝〉》」』】〕ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)]}';
const NEVER_ENDS_A_LINE = '（［｛〈《「『【〔([{';

/**
 * Breaks text into lines of at most `width` cells, keeping its styles. Spaces at a break between
 * words are dropped, and a word that is wider than a line is broken.
 *
 * @example wrapText('one two', 5); // ['one', 'two']
 */
export function wrapText(content: string, width: number, options?: WrapOptions): string[];
export function wrapText(content: Content, width: number, options?: WrapOptions): Content[];
export function wrapText(content: Content, width: number, options?: WrapOptions): Content[] {
  if (options) check('wrapText: options', options, optionsRule);
  return breakLines(content, width, options?.wrap ?? 'word');
}

export function breakLines(content: Content, width: number, wrap: Wrap): Content[] {
  if (typeof content === 'string' && content.length <= width && isPrintableAscii(content))
    return [content];

  const slice = slicer(content);
  const lines: Content[] = [];
  let offset = 0;

  for (const raw of plainText(content).split('\n')) {
    const line = raw.endsWith('\r') ? raw.slice(0, -1) : raw;

    if (wrap === 'none' || (line.length <= width && isPrintableAscii(line))) {
      lines.push(slice(offset, offset + line.length));
    } else {
      let start = 0;
      do {
        const end = rowEnd(line, start, width, wrap === 'word');
        lines.push(slice(offset + start, offset + end));

        start = end;
        while (wrap === 'word' && isBlank(line[start])) start = clusterEnd(line, start);
      } while (start < line.length);
    }
    offset += raw.length + 1;
  }
  return lines;
}

function isBlank(char: string | undefined): boolean {
  return char === ' ' || char === '\t';
}

/** Where the row that begins at `from` ends. It takes at least one cluster. */
function rowEnd(line: string, from: number, width: number, byWord: boolean): number {
  let lastBreak = from;
  let previous = ' ';
  let previousCells = 0;

  for (let start = from, column = 0; start < line.length; ) {
    const end = clusterEnd(line, start);
    const cells = advance(line, start, end, column);
    const char = line[start]!;

    if (byWord && !isBlank(previous)) {
      const besideIdeograph = isIdeograph(char, cells) || isIdeograph(previous, previousCells);
      const breaks = besideIdeograph
        ? !NEVER_STARTS_A_LINE.includes(char) && !NEVER_ENDS_A_LINE.includes(previous)
        : isBlank(char) || (previous === '-' && char > '9' && /\w/.test(line[start - 2] ?? ''));
      if (breaks) lastBreak = start;
    }

    column += cells;
    if (column > width && cells > 0 && start > from) return lastBreak > from ? lastBreak : start;

    previous = char;
    previousCells = cells;
    start = end;
  }
  return line.length;
}

/** Korean is wide too, but it has spaces between its words. */
function isIdeograph(char: string, cells: number): boolean {
  return cells === 2 && char !== '\t' && (char < '가' || char > '힣');
}
