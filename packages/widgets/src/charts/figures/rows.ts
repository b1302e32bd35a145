import { type Color, type Span, textWidth, type View } from '@mullion/core';
import type { NameCutter } from '../../names.ts';
import { drawBar } from '../marks/bar.ts';
import type { Figure } from '../marks/figure.ts';
import { more, widest } from '../marks/labels.ts';

/** A figure on a row: its label, perhaps a bar, its value and perhaps a note. */
export interface Row {
  readonly label: string;
  readonly figure: Figure;
  readonly color: Color;
  /** How full its bar is, or NaN. Without it there is no bar. */
  readonly fraction?: number;
  readonly note?: Span | undefined;
}

const COLUMN_GAP = 3;
/** A bar gives way to the labels down to this, and then goes. */
const SHORTEST_BAR = 4;
/** Rows stand side by side only if each still has a bar this long. */
const FAIR_BAR = 10;
/** And this much of its label. */
const FAIR_LABEL = 20;
/** Labels that are cut shorter than this go on lines of their own, if there are lines to spare. */
const LEAST_LABEL = 16;
/** Further apart than this, the eye loses the way from a label to its value. */
const WIDEST_GAP = 12;

/** The cells that each part of the rows takes, without the spaces between them. */
interface Widths {
  readonly label: number;
  readonly bar: number;
  readonly value: number;
  readonly note: number;
}

/** Draws rows in as many columns as it takes and there is room for, and counts those left over. */
export function drawRows(
  view: View,
  count: number,
  rowAt: (index: number) => Row,
  cut: NameCutter,
): void {
  const { width, height } = view;
  const sample = Array.from({ length: Math.min(count, height * (width >> 2 || 1)) }, (_, index) =>
    rowAt(index),
  );
  if (sample.length === 0) return;

  const wanted = naturalWidths(sample);
  const fair = total({ ...wanted, label: Math.min(wanted.label, FAIR_LABEL) });
  const room = Math.max(1, Math.floor((width + COLUMN_GAP) / (fair + COLUMN_GAP)));
  const columns = Math.min(room, Math.ceil(count / height));
  const shown = count > columns * height ? columns * height - 1 : count;
  if (shown === 0) {
    drawBeside(view, sample[0]!, count - 1, cut);
    return;
  }

  const lines = Math.min(height, Math.ceil(count / columns));
  const airy = wanted.bar > 0 && lines * 2 - 1 <= height;
  const pitch = Math.floor((width + COLUMN_GAP) / columns);
  const rows = sample.slice(0, shown);
  const widths = fit(naturalWidths(rows), pitch - COLUMN_GAP);
  if (columns === 1 && count * 2 <= height && isCramped(rows, widths)) {
    drawUnderLabels(view, rows, cut);
    return;
  }

  const left = (pitch - COLUMN_GAP - total(widths)) >> 1;
  const step = airy ? 2 : 1;
  const top = (height - (lines - 1) * step - 1) >> 1;

  const place = (index: number): View =>
    view.scope({
      x: Math.floor(index / lines) * pitch + left,
      y: top + (index % lines) * step,
      width: pitch - COLUMN_GAP - left,
      height: 1,
    });
  for (const [index, row] of rows.entries()) drawRow(place(index), row, widths, airy, cut);

  const last = place(shown);
  if (shown < count) last.color('muted').write(more(count - shown, last.width));
}

/** Whether rows would lose a figure, or too much of a label to be read. */
function isCramped(rows: readonly Row[], widths: Widths): boolean {
  const wanted = naturalWidths(rows);
  const losesFigure = wanted.label > 0 && widths.value < wanted.value;
  const least = wanted.bar > 0 && widths.bar === 0 ? Infinity : LEAST_LABEL;
  return losesFigure || widths.label < Math.min(wanted.label, least);
}

/** Gives each label a line of its own, over the rest of its row. */
function drawUnderLabels(view: View, rows: readonly Row[], cut: NameCutter): void {
  const { width, height } = view;
  const widths = fit({ ...naturalWidths(rows), label: 0 }, width);
  const step = rows.length * 3 - 1 <= height ? 3 : 2;
  const top = (height - (rows.length - 1) * step - 2) >> 1;

  for (const [index, row] of rows.entries()) {
    const y = top + index * step;
    view.at(0, y).color('muted').write(cut(row.label, width));
    drawRow(view.scope({ x: width - total(widths), y: y + 1, height: 1 }), row, widths, true, cut);
  }
}

/** With one row for them all, the first shares it with the count of the others. */
function drawBeside(view: View, first: Row, others: number, cut: NameCutter): void {
  const count = `+${others}`;
  const width = view.width - count.length - 1;
  if (width < 1) {
    view.color('muted').write(more(others + 1, view.width));
    return;
  }

  drawRow(view, first, fit(naturalWidths([first]), width), true, cut);
  view
    .at(width + 1, 0)
    .color('muted')
    .write(count);
}

function naturalWidths(rows: readonly Row[]): Widths {
  return {
    label: widest(rows.map(({ label }) => label)),
    bar: rows[0]!.fraction === undefined ? 0 : FAIR_BAR,
    value: widest(rows.map(({ figure }) => figure.text)),
    note: widest(rows.map(({ note }) => note?.text ?? '')),
  };
}

function total(widths: Widths): number {
  return Object.values(widths).reduce((sum, width) => sum + spaced(width), -1);
}

/** With the space that parts it from the next, if it is there at all. */
export function spaced(width: number): number {
  return width > 0 ? width + 1 : 0;
}

/** The value comes first, then the start of the label, the note, the bar and the rest of the label. */
function fit(wanted: Widths, width: number): Widths {
  const start = Math.min(wanted.label, Math.floor(width / 3));
  const value = Math.min(wanted.value, width - spaced(start));
  let left = width - value - spaced(start);

  const note = spaced(wanted.note) <= left ? wanted.note : 0;
  left -= spaced(note);

  const wantsLabel = Math.min(wanted.label, FAIR_LABEL >> 1) - start;
  const hasBar = wanted.bar > 0 && left - Math.max(0, wantsLabel) > SHORTEST_BAR;
  if (!hasBar) {
    const label = wanted.label && Math.min(wanted.label + WIDEST_GAP, start + left);
    return { label, bar: 0, value, note };
  }

  const longer = Math.min(wanted.label - start, left - 1 - Math.max(SHORTEST_BAR, left >> 1));
  return { label: start + longer, bar: left - longer - 1, value, note };
}

function drawRow(view: View, row: Row, widths: Widths, solid: boolean, cut: NameCutter): void {
  const { label, figure, color, fraction, note = '' } = row;
  const barLeft = spaced(widths.label);
  const valueEnd = barLeft + spaced(widths.bar) + widths.value;
  const text = figure.within(widths.value, cut);

  view.at(0, 0).color('muted').write(cut(label, widths.label));
  drawBar(view.scope({ x: barLeft, width: widths.bar }), fraction, {
    color,
    look: solid ? 'solid' : 'segments',
  });
  view
    .at(valueEnd - textWidth(text), 0)
    .color(widths.bar > 0 && !figure.missing ? figure.alarm : figure.color)
    .style({ bold: !figure.missing })
    .write(text);

  if (widths.note > 0) view.at(total(widths) - textWidth(note), 0).write(note);
}
