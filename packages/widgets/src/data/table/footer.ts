import { type Content, check, is, type Rule, type View } from '@mullion/core';
import { TINT } from '../../forms/well.ts';
import { hideCutNumbers } from '../cut-numbers.ts';
import { formatted, highlighted } from '../row-text.ts';
import { cellOf, placeText } from './cells.ts';
import type { ColumnWindow } from './column-window.ts';
import type { AnyColumn } from './columns.ts';

export type FooterRow = Readonly<Record<string, number | Content | null | undefined>>;

/**
 * A row of figures by the keys of their columns, or several such rows. A number is written as its
 * column writes numbers, and text stays as it is.
 *
 * @example { name: 'Total', memory: 3_200_000_000 }
 */
export type Footer = FooterRow | readonly FooterRow[];

export const footerRule: Rule = is.either(is.callback, is.array(is.object), is.object);

/** The text of each cell of each row. */
export function footerTexts(footer: Footer, columns: readonly AnyColumn[]): Content[][] {
  check('What Table.footer gives', footer, footerRule);
  return [footer].flat().map((row: FooterRow) =>
    columns.map(({ key, unit, decimals, format }) => {
      const figure = Object.hasOwn(row, key) ? row[key] : undefined;
      if (typeof figure !== 'number') return formatted(figure);

      // Mappings and thresholds are about one row's value, and say nothing of a total.
      return cellOf({ key, unit, decimals, format }, row).text;
    }),
  );
}

/** Draws one row. `line` is all of it, and `columns` the part beside the marks. */
export function drawFooterRow(
  line: View,
  columns: View,
  sight: ColumnWindow,
  texts: readonly Content[],
): void {
  if (line.display.colors >= 256) line.color(null, TINT).fill();

  sight.draw(columns, (view, placed, window, index) => {
    const { x, cut } = placeText(placed, texts[index]!);
    view.at(x, 0).write(highlighted(cut, { bold: true }));
    hideCutNumbers(view, cut, x, window);
  });
}
