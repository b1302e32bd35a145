import { type Cell, themes } from '@mullion/core';
import { Inks } from '../svg/colors.ts';

export const inks: Inks = new Inks(themes.dark);

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '\n',
  '\t': '\t',
};

/** Characters that any monospace font has, one cell wide. */
const IN_EVERY_FONT = /^[ -~─-▟]$/;

/** Controls, and those that turn the text around, are shown as U+FFFD. */
export function escapeHtml(text: string): string {
  return text.replace(
    /[&<>"\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (char) => ENTITIES[char] ?? '\ufffd',
  );
}

/** A screen as text that can be selected and searched. `isMarked` picks the cells to outline. */
export function screenHtml(
  rows: readonly (readonly Cell[])[],
  isMarked: (x: number, y: number) => boolean = () => false,
): string {
  const lines = rows.map((row, y) => {
    const runs: { style: string; isMarked: boolean; html: string }[] = [];
    for (const [x, cell] of row.entries()) {
      if (cell.width === 0) continue;

      const run = { style: styleOf(cell), isMarked: isMarked(x, y), html: glyphHtml(cell) };
      const last = runs.at(-1);
      if (last?.style === run.style && last.isMarked === run.isMarked) last.html += run.html;
      else runs.push(run);
    }

    const wrapped = runs.map(({ style, isMarked, html }) => {
      const styled = style === '' ? html : `<span style="${style}">${html}</span>`;
      return isMarked ? `<mark>${styled}</mark>` : styled;
    });
    return wrapped.join('');
  });
  return `<pre class="screen">\n${lines.join('\n')}</pre>`;
}

/** Any other character may come from a font of another width, so it is held to its cells. */
function glyphHtml({ text, width }: Cell): string {
  if (IN_EVERY_FONT.test(text)) return escapeHtml(text);
  return `<i${width === 2 ? ' class="wide"' : ''}>${escapeHtml(text)}</i>`;
}

function styleOf(cell: Cell): string {
  const { fg, bg } = inks.of(cell);
  const lines = [cell.underline && 'underline', cell.strikethrough && 'line-through'];
  return [
    fg !== inks.text && `color:${fg}`,
    bg !== inks.background && `background:${bg}`,
    cell.bold && 'font-weight:bold',
    cell.italic && 'font-style:italic',
    lines.some(Boolean) && `text-decoration:${lines.filter(Boolean).join(' ')}`,
  ]
    .filter(Boolean)
    .join(';');
}
