import { plainText, type Span, type Style } from '@mullion/core';
import type { Token as AnyToken } from 'marked';
import { CODE, image, linked, SpanWriter } from './html.ts';
import { decodeEntities } from './libraries.ts';
import type { Token } from './parse.ts';

/** The text of a paragraph, a heading or a cell. */
export function inlineSpans(tokens: readonly AnyToken[], style: Style): Span[] {
  const out = new SpanWriter();
  write(tokens, style, out);
  return out.spans;
}

function write(tokens: readonly AnyToken[], style: Style, out: SpanWriter): void {
  for (const token of tokens as Token[]) {
    switch (token.type) {
      case 'strong':
        write(token.tokens, { ...style, bold: true }, out);
        break;
      case 'em':
        write(token.tokens, { ...style, italic: true }, out);
        break;
      case 'del':
        write(token.tokens, { ...style, strikethrough: true }, out);
        break;
      case 'link':
        // An address that is its own text has no entities.
        if (token.raw.startsWith('['))
          write(token.tokens, linked(style, decodeEntities(token.href)), out);
        else out.add({ ...linked(out.styled(style), token.href), text: token.text });
        break;
      case 'image': {
        const description = plainText(inlineSpans(token.tokens, {}));
        out.add(image(out.styled(style), description, decodeEntities(token.href)));
        break;
      }
      case 'footnoteMark':
        out.add({ ...out.styled(style), fg: 'accent', text: `[${token.label}]` });
        break;
      case 'codespan':
        out.add({ ...out.styled(style), ...CODE, text: token.text });
        break;
      case 'br':
        out.add({ text: '\n' });
        break;
      case 'html':
        out.addHtml(token.text, style);
        break;
      case 'escape':
        out.add({ ...out.styled(style), text: token.text });
        break;
      case 'text':
        if (token.tokens) write(token.tokens, style, out);
        else out.addText(token.raw, style);
        break;
    }
  }
}
