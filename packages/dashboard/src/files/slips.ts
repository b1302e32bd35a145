// The parser's words for the commonest slips in YAML say nothing of what caused them.
import type { ErrorCode } from 'yaml';

export const NEEDS_QUOTES: string =
  'Text with any of , [ ] { } in it needs quotes, where it stands within { } or [ ].';

export const JSON_COMMENT = "JSON has no comments. Remove this one, or begin it with '#'.";

const HINTS: Partial<Record<ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: " Text with ': ' in it needs quotes, and keys must line up.",
  BLOCK_IN_FLOW: " A comma may be missing, or text with ': ' in it may need quotes.",
  BAD_DQ_ESCAPE: ' In single quotes, a backslash stays as it is.',
  BAD_SCALAR_START: ' Put the text in quotes.',
  MULTILINE_IMPLICIT_KEY: ' A comma or a colon may be missing after this.',
};

/** What comes along with pasted text, and is then the likely cause of any problem on its line. */
const LINE_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*\u00a0|[:-]\u00a0/, ' The line has a no-break space, where YAML needs a plain one.'],
  [/^\s*```/, ' Remove the Markdown fence.'],
  [/^\s*\/[/*]/, " A comment begins with '#'."],
  [/[“‘]\w+[”’]\s*:/, ' The line has curly quotes, where YAML needs straight ones.'],
  [/^\s*-[a-z]\w*:/i, " The '-' of a list needs a space after it."],
  [/^\s*(?:- )?\w+:[^\s/]/, " The ':' of a key needs a space after it."],
  [/^\s*(?:- )?\w+ ?= ?\S/, " A key is followed by ':', not '='."],
];

export function hintFor(line: string): string {
  return LINE_HINTS.find(([form]) => form.test(line))?.[1] ?? '';
}

/** The cause of a parser's error. `before` is the text up to it, and `line` all of its line. */
export function causeOf(
  { code, message }: { code: ErrorCode; message: string },
  before: string,
  line: string,
): string {
  const start = before.slice(before.lastIndexOf('\n') + 1);
  if (/^(?:<{7}|={7}|>{7})/.test(line)) return 'This is the mark of a merge conflict.';

  const recent = before.slice(before.length - start.length - 200) + line.slice(start.length);
  if (/^\s*\{/.test(before) && /(?:^|[\s,])\/[/*]/.test(recent.replace(/"(?:[^"\\\n]|\\.)*"/g, '')))
    return JSON_COMMENT;
  if (code !== 'UNEXPECTED_TOKEN' && code !== 'MISSING_CHAR')
    return `${message}.${HINTS[code] ?? ''}`;

  // What ends at the error is a value that began with a quote or a bracket, and goes on after it.
  const [, opener] = /^\s*(?:- )?[\w-]+: +(["'[{])/.exec(start) ?? [];
  const isInside = start.split(/[[{]/).length > start.split(/[\]}]/).length;
  if (!message.includes('at node end')) return `${message}.${isInside ? ` ${NEEDS_QUOTES}` : ''}`;
  if (isInside || !opener) return `This is out of place. ${NEEDS_QUOTES}`;

  const inner = opener === "'" ? " Within them, write ' twice." : '';
  return `The value begins with ${opener} and goes on after that is closed. Put all of it in single quotes.${inner}`;
}
