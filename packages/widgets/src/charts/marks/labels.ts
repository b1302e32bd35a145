import { type Color, type Span, textWidth, truncate, type View } from '@mullion/core';
import { drawEmptyState } from '../../empty-state.ts';
import { MISSING } from '../axes/units.ts';

/** A user's label on one line, whatever it holds. */
export function oneLine(text: string | null | undefined): string {
  return text?.replace(/\r\n|[\n\r\t]/g, ' ') ?? '';
}

export function widest(labels: Iterable<string>): number {
  let width = 0;
  for (const label of labels) width = Math.max(width, textWidth(label));
  return width;
}

/** What says that there is nothing to show, in the room that there is. */
export function noData(width: number): string {
  return width < 'No data'.length ? MISSING : 'No data';
}

export function drawNoData(view: View): void {
  drawEmptyState(view, noData(view.width));
}

/**
 * Writes labels along the top row of a view, each centred on its cell or pushed in from the edge,
 * and leaves out any that would touch the one before. Returns the cells of those that it wrote.
 */
export function drawLabelRow(view: View, labels: Iterable<{ x: number; label: string }>): number[] {
  const written: number[] = [];
  let free = 0;

  for (const { x, label } of labels) {
    const width = textWidth(label);
    const left = Math.min(view.width - width, Math.max(0, x - (width >> 1)));
    if (left < free) continue;

    view.at(left, 0).color('muted').write(label);
    written.push(x);
    free = left + width + 1;
  }
  return written;
}

/** Of labels that are `pitch` cells apart, every second or third, or as many as have room. */
export function thinOut<T extends { label: string }>(labels: readonly T[], pitch: number): T[] {
  const width = widest(labels.map(({ label }) => label));
  const stride = pitch > width ? 1 : Math.ceil((width + 2) / pitch);
  return labels.filter((_, index) => index % stride === 0);
}

export interface LegendEntry {
  /** What the series is drawn with. */
  readonly swatch: string;
  readonly color: Color;
  readonly label: string;
  readonly value?: string;
}

const ENTRY_GAP = 3;

/** Flows entries into lines. Those that find no room in `maxLines` are counted at the end. */
export function layOutLegend(
  entries: readonly LegendEntry[],
  width: number,
  maxLines: number,
): Span[][] {
  if (maxLines < 1 || entries.length === 0) return [];

  const lines: Span[][] = [[]];
  for (const [index, entry] of entries.entries()) {
    const spans = entrySpans(entry, width);
    const line = lines.at(-1)!;
    const isLastLine = lines.length === maxLines;
    const reserve = isLastLine && index < entries.length - 1 ? ` +${entries.length}`.length : 0;

    if (line.length === 0) line.push(...spans);
    else if (textWidth(line) + ENTRY_GAP + textWidth(spans) + reserve <= width) {
      line.push({ text: ' '.repeat(ENTRY_GAP) }, ...spans);
    } else if (!isLastLine) lines.push(spans);
    else {
      line.push({ text: ` +${entries.length - index}`, fg: 'muted' });
      break;
    }
  }
  return lines;
}

/** A long label gives way to its value. */
function entrySpans({ swatch, color, label, value }: LegendEntry, width: number): Span[] {
  const figure = value === undefined ? '' : ` ${value}`;
  const room = Math.max(0, width - textWidth(swatch + figure));

  return [
    { text: swatch, fg: color },
    { text: label && truncate(` ${label}`, room), fg: 'muted' },
    { text: figure, bold: true },
  ];
}
