// Limits on the searches in marked whose cost grows with the square of a text's length.
// An ordinary document reaches none of them.
import type * as Marked from 'marked';

/** Each level of nesting reads its text again. */
const MAX_DEPTH = 64;
/** A `*`, `_` or `~` that is never closed searches all the rest of its paragraph. */
const MAX_UNCLOSED = 32;
/** After so many of those, emphasis must close within this many characters. */
const REACH = 300;
/** The characters before a mark that decide whether it opens anything. */
const LOOK_BEHIND = 8;
/** A list item's text is read a line at a time, and each line searches the rest for an underline. */
const LONG_TEXT = /^(?:.+\n){16}/;
/** Short rows are filled out with empty cells. A table may have this many cells for each character. */
const MAX_CELLS = 4;

/** Punctuation is taken off the end of a bare address a character at a time. A longer one is text. */
const LONG_ADDRESS = /^(?:(?:https?|ftp):\/\/|www\.)[^\s<]{4000,}/i;

const OPENER = /^(?:\*{1,9}[^\s*]|_{1,9}[^\s_]|~~?[^\s~]|[*_]{10})/;
const WORD = /[\p{L}\p{N}]/u;

type Classes = Pick<typeof Marked, 'Lexer' | 'Tokenizer'>;
type Search<Token> = (source: string, masked: string, before: string) => Token | undefined;

/** An inline extension, since overriding the tokenizer's `url` would make marked's own search slower. */
export function longAddress(source: string): Marked.Tokens.Text | undefined {
  const [raw] = LONG_ADDRESS.exec(source) ?? [];
  return raw === undefined ? undefined : { type: 'text', raw, text: raw };
}

/** Subclasses of marked's lexer and tokenizer. Nesting that is too deep throws a `RangeError`. */
export function withLimits({ Lexer, Tokenizer }: Classes): Classes {
  let depth = 0;
  let unclosed = 0;

  function nested<Result>(lex: () => Result): Result {
    if (depth === MAX_DEPTH) throw new RangeError('The Markdown is nested too deeply.');
    if (depth === 0) unclosed = 0;

    depth++;
    try {
      return lex();
    } finally {
      depth--;
    }
  }

  /** `masked` is the whole paragraph, and `source` is the end of it that starts at the mark. */
  function findClosing<Token extends { raw: string }>(
    search: Search<Token>,
    source: string,
    masked: string,
    before: string,
  ): Token | undefined {
    if (unclosed < MAX_UNCLOSED || source.length <= REACH) {
      const token = search(source, masked, before);
      if (!token && OPENER.test(source) && !(source[0] === '_' && WORD.test(before))) unclosed++;
      return token;
    }

    const start = masked.length - source.length;
    const near = masked.slice(Math.max(0, start - LOOK_BEHIND), start + REACH);
    const token = search(source.slice(0, REACH), near, before);
    // A mark at the very end only seems to close, since what follows it was cut off.
    return token && token.raw.length < REACH ? token : undefined;
  }

  class LimitedLexer extends Lexer {
    override blockTokens(source: string, tokens?: Marked.Token[], clipped?: boolean) {
      return nested(() => super.blockTokens(source, tokens, clipped)) as Marked.TokensList;
    }

    override inlineTokens(source: string, tokens?: Marked.Token[]): Marked.Token[] {
      return nested(() => super.inlineTokens(source, tokens));
    }
  }

  class LimitedTokenizer extends Tokenizer {
    override emStrong(source: string, masked: string, before = '') {
      if (source[0] !== '*' && source[0] !== '_') return undefined;
      return findClosing((...args) => super.emStrong(...args), source, masked, before);
    }

    override del(source: string, masked: string, before = '') {
      if (source[0] !== '~') return undefined;
      return findClosing((...args) => super.del(...args), source, masked, before);
    }

    override text(source: string): Marked.Tokens.Text | undefined {
      const paragraph = LONG_TEXT.test(source) ? this.paragraph(source) : undefined;
      return paragraph ? { ...paragraph, type: 'text' } : super.text(source);
    }

    override table(source: string): Marked.Tokens.Table | undefined {
      const [, delimiters = ''] = source.split('\n', 2);
      const isWide = /^(?:[ :-]*\|){32}/.test(delimiters);
      const raw = (isWide && this.rules.block.table.exec(source)?.[0]) || '';
      const cells = raw && delimiters.split('|').length * raw.split('\n').length;
      return Number(cells) > MAX_CELLS * raw.length ? undefined : super.table(source);
    }
  }

  return { Lexer: LimitedLexer, Tokenizer: LimitedTokenizer } as Classes;
}
