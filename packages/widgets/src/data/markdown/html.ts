// The HTML that documents use. Any other tag, such as `<T>` or `<script>`, is text.
import type { Span, Style } from '@mullion/core';
import { decodeEntities } from './libraries.ts';

const TAG =
  /(<!--(?:-?>|.*?(?:-->|$))|<\/?[a-z][a-z\d]*(?:\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*)?\/?>)/is;

/** Line breaks that a browser leaves out. */
const AROUND_PRE = /(<pre\b[^<>]*>)\n|\n(<\/pre>)/gi;

/** Tags that are nested deeper than this add no style. Each text and closing tag looks through them. */
const MAX_OPEN = 64;

export const CODE: Style = { fg: 'warning' };

const LOOKS: readonly (readonly [RegExp, Style])[] = [
  [/^(?:b|strong|h[1-6]|summary|th|dt)$/, { bold: true }],
  [/^(?:i|em|cite|dfn|var)$/, { italic: true }],
  [/^(?:s|del|strike)$/, { strikethrough: true }],
  [/^(?:u|ins|mark)$/, { underline: true }],
  [/^(?:code|kbd|pre|samp|tt)$/, CODE],
];

/** These begin and end a line. */
const BLOCK =
  /^(?:p|div|center|h[1-6]|hr|pre|blockquote|details|summary|[uod]l|li|d[dt]|table|caption|tr|figure|figcaption|section|article|header|footer|nav)$/;
const INLINE =
  /^(?:a|img|br|wbr|t[dh]|thead|tbody|tfoot|col|colgroup|span|font|small|big|abbr|q|su[bp]|picture|source|video|ruby|r[pt])$/;

/** What some tags stand for. Without a mark, 10<sup>3</sup> would read as 103. */
const MARKS: Readonly<Record<string, string>> = { li: '• ', sup: '^', sub: '_', q: '"' };

/** A document may come from anywhere, so only links that open a page or a message are live. */
const SAFE_LINK = /^(?:https?|mailto):/i;

export function linked(style: Style, href: string): Style {
  return { ...style, fg: 'info', underline: true, link: SAFE_LINK.test(href) ? href : null };
}

/** An image that is in a link opens that link, and any other opens itself. */
export function image(style: Style, description: string, source: string): Span {
  return {
    ...('link' in style ? style : linked(style, source)),
    text: `[${description || 'image'}]`,
  };
}

/** Collects the spans of one block, with the styles of the HTML tags that are open in it. */
export class SpanWriter {
  readonly spans: Span[] = [];
  readonly #open: { name: string; style: Style }[] = [];
  /** What goes before the next text, unless that starts the block or a line. */
  #gap = '';

  /** A style with those of the open tags over it. */
  styled(style: Style): Style {
    return { ...style, ...this.#open.at(-1)?.style };
  }

  add(span: Span): void {
    if (span.text === '') return;

    if (this.#gap !== '' && !this.#startsLine()) this.spans.push({ text: this.#gap });
    this.#gap = '';
    this.spans.push(span);
  }

  /** Text, in which line breaks are spaces, as they are in a browser. */
  addText(source: string, style: Style): void {
    let text = source;
    if (!this.#open.some(({ name }) => name === 'pre')) {
      text = text.replace(/[ \t\n]+/g, ' ');
      const isSpaced = this.#gap !== '' || this.#startsLine() || this.#last().endsWith(' ');
      if (isSpaced && text.startsWith(' ')) text = text.slice(1);
    }
    this.add({ ...this.styled(style), text: decodeEntities(text) });
  }

  addHtml(html: string, style: Style): void {
    for (const [index, part] of html.replace(AROUND_PRE, '$1$2').split(TAG).entries()) {
      if (index % 2 === 0) this.addText(part, style);
      else if (!part.startsWith('<!--')) this.#addTag(part, style);
    }
  }

  #addTag(tag: string, style: Style): void {
    const name = /\w+/.exec(tag)![0];
    const kind = name.toLowerCase();
    const look = LOOKS.find(([names]) => names.test(kind))?.[1];
    // A capital letter by itself is a type's parameter far more often than a tag.
    if (
      (/^[A-Z]$/.test(name) && tag === `<${name}>`) ||
      !(look || BLOCK.test(kind) || INLINE.test(kind))
    ) {
      this.addText(tag, style);
      return;
    }

    if (BLOCK.test(kind)) this.#gap = '\n';
    if (kind === 'td' || kind === 'th') this.#gap ||= '  ';
    if (tag.startsWith('</')) this.#close(kind, style);
    else this.#begin(kind, tag, look, style);
  }

  #begin(name: string, tag: string, look: Style | undefined, style: Style): void {
    const href = name === 'a' ? attribute(tag, 'href') : '';
    const opened = href ? linked({}, href) : look;

    if (name === 'br') this.add({ text: '\n' });
    if (name === 'img')
      this.add(image(this.styled(style), attribute(tag, 'alt'), attribute(tag, 'src')));
    // At the start of a line, `<sub>` is only small print.
    if (
      name === 'li' ||
      name === 'q' ||
      (name in MARKS && this.#gap === '' && /\S$/.test(this.#last()))
    )
      this.add({ ...this.styled(style), text: MARKS[name]! });
    if (opened && this.#open.length < MAX_OPEN)
      this.#open.push({ name, style: { ...this.#open.at(-1)?.style, ...opened } });
  }

  #close(name: string, style: Style): void {
    const index = this.#open.findLastIndex((tag) => tag.name === name);
    if (index >= 0) this.#open.length = index;
    if (name === 'q') this.add({ ...this.styled(style), text: '"' });
  }

  #last(): string {
    return this.spans.at(-1)?.text ?? '\n';
  }

  #startsLine(): boolean {
    return this.#last().endsWith('\n');
  }
}

function attribute(tag: string, name: 'href' | 'src' | 'alt'): string {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i');
  const [, ...forms] = pattern.exec(tag) ?? [];
  return decodeEntities(forms.join(''));
}
