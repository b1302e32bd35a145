import type { Tokens } from 'marked';

/** Front matter that is longer than this is read as Markdown. */
const MAX_LENGTH = 50_000;

/** After any comments it must have a key, or a document that begins with a rule would pass for it. */
const OPENING =
  /^(?:---[ \t]*\n(?:#.*\n+)*["']?[\p{L}\d_$][\p{L}\d_ .-]*["']?:(?=\s)|\+\+\+[ \t]*\n(?:#.*\n+)*(?:\[|[\w.-]+ *=))/u;
const YAML_CLOSING = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const TOML_CLOSING = /\n\+\+\+[ \t]*(?:\n|$)/;

/** The YAML or TOML that a document begins with, as a block of code. */
export function readFrontMatter(source: string): Tokens.Code | undefined {
  const start = source.slice(0, MAX_LENGTH);
  const isYaml = start[0] === '-';
  const closing = OPENING.test(start) && (isYaml ? YAML_CLOSING : TOML_CLOSING).exec(start);
  if (!closing) return undefined;

  return {
    type: 'code',
    raw: source.slice(0, closing.index + closing[0].length),
    text: source.slice(source.indexOf('\n') + 1, closing.index),
    lang: isYaml ? 'yaml' : 'toml',
    // A fenced block could be cut into pieces, and this has no fence to begin each with.
    codeBlockStyle: 'indented',
  };
}

/** Whether more text could still turn the start of a document into front matter. */
export function mayBecomeFrontMatter(source: string): boolean {
  if (source.length >= MAX_LENGTH || readFrontMatter(source)) return false;
  return OPENING.test(source) || /^(?:---|\+\+\+)[ \t]*\n(?:#.*\n+)*.*$/.test(source);
}
