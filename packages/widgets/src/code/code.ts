import { type Description, is, type Options, type Properties } from '@mullion/core';
import { CodeView, type CodeViewProps } from './code-view.ts';
import { Lines } from './lines.ts';
import { counted, type Sheet } from './sheet.ts';
import { findLanguage } from './syntax/languages.ts';
import { Syntax } from './syntax/syntax.ts';
import { TimeLimit } from './syntax/time-limit.ts';

export interface CodeProps extends CodeViewProps {
  /** @defaultValue `''` */
  content: string;
  /**
   * A name such as `'python'` or `'py'`, or the path of the file. An unknown one is plain text.
   * @defaultValue `''`
   */
  language: string;
}

export interface Code extends CodeProps {}

/**
 * Source code, with line numbers and with colours from the theme. Unless it wraps, its `scrollY` counts lines.
 *
 * @example new Code({ content: 'const a = 1;', language: 'ts' });
 */
export class Code extends CodeView<CodeProps> {
  static override readonly properties: Properties<CodeProps, CodeViewProps> = {
    content: { rule: is.string, default: '', affects: 'layout' },
    language: { rule: is.string, default: '' },
  };

  #sheet: Sheet | undefined;
  #syntax: Syntax | undefined;

  constructor(options?: Options<CodeProps>) {
    super(options);
  }

  get lineCount(): number {
    return this.sheet().length;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'code', value: counted(this.lineCount, 'line') };
  }

  /** The line that a search is on, or else those in sight, whole. */
  override textToCopy(all: boolean): string {
    if (all) return this.content;

    const { start, end } = this.rowsAtHand();
    return Array.from({ length: end - start }, (_, index) => this.sheet().text(start + index)).join(
      '\n',
    );
  }

  /** @internal */
  protected override sheet(): Sheet {
    this.#sheet ??= this.#sheetOf(new Lines(this.content));
    return this.#sheet;
  }

  protected override changed(name: string): void {
    if (name === 'content') this.#sheet = undefined;
    if (name === 'content' || name === 'language') this.#syntax = undefined;
    super.changed(name);
  }

  #sheetOf(lines: Lines): Sheet {
    const digits = String(lines.length).length;

    return {
      length: lines.length,
      text: (row) => lines.text(row),
      panes: (row) => [
        {
          gutter: this.hideLineNumbers
            ? []
            : [{ text: `${String(row + 1).padStart(digits)}  `, fg: 'muted' }],
          text: lines.text(row),
          about: { role: 'text', ...(!this.hideLineNumbers && { label: `line ${row + 1}` }) },
          paint: () => {
            this.#syntax ??= new Syntax(lines, findLanguage(this.language), new TimeLimit());
            return { spans: this.#syntax.spans(row) };
          },
        },
      ],
    };
  }
}
