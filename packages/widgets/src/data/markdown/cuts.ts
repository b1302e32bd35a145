// Where a document that is still growing can be cut, so that what comes before is not parsed again.
import type { Tokens } from 'marked';
import type { Token } from './parse.ts';

/** A block is taken in pieces once it has more lines or more characters than this. */
const LONG_LINES = 64;
const LONG_CHARACTERS = 4000;
/** What is left of a paragraph after a cut, for emphasis that is still open to end in. */
const OPEN_CHARACTERS = 400;

export type Piece = Tokens.Paragraph | Tokens.Code | Tokens.List | Tokens.Table;

export interface Split {
  readonly piece: Piece;
  /** Source that parses as the rest of the block. */
  readonly rest: string;
}

/**
 * The end of `source` that more text could still change, if that is not all of it. It starts after a
 * blank line where it can, since a later line can join blocks that have none between them.
 */
export function openEnd(source: string, tokens: readonly Token[]): string | undefined {
  const starts = tokens.flatMap(({ type }, index) => (type === 'space' ? [] : [index])).slice(1);
  const last = starts.at(-1);
  if (last === undefined) return undefined;

  // A last block such as `2` may yet be an item of the list before it.
  const isSure = (index: number): boolean => index < last || /^\p{L}/u.test(tokens[index]!.raw);
  const spaced = starts.findLast((index) => tokens[index - 1]!.type === 'space' && isSure(index));
  const first = isLong(tokens[last]!.raw)
    ? last
    : (spaced ?? (isLong(source) ? starts.at(-2) : undefined));
  if (first === undefined) return undefined;

  const rest = rawOf(tokens.slice(first));
  // Marked's account of a token's source is not always exact.
  return source.endsWith(`\n${rest}`) ? rest : undefined;
}

/** Takes the start from a long block that `source` consists of, if it is of a kind that can be cut. */
export function splitLong(
  source: string,
  tokens: readonly Token[],
  isCutAlready: boolean,
): Split | undefined {
  const [block, ...others] = tokens.filter(({ type }) => type !== 'space');
  if (!block || others.length > 0) return undefined;
  // Later pieces are smaller, but not those of code, whose colours start afresh with each.
  if (!isLong(block.raw, isCutAlready && block.type !== 'code' ? 0.25 : 1)) return undefined;

  const start = source.indexOf(block.raw.trimEnd());
  const split = start < 0 ? undefined : cut(block);
  return split && { piece: split.piece, rest: split.opening + source.slice(start + split.at) };
}

/** A piece, the offset in the block's source at which it ends, and what the rest must start with. */
function cut(block: Token): { piece: Piece; at: number; opening: string } | undefined {
  const lines = block.raw.trimEnd().split('\n');
  const offsetOf = (line: number): number => lines.slice(0, line).join('\n').length + 1;
  const kept = lines.length - 2;

  if (block.type === 'code' && block.codeBlockStyle !== 'indented' && kept > 1) {
    const text = block.text.split('\n', kept - 1).join('\n');
    return { piece: { ...block, text }, at: offsetOf(kept), opening: `${lines[0]}\n` };
  }
  if (block.type === 'table' && kept > 2 && block.rows.length === lines.length - 2) {
    const piece = { ...block, rows: block.rows.slice(0, -2) };
    return { piece, at: offsetOf(kept), opening: block.raw.slice(0, offsetOf(2)) };
  }
  if (block.type === 'list' && block.items.length > 2) {
    const items = block.items.slice(0, -2);
    const before = rawOf(items);
    const isExact = block.raw.startsWith(before);
    return isExact ? { piece: { ...block, items }, at: before.length, opening: '' } : undefined;
  }
  return block.type === 'paragraph' ? cutParagraph(block) : undefined;
}

/** It is cut at a space in plain text, before a word that cannot begin another kind of block. */
function cutParagraph(block: Tokens.Paragraph): ReturnType<typeof cut> {
  const limit = block.raw.length - Math.min(OPEN_CHARACTERS, block.raw.length >> 1);
  let found: { index: number; start: number; space: number } | undefined;
  let start = 0;

  for (const [index, { type, raw }] of block.tokens.entries()) {
    if (start >= limit || !block.raw.startsWith(raw, start)) break;

    const space = type === 'text' && /^.*[^\s\\](?=[ \n]\p{L})/su.exec(raw.slice(0, limit - start));
    if (space) found = { index, start, space: space[0].length };
    start += raw.length;
  }
  if (!found) return undefined;

  const text = block.tokens[found.index]!.raw.slice(0, found.space);
  const tokens = [...block.tokens.slice(0, found.index), { type: 'text', raw: text, text }];
  return { piece: { ...block, tokens }, at: found.start + found.space + 1, opening: '' };
}

function isLong(raw: string, scale = 1): boolean {
  return raw.length > LONG_CHARACTERS * scale || raw.split('\n').length > LONG_LINES * scale;
}

function rawOf(tokens: readonly { raw: string }[]): string {
  return tokens.map(({ raw }) => raw).join('');
}
