import type { Span, Style } from '@mullion/core';
import type { MarkedToken, Token } from 'marked';

const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w{2,8}));/gi;

const NAMED_ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\u00a0',
    copy: '©',
    reg: '®',
    deg: '°',
    times: '×',
    middot: '·',
    ndash: '–',
    mdash: '—',
    hellip: '…',
    larr: '←',
    rarr: '→',
  }),
);

/** A document may come from anywhere, so only links that open a page or a message are live. */
const SAFE_LINK = /^(?:https?|mailto):/i;

/** The text of a paragraph, a heading or a cell. */
export function inlineSpans(tokens: readonly Token[], style: Style): Span[] {
  return (tokens as MarkedToken[]).flatMap((token): Span[] => {
    switch (token.type) {
      case 'strong':
        return inlineSpans(token.tokens, { ...style, bold: true });
      case 'em':
        return inlineSpans(token.tokens, { ...style, italic: true });
      case 'del':
        return inlineSpans(token.tokens, { ...style, strikethrough: true });
      case 'link':
        return inlineSpans(token.tokens, linked(style, token.href));
      case 'image':
        return [{ ...linked(style, token.href), text: `[${token.text || 'image'}]` }];
      case 'codespan':
        return [{ ...style, fg: 'warning', text: token.text }];
      case 'br':
        return [{ text: '\n' }];
      case 'html':
        return [
          { ...style, text: /^<br ?\/?>$/i.test(token.text) ? '\n' : withoutComments(token.text) },
        ];
      case 'escape':
        return [{ ...style, text: token.text }];
      case 'text':
        if (token.tokens) return inlineSpans(token.tokens, style);
        return [{ ...style, text: decode(token.raw.replaceAll('\n', ' ')) }];
      default:
        return [];
    }
  });
}

export function withoutComments(html: string): string {
  return html.replace(/<!--.*?(?:-->|$)/gs, '');
}

function linked(style: Style, href: string): Style {
  return { ...style, fg: 'info', underline: true, link: SAFE_LINK.test(href) ? href : null };
}

function decode(text: string): string {
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name) return NAMED_ENTITIES.get(name) ?? whole;

    const code = decimal ? Number(decimal) : Number.parseInt(hex!, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
