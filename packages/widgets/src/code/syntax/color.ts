import type { Span, Style } from '@mullion/core';
import type { Language } from './languages.ts';
import type { TimeLimit } from './time-limit.ts';

interface ColoredLine {
  readonly spans: Span[];
  /** Whether it begins inside a comment, a string or the like. */
  readonly continues: boolean;
}

/** A longer line is minified code or data. It stays plain, and the lines around it do not see it. */
const MAX_COLORED_LENGTH = 1000;

/** The scopes of highlight.js that have each look. */
const LOOKS: readonly (readonly [Style, string])[] = [
  [{ fg: 'muted', italic: true }, 'comment quote'],
  [{ fg: 'series2' }, 'keyword doctag template-tag'],
  [{ fg: 'series3' }, 'string regexp code'],
  [{ fg: 'series4' }, 'number literal symbol bullet char'],
  [{ fg: 'series1' }, 'title name selector-tag selector-id selector-class link'],
  [{ fg: 'series1', bold: true }, 'section'],
  [{ fg: 'info' }, 'attr attribute variable template-variable selector-attr selector-pseudo'],
  [{ fg: 'series6' }, 'type built_in'],
  [{ fg: 'series5' }, 'meta'],
  [{ fg: 'success' }, 'addition'],
  [{ fg: 'danger' }, 'deletion'],
  [{ fg: null }, 'subst'],
  [{ bold: true }, 'strong'],
  [{ italic: true }, 'emphasis'],
];

const TOKEN = /<span class="(?:hljs-)?([^" ]*)[^>]*>|<\/span>|\n|[^<\n]+/g;
const ENTITY = /&(?:amp|lt|gt|quot|#x27);/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

let styles: Map<string, Style> | undefined;

/** Colours lines that follow each other. Without a language, or out of time, they are plain. */
export function colorLines(
  lines: readonly string[],
  language: Language | undefined,
  limit: TimeLimit,
): ColoredLine[] {
  const fits = (line: string): boolean => line.length <= MAX_COLORED_LENGTH;
  const code = lines.map((line) => (fits(line) ? line : '')).join('\n');
  const html = language && limit.run(code.length, () => language.toHtml(code));
  const colored = html ? readHtml(html) : [];

  return lines.map((text, index) => {
    const line = colored[index];
    const isWhole = line?.spans.reduce((sum, span) => sum + span.text.length, 0) === text.length;
    return isWhole ? line : { spans: [{ text }], continues: line?.continues ?? false };
  });
}

function readHtml(html: string): ColoredLine[] {
  styles ??= new Map(
    LOOKS.flatMap(([look, names]) => names.split(' ').map((name) => [name, look])),
  );
  const lines: ColoredLine[] = [{ spans: [], continues: false }];
  const open: Style[] = [];

  for (const [token, scope] of html.matchAll(TOKEN)) {
    if (scope !== undefined) open.push({ ...open.at(-1), ...styles.get(scope) });
    else if (token === '</span>') open.pop();
    else if (token === '\n') lines.push({ spans: [], continues: open.length > 0 });
    else {
      const text = token.replace(ENTITY, (entity) => ENTITIES[entity]!);
      lines.at(-1)!.spans.push({ ...open.at(-1), text });
    }
  }
  return lines;
}
