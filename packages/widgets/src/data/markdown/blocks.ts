import { type Content, type Span, type Style, textWidth, toSpans, wrapText } from '@mullion/core';
import type { MarkedToken, Token, Tokens } from 'marked';
import { divide } from '../shares.ts';
import { inlineSpans, withoutComments } from './inline.ts';

export type Line = readonly Span[];

/** What a block inherits from those around it. */
interface Context {
  readonly width: number;
  readonly style: Style;
  /** How many lists it is in. */
  readonly depth: number;
}

const BULLETS = ['•', '○', '·'];
const CELL_GAP = '  ';

/** A document as lines of at most `width` cells, with a blank one between its blocks. */
export function typesetDocument(tokens: readonly Token[], width: number): Line[] {
  return blocks(tokens, { width, style: {}, depth: 0 }, true);
}

function blocks(tokens: readonly Token[], context: Context, spaced: boolean): Line[] {
  const parts = tokens.map((token) => block(token as MarkedToken, context));
  return join(
    parts.filter((lines) => lines.length > 0),
    spaced,
  );
}

function join(parts: readonly Line[][], spaced: boolean): Line[] {
  return parts.flatMap((lines, index) => (spaced && index > 0 ? [[], ...lines] : lines));
}

function block(token: MarkedToken, context: Context): Line[] {
  const { width, style } = context;

  switch (token.type) {
    case 'heading':
      return heading(token, context);
    case 'paragraph':
    case 'text':
      return wrap(inlineSpans(token.tokens ?? [token], style), width);
    case 'code': {
      const code: Span = { text: token.text.replaceAll('\t', '    '), fg: 'warning' };
      return indent(wrapText(code, width - 2, { wrap: 'character' }).map(toSpans), { text: '  ' });
    }
    case 'blockquote': {
      const quoted = { ...context, width: width - 2, style: { ...style, fg: 'muted' } } as const;
      return indent(blocks(token.tokens, quoted, true), { text: '│ ', fg: 'accent' });
    }
    case 'list':
      return list(token, context);
    case 'table':
      return table(token, context);
    case 'hr':
      return [rule(width)];
    case 'html': {
      const text = withoutComments(token.text).trim();
      return text === '' ? [] : wrap({ text, fg: 'muted' }, width);
    }
    default:
      return [];
  }
}

/** The levels differ without colour too: by a rule, an underline, bold alone, and italics. */
function heading({ depth, tokens }: Tokens.Heading, { width, style }: Context): Line[] {
  const look: Style = { bold: true, underline: depth === 2, italic: depth > 3 };
  const lines = wrap(
    inlineSpans(tokens, { ...style, ...look, ...(depth <= 2 && { fg: 'accent' }) }),
    width,
  );
  return depth === 1 ? [...lines, rule(width)] : lines;
}

function list({ items, ordered, start, loose }: Tokens.List, context: Context): Line[] {
  const first = start === '' ? 1 : start;
  const digits = String(first + items.length - 1).length;

  const parts = items.map(({ tokens, task, checked }, index) => {
    const number = ordered ? `${String(first + index).padStart(digits)}. ` : '';
    const box = task ? `[${checked ? '✓' : ' '}] ` : '';
    const text = number + box || `${BULLETS[context.depth % BULLETS.length]} `;

    const inner = { ...context, width: context.width - text.length, depth: context.depth + 1 };
    const [head = [], ...rest] = blocks(tokens, inner, loose);
    const marker: Span = { text, fg: checked ? 'success' : 'accent' };
    return [[marker, ...head], ...indent(rest, { text: ' '.repeat(text.length) })];
  });
  return join(parts, loose);
}

/** Where the columns do not fit, the widest give way, and their cells wrap. */
function table({ header, rows, align }: Tokens.Table, { width, style }: Context): Line[] {
  const titles = header.map((cell) => inlineSpans(cell.tokens, { ...style, bold: true }));
  const body = rows.map((row) => row.map((cell) => inlineSpans(cell.tokens, style)));

  const shares = titles.map((title, column) => {
    const widest = body.reduce(
      (most, row) => Math.max(most, textWidth(row[column]!)),
      textWidth(title),
    );
    return { weight: 1, min: 2, max: widest };
  });
  const widths = divide(width - CELL_GAP.length * (titles.length - 1), shares);

  function tableRow(cells: readonly Content[]): Line[] {
    const wrapped = cells.map((cell, column) => wrap(cell, widths[column]!));
    const height = wrapped.reduce((most, lines) => Math.max(most, lines.length), 0);

    return Array.from({ length: height }, (_, y) =>
      wrapped.flatMap((lines, column) => [
        { text: column > 0 ? CELL_GAP : '' },
        ...pad(lines[y] ?? [], widths[column]!, align[column]),
      ]),
    );
  }

  const rules = tableRow(widths.map(rule));
  return [...tableRow(titles), ...rules, ...body.flatMap(tableRow)];
}

function pad(line: Line, width: number, align: Tokens.Table['align'][number] | undefined): Line {
  const spare = Math.max(0, width - textWidth(line));
  const before = align === 'right' ? spare : align === 'center' ? spare >> 1 : 0;
  return [{ text: ' '.repeat(before) }, ...line, { text: ' '.repeat(spare - before) }];
}

function wrap(content: Content, width: number): Line[] {
  return wrapText(content, Math.max(1, width)).map(toSpans);
}

function indent(lines: readonly Line[], prefix: Span): Line[] {
  return lines.map((line) => [prefix, ...line]);
}

function rule(width: number): Line {
  return [{ text: '─'.repeat(Math.max(0, width)), fg: 'border' }];
}
