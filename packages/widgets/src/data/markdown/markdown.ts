import {
  type Content,
  type Description,
  is,
  type Options,
  type Properties,
  plainText,
  type Rule,
  type Size,
  textWidth,
  type View,
  type WidgetProps,
  wrapText,
} from '@mullion/core';
import type { Token } from 'marked';
import { Scrollable } from '../scrollable.ts';
import { typesetDocument } from './blocks.ts';
import { parse } from './parse.ts';

export interface MarkdownProps extends WidgetProps {
  /**
   * The document, in GitHub's Markdown, of up to a million characters.
   * @defaultValue `''`
   */
  content: string;
}

interface Page {
  readonly room: number;
  readonly lines: readonly Content[];
  readonly width: number;
}

const MAX_LENGTH = 1_000_000;
/** The width that text is set to where nothing limits it. */
const NATURAL_WIDTH = 80;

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

  #tokens: Token[] | undefined;
  #page: Page | undefined;

  constructor(options?: Options<MarkdownProps>) {
    super(options, 'scroll');
  }

  override measure(room: Size): Size {
    if (room.width < 1)
      return { width: 0, height: Math.min(room.height, this.#page?.lines.length ?? 0) };

    const { lines, width } = this.#pageFor(room.width === Infinity ? NATURAL_WIDTH : room.width);
    return { width, height: Math.min(room.height, lines.length) };
  }

  override draw(view: View): void {
    const { lines } = this.#pageFor(this.contentBounds.width);
    const { y: top, height } = view.clip;

    for (const [index, line] of lines.slice(top, top + height).entries()) {
      view.at(0, top + index).write(line);
    }
  }

  override describe(): Description {
    const { lines } = this.#pageFor(this.contentBounds.width || NATURAL_WIDTH);
    const value = lines.map((line) => plainText(line).trimEnd()).join('\n');
    return { ...super.describe(), role: 'document', value };
  }

  protected override changed(name: string): void {
    if (name !== 'content') return;

    this.#tokens = undefined;
    this.#page = undefined;
  }

  #pageFor(room: number): Page {
    if (this.#page?.room !== room) {
      const lines = this.#typeset(room);
      const width = lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);
      this.#page = { room, lines, width };
    }
    return this.#page;
  }

  #typeset(width: number): Content[] {
    try {
      this.#tokens ??= parse(this.content);
      return typesetDocument(this.#tokens, width);
    } catch (error) {
      // Quotes or lists nested thousands deep overflow the stack. The source can still be read.
      if (error instanceof RangeError) return wrapText(this.content, width);
      throw error;
    }
  }
}
