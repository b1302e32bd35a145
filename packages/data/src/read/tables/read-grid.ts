import { textWidth } from '@mullion/core';
import { withoutEscapes, withPlainSpaces } from '../plain-lines.ts';
import type { Layout } from '../selection.ts';
import { readAligned } from './aligned.ts';
import { readBordered } from './bordered.ts';
import { readCountedLines } from './counted-lines.ts';
import { delimiterOf, readDelimited, readUnquoted } from './delimited.ts';
import { checkSize, type Grid, MAX_ROWS, SAMPLE_ROWS } from './grid.ts';
import { readKeyValues } from './key-values.ts';

const TAB_STOP = 8;

/** It comes along with a table that is pasted from Markdown. */
const FENCE = /^```\w*$/;

/** Finds the table in some text, whichever way it is laid out. */
export function readGrid(given: string, layout: Layout): Grid {
  const { header, skip } = layout;
  const all = given.replace(/^\ufeff/, '').split(/\r\n?|\n/, 2 * MAX_ROWS);
  checkSize(all.length < 2 * MAX_ROWS ? 0 : all.length, 0);

  const lines = all.slice(skip ?? 0).map((line) => (FENCE.test(line) ? '' : withoutEscapes(line)));
  checkSize(lines.filter((line) => line !== '').length - SAMPLE_ROWS, 0);
  if (typeof header !== 'object' || header === null)
    return gridOf(lines, layout, header ?? undefined);

  // The last of the given titles takes the rest of a row, as one that is printed does.
  const grid = gridOf(lines, layout, false);
  const last = header.length - 1;
  const rows =
    grid.delimiter || last < 0
      ? grid.rows
      : grid.rows.map((row) => [...row.slice(0, last), row.slice(last).join(' ').trim()]);
  return { ...grid, titles: header, rows, isDoubtful: false, notice: undefined };
}

function gridOf(lines: readonly string[], layout: Layout, hasHeader: boolean | undefined): Grid {
  const { format, skip } = layout;
  const text = lines.join('\n');
  const delimited = (delimiter: string): Grid =>
    readDelimited(text, delimiter, hasHeader, skip != null);

  if (layout.delimiter != null) return delimited(layout.delimiter);
  if (format === 'tsv') return delimited('\t');
  // With no delimiter in sight it has one column, whose commas are in its figures.
  if (format === 'csv') return delimited(delimiterOf(text, true) ?? '\0');

  // A single no-break space may group the digits of a number.
  const spaced = text.includes('\u00a0\u00a0')
    ? lines.map((line) => withPlainSpaces(line.trimEnd()))
    : lines;
  const printed = spaced.map((line) => withoutTabs(line).trimEnd());
  const isOpen = format !== 'columns' && hasHeader === undefined;
  const known =
    (isOpen && readKeyValues(printed)) ||
    readBordered(printed, hasHeader) ||
    (!hasHeader && readCountedLines(printed)) ||
    (!hasHeader && format !== 'columns' && readUnquoted(lines));
  if (known) return known;

  const delimiter = format === 'columns' ? undefined : delimiterOf(text, false);
  if (delimiter && !(delimiter === '\t' && isPaddedWithTabs(lines))) return delimited(delimiter);

  const grid = readAligned(printed, hasHeader);
  return format === 'columns' || hasHeader ? { ...grid, isDoubtful: false } : grid;
}

/** Runs of tabs that bring cells in line are not empty cells. */
function isPaddedWithTabs(lines: readonly string[]): boolean {
  const sample = lines.slice(0, SAMPLE_ROWS).filter((line) => line.trim() !== '');
  const isEven = (gap: RegExp): boolean =>
    new Set(sample.map((line) => line.split(gap).length)).size === 1;

  // As in `ss -s`, where one tab pads the first cell, and spaces part the others.
  const tabbed = sample.filter((line) => line.includes('\t'));
  const isSpaced = tabbed.every((line) => /\t +\S+ {2,}\S/.test(line));
  return isSpaced || (!isEven(/\t/) && isEven(/\t+/));
}

function withoutTabs(line: string): string {
  if (!line.includes('\t')) return line;

  const parts = line.split('\t');
  return parts.map((part) => part + ' '.repeat(TAB_STOP - (textWidth(part) % TAB_STOP))).join('');
}
