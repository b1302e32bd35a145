import {
  check,
  type Description,
  is,
  type Options,
  type Properties,
  type Rule,
  type SelectableText,
  type Size,
  type View,
  type WidgetProps,
} from '@mullion/core';
import { Scrollable } from '../scrollable.ts';
import { Document } from './document.ts';
import { Page } from './page.ts';
import { drawRows, textOf, unwrap } from './rows.ts';

export interface MarkdownProps extends WidgetProps {
  /**
   * The document, in GitHub's Markdown, of up to a million characters. If a new one starts with the
   * old, only its end is parsed.
   * @defaultValue `''`
   */
  content: string;
}

const MAX_LENGTH = 1_000_000;
/** The width that text is set to where nothing limits it. */
const NATURAL_WIDTH = 80;
/** A layout tries a few widths, such as those with and without a scrollbar. */
const MAX_PAGES = 3;

const sourceRule: Rule = {
  expected: `a string of up to ${MAX_LENGTH} characters`,
  test: (value) => is.string.test(value) && (value as string).length <= MAX_LENGTH,
};

export interface Markdown extends MarkdownProps {}

/**
 * A document with headings, lists, quotes, code, tables and links, which scrolls if it must.
 *
 * @example new Markdown({ content: '# Runbook\n\nRestart with `systemctl restart api`.' });
 */
export class Markdown extends Scrollable<MarkdownProps> {
  static override readonly properties: Properties<MarkdownProps> = {
    content: { rule: sourceRule, default: '', affects: 'layout' },
  };

  #document = new Document();
  /** The content that the document has been given. */
  #parsed = '';
  /** What has been added to that, unless the content was set in some other way than by `append`. */
  #appended: string | undefined;
  /** By width, with the last one used at the end. */
  readonly #pages = new Map<number, Page>();
  #height = 0;
  #selectable: { page: Page; text: SelectableText } | undefined;

  constructor(options?: Options<MarkdownProps>) {
    super(options, 'scroll');
  }

  /** Adds to the end of `content`, at a cost that does not grow with what is there. */
  append(text: string): void {
    check('Markdown.append: text', text, is.string);
    const before = this.#appended;
    this.content += text;
    if (before !== undefined) this.#appended = before + text;
  }

  override measure(room: Size): Size {
    if (room.width < 1) return { width: 0, height: Math.min(room.height, this.#height) };

    const { rows, width } = this.#pageFor(room.width === Infinity ? NATURAL_WIDTH : room.width);
    return { width, height: Math.min(room.height, rows.length) };
  }

  override draw(view: View): void {
    drawRows(view, this.#pageFor(this.contentBounds.width).rows);
  }

  override selectableText(): SelectableText {
    const page = this.#pageFor(this.contentBounds.width);
    if (this.#selectable?.page !== page) this.#selectable = { page, text: unwrap(page.rows) };
    return this.#selectable.text;
  }

  /** The source, since that is what pastes well elsewhere. */
  override textToCopy(): string {
    return this.content;
  }

  override describe(): Description {
    const { rows } = this.#pageFor(this.contentBounds.width || NATURAL_WIDTH);
    return { ...super.describe(), role: 'document', value: textOf(rows) };
  }

  protected override changed(name: string): void {
    if (name !== 'content') return;

    this.#appended = undefined;
    this.#selectable = undefined;
  }

  #pageFor(room: number): Page {
    this.#parse();
    const page = this.#pages.get(room) ?? new Page(room);
    this.#pages.delete(room);
    this.#pages.set(room, page);
    if (this.#pages.size > MAX_PAGES) this.#pages.delete(this.#pages.keys().next().value!);

    page.update(this.#document);
    this.#height = page.rows.length;
    return page;
  }

  #parse(): void {
    if (this.#appended === '') return;

    const { content } = this;
    const known = this.#parsed.length;
    if (this.#appended !== undefined) {
      this.#document.append(this.#appended);
    } else if (content.slice(0, known) === this.#parsed) {
      this.#document.append(content.slice(known));
    } else {
      this.#document = new Document();
      this.#document.append(content);
    }
    this.#parsed = content;
    this.#appended = '';
  }
}
