import type * as Marked from 'marked';
import { readFrontMatter } from './front-matter.ts';
import { loadMarked } from './libraries.ts';
import { longAddress, withLimits } from './linear.ts';

/** The tokens that are added to marked's own. */
export type Token =
  | Marked.MarkedToken
  | { type: 'footnote'; raw: string; label: string; tokens: Token[] }
  | { type: 'footnoteMark'; raw: string; label: string }
  | { type: 'verbatim'; raw: string };

/** The targets of reference links by their labels. A footnote's label is among them, after a `^`. */
export type Links = Marked.Links;

export interface Parsed {
  readonly tokens: readonly Token[];
  readonly links: Links;
}

const FOOTNOTE_MARK = /^\[\^([^\s[\]]{1,100})\]/;
/** Its first line, and then those that are indented, or that go on with its paragraph. */
const FOOTNOTE =
  /^ {0,3}\[\^([^\s[\]]{1,100})\]:[ \t]*(.*(?:\n(?:[ \t]*\n)*(?: {4}|\t).*|\n(?! {0,3}(?:\[\^|[-+*] |[#>]|```|~~~|\d+[.)] ))[ \t]*\S.*)*)/;
const FOOTNOTE_ON_A_LATER_LINE = /\n {0,3}\[\^[^\s[\]]{1,100}\]:/;

let makeLexer: (() => Marked.Lexer) | undefined;

/** Parses a document, or a part of one in which some links are `known` from the others. */
export function parse(source: string, known: Links, isStart: boolean): Parsed {
  const frontMatter = isStart && readFrontMatter(source);
  if (frontMatter) {
    const { tokens, links } = parse(source.slice(frontMatter.raw.length), known, false);
    return { tokens: [frontMatter, ...tokens], links };
  }

  makeLexer ??= configure(loadMarked());
  const lexer = makeLexer();
  const links = Object.assign(lexer.tokens.links, known);

  try {
    return { tokens: lexer.lex(source) as Token[], links };
  } catch (error) {
    // It is nested too deeply. The source can still be read.
    if (error instanceof RangeError) return { tokens: [{ type: 'verbatim', raw: source }], links };
    throw error;
  }
}

/** Options of its own keep the lexer apart from any that the app has given to marked. */
function configure(marked: typeof Marked): () => Marked.Lexer {
  const { Lexer, Tokenizer } = withLimits(marked);

  // An extension's `start` could end a paragraph too, but it is given all the rest of the document.
  class EndingAtFootnotes extends Tokenizer {
    override lheading(source: string): Marked.Tokens.Heading | undefined {
      const heading = super.lheading(source);
      return FOOTNOTE_ON_A_LATER_LINE.test(heading?.raw ?? '') ? undefined : heading;
    }

    override paragraph(source: string): Marked.Tokens.Paragraph | undefined {
      const whole = this.rules.block.paragraph.exec(source)?.[0] ?? '';
      const end = whole.search(FOOTNOTE_ON_A_LATER_LINE);
      return super.paragraph(end < 0 ? source : source.slice(0, end));
    }
  }

  const extensions = {
    renderers: {},
    childTokens: {},
    block: [footnote],
    inline: [footnoteMark, longAddress],
  };
  return () =>
    new Lexer({ ...marked.getDefaults(), extensions, tokenizer: new EndingAtFootnotes() });
}

function footnote(this: Marked.TokenizerThis, source: string): Token | undefined {
  const [raw, label = '', text = ''] = FOOTNOTE.exec(source) ?? [];
  if (raw === undefined) return undefined;

  this.lexer.tokens.links[`^${label.toLowerCase()}`] = { href: '' };
  const tokens = this.lexer.blockTokens(text.replace(/^(?: {4}|\t)/gm, ''), []) as Token[];
  return { type: 'footnote', raw, label, tokens };
}

function footnoteMark(this: Marked.TokenizerThis, source: string): Token | undefined {
  const [raw, label = ''] = FOOTNOTE_MARK.exec(source) ?? [];
  const isDefined = raw !== undefined && this.lexer.tokens.links[`^${label.toLowerCase()}`];
  return isDefined ? { type: 'footnoteMark', raw, label } : undefined;
}
