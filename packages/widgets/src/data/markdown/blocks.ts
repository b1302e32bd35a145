import { plainText, type Span, type Style, textWidth } from '@mullion/core';
import type { Token as AnyToken, Tokens } from 'marked';
import { CodeBlocks } from '../../code/code-blocks.ts';
import { CODE, SpanWriter } from './html.ts';
import { inlineSpans } from './inline.ts';
import type { Token } from './parse.ts';
import { BLANK, hang, indent, type Row, rule, wrap } from './rows.ts';
import { columnWidths, tableAsRecords, tableBody, tableHead, widestCells } from './table.ts';

/** What a block inherits from those around it. */
export interface Context {
  readonly width: number;
  readonly style: Style;
  /** How many lists it is in. */
  readonly depth: number;
  readonly codeBlocks: CodeBlocks;
}

const BULLETS = ['•', '○', '·'];

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const ALERT_COLORS = {
  note: 'info',
  tip: 'success',
  important: 'accent',
  warning: 'warning',
  caution: 'danger',
} as const;

export function outermost(width: number): Context {
  return { width, style: {}, depth: 0, codeBlocks: new CodeBlocks() };
}

/** Blocks as rows of at most `width` cells, with a blank one between them. */
export function typeset(tokens: readonly Token[], width: number): Row[] {
  try {
    return blocks(tokens, outermost(width), true);
  } catch (error) {
    // What could just be parsed may still be nested too deep to set.
    if (error instanceof RangeError) return wrap(tokens.map(({ raw }) => raw).join(''), width);
    throw error;
  }
}

function blocks(tokens: readonly AnyToken[], context: Context, spaced: boolean): Row[] {
  const parts = tokens.map((token) => block(token as Token, context));
  return join(
    parts.filter((rows) => rows.length > 0),
    spaced,
  );
}

function join(parts: readonly Row[][], spaced: boolean): Row[] {
  return parts.flatMap((rows, index) => (spaced && index > 0 ? [BLANK, ...rows] : rows));
}

export function block(token: Token, context: Context): Row[] {
  const { width, style } = context;

  switch (token.type) {
    case 'heading':
      return heading(token, context);
    case 'paragraph':
    case 'text':
      return prose(inlineSpans(token.tokens ?? [token], style), width);
    case 'code':
      return code(token, context);
    case 'blockquote':
      return quote(token, context);
    case 'list':
      return list(token, context, digitsOf(token, token.items.length));
    case 'footnote':
      return item({ text: `[${token.label}] `, fg: 'accent' }, token.tokens, context, true);
    case 'table': {
      const widths = columnWidths(widestCells(token), width);
      if (widths.length === 0) return tableAsRecords(token, width, style);
      return [...tableHead(token, widths, style), ...tableBody(token, widths, style)];
    }
    case 'hr':
      return [rule(width)];
    case 'html':
      return html(token.text, context);
    case 'verbatim':
      return wrap(token.raw, width);
    default:
      return [];
  }
}

/** Text that was all tags takes no rows. */
function prose(spans: readonly Span[], width: number): Row[] {
  return /\S/.test(plainText(spans)) ? wrap(spans, width) : [];
}

function html(source: string, { width, style }: Context): Row[] {
  if (/^\s*<hr\s*\/?>\s*$/i.test(source)) return [rule(width)];

  const out = new SpanWriter();
  out.addHtml(source.trimEnd(), style);
  return prose(out.spans, width);
}

/** The levels differ without colour too: by a rule, an underline, bold alone, and italics. */
function heading({ depth, tokens }: Tokens.Heading, { width, style }: Context): Row[] {
  const look: Style = { bold: true, underline: depth === 2, italic: depth > 3 };
  const rows = wrap(
    inlineSpans(tokens, { ...style, ...look, ...(depth <= 2 && { fg: 'accent' }) }),
    width,
  );
  return depth === 1 ? [...rows, rule(width)] : rows;
}

function code(token: Tokens.Code, { width, codeBlocks }: Context): Row[] {
  const text = token.text.replaceAll('\t', '    ');
  const spans = codeBlocks.spans(text, token.lang) ?? { ...CODE, text };
  return indent(wrap(spans, width - 2, 'character'), { text: '  ' });
}

/** One that starts with `[!NOTE]` or the like is an alert, with a title and a colour. */
function quote({ text, tokens }: Tokens.Blockquote, context: Context): Row[] {
  const inner = { ...context, width: context.width - 2 };
  const [first, ...others] = tokens as Token[];
  const [lead, ...rest] = first?.type === 'paragraph' ? (first.tokens as Token[]) : [];
  const kind =
    lead?.type === 'text' && ALERT.test(text) && ALERT.exec(lead.raw)?.[1]?.toLowerCase();

  if (!kind) {
    const quoted = blocks(tokens, { ...inner, style: { ...context.style, fg: 'muted' } }, true);
    return indent(quoted, { text: '│ ', fg: 'accent' });
  }

  const fg = ALERT_COLORS[kind as keyof typeof ALERT_COLORS];
  const title = wrap({ text: kind[0]!.toUpperCase() + kind.slice(1), fg, bold: true }, inner.width);
  const opening = [{ ...lead, raw: lead.raw.replace(ALERT, '') }, ...rest];
  const paragraph = {
    ...first!,
    tokens: opening.slice(opening[0]!.raw === '' && rest[0]?.type === 'br' ? 2 : 0),
  };
  return indent([...title, ...blocks([paragraph, ...others], inner, true)], { text: '│ ', fg });
}

/** The cells that the numbers of a list take, if it has so many items. */
export function digitsOf({ start }: Tokens.List, items: number): number {
  return start === '' ? 0 : String(start + items - 1).length;
}

export function list(
  { items, start, loose }: Tokens.List,
  context: Context,
  digits: number,
): Row[] {
  const parts = items.map(({ tokens, task, checked }, index) => {
    const number = start === '' ? '' : `${String(start + index).padStart(digits)}. `;
    const box = task ? `[${checked ? '✓' : ' '}] ` : '';
    const text = number + box || `${BULLETS[context.depth % BULLETS.length]} `;
    return item({ text, fg: checked ? 'success' : 'accent' }, tokens, context, loose);
  });
  return join(parts, loose);
}

function item(marker: Span, tokens: readonly AnyToken[], context: Context, spaced: boolean): Row[] {
  const inner = { ...context, width: context.width - textWidth(marker), depth: context.depth + 1 };
  return hang(marker, blocks(tokens, inner, spaced));
}
