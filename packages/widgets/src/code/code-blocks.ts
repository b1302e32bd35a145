import type { Span } from '@mullion/core';
import { findLanguage } from './syntax/languages.ts';
import { Syntax } from './syntax/syntax.ts';
import { TimeLimit } from './syntax/time-limit.ts';

/** A document is set whole, and not as it comes into sight, so only so much of it is coloured. */
const MAX_CHARACTERS = 200_000;

/** The colours of the code blocks that are set together, which share limits of time and size. */
export class CodeBlocks {
  readonly #limit = new TimeLimit();
  #room = MAX_CHARACTERS;

  /** `info` follows the opening fence. There are no spans if it names no language that is known. */
  spans(code: string, info: string | undefined): Span[] | undefined {
    const [name] = /^[^\s,{:]+/.exec(info ?? '') ?? [];
    const language = name && findLanguage(name);
    if (!language) return undefined;

    const lines = code.split('\n');
    const source = { length: lines.length, text: (line: number) => lines[line] };
    const syntax = new Syntax(source, language, this.#limit);

    return lines.flatMap((text, line) => {
      this.#room -= text.length;
      const spans = this.#room < 0 ? [{ text }] : syntax.spans(line);
      return line > 0 ? [{ text: '\n' }, ...spans] : spans;
    });
  }
}
