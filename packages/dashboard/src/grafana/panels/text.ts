import { entry, type Json, record, text } from '../json.ts';

const CODE = /(```[\s\S]*?(?:```|$)|`[^`\n]*`)/;
const UNSEEN = /<(script|style)\b[\s\S]*?(?:<\/\1\s*>|$)|<!--[\s\S]*?(?:-->|$)/gi;
const TAG = /<(\/?)([a-z][a-z\d]{0,15})(?:\s[^<>]*|\/)?>/gi;
const BLOCK = /^(?:p|div|center|table|tr|ul|ol|hr|h\d|pre|blockquote|section)$/;

const MARKS: Readonly<Record<string, readonly [open: string, close: string]>> = {
  br: ['  \n', ''],
  li: ['\n- ', ''],
  td: ['', ' '],
  th: ['', ' '],
  code: ['`', '`'],
};

/** Its words, in their paragraphs and lists. Nothing in it is run or fetched. */
function withoutTags(html: string): string {
  return html.replace(UNSEEN, '').replace(TAG, (_, slash: string, given: string) => {
    const name = given.toLowerCase();
    if (/^h[1-6]$/.test(name) && !slash) return `\n\n${'#'.repeat(Number(name[1]))} `;
    return entry(MARKS, name)?.[slash.length] ?? (BLOCK.test(name) ? '\n\n' : '');
  });
}

/** What a text panel says, as Markdown. */
export function contentOf(panel: Json): string {
  const { mode = panel.mode, content = panel.content } = record(panel.options);
  const given = text(content);

  if (mode === 'code' || mode === 'text') return given.replace(/^/gm, '    ');
  if (mode === 'html') {
    const lines = withoutTags(given.replace(/\s+/g, ' ')).split('\n');
    return lines
      .map((line) => line.trimStart())
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trim();
  }

  const parts = given.split(CODE);
  return parts.map((part, at) => (at % 2 ? part : withoutTags(part))).join('');
}
