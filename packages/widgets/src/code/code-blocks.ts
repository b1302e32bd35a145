import type { Span } from '@mullion/core';
import { Lines } from './lines.ts';
import { spelt } from './shown.ts';
import { findLanguage } from './syntax/languages.ts';
import { Syntax } from './syntax/syntax.ts';
import { TimeLimit } from './syntax/time-limit.ts';

const TAB_SIZE = 4;

/**
 * Makes the function that colours the code blocks of one document, which share a time limit. It
 * takes the code and the text after the opening fence, and gives the spans of each line.
 */
export function codeBlockColorer(): (code: string, info: string | undefined) => Span[][] {
  const limit = new TimeLimit();

  return (code, info) => {
    const lines = new Lines(`${code}\n`);
    const [name = ''] = /^[^\s,{:]+/.exec(info ?? '') ?? [];
    const syntax = new Syntax(lines, findLanguage(name), limit);
    return Array.from({ length: lines.length }, (_, line) => spelt(syntax.spans(line), TAB_SIZE));
  };
}
