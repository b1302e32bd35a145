import { type Color, type Span, textWidth } from '@mullion/core';
import { type NameCutter, nameCutter } from '../../names.ts';
import { shorten } from '../../quantity.ts';
import type { Shown } from '../value-format.ts';

export interface LegendEntry {
  /** What the series is drawn with. */
  readonly swatch: string;
  readonly color: Color;
  readonly label: string;
  readonly value?: Shown;
}

const ENTRY_GAP = 3;
/** No entry is cut to less than this for the sake of another. */
const FAIR_ENTRY = 22;

/** A legend in lines, and how many entries found no room in them. */
export interface Flow {
  readonly lines: Span[][];
  readonly omitted: number;
}

/** Entries that are made only when they are reached. */
export interface Entries {
  readonly count: number;
  at(index: number): LegendEntry;
  readonly cut: NameCutter;
}

export function entriesOf(all: readonly LegendEntry[]): Entries {
  const cut = nameCutter(() => all.map(({ label }) => label));
  return { count: all.length, at: (index) => all[index]!, cut };
}

/**
 * Flows entries into lines. Long names are cut if that makes room for more entries, and those that
 * still find none in `maxLines` are counted at the end.
 */
export function layOutLegend(entries: Entries, width: number, maxLines: number): Flow {
  const whole = flow(entries, width, maxLines, width);
  if (whole.omitted === 0 || maxLines < 1) return whole;

  const most = Math.floor((width + ENTRY_GAP) / (FAIR_ENTRY + ENTRY_GAP));
  const across = Math.min(most, Math.ceil(entries.count / maxLines));
  if (across < 2) return whole;

  const room = width - (across * maxLines < entries.count ? ` +${entries.count}`.length : 0);
  const tight = flow(entries, width, maxLines, Math.floor((room + ENTRY_GAP) / across) - ENTRY_GAP);
  return tight.omitted < whole.omitted ? tight : whole;
}

/** The lines of a legend that lists its entries in their order, or the largest if not all have room. */
export function layOutLargest(
  entries: readonly (LegendEntry & { readonly size: number })[],
  width: number,
  maxLines: number,
): Span[][] {
  const { lines, omitted } = layOutLegend(entriesOf(entries), width, maxLines);
  if (omitted === 0) return lines;

  const ranked = entries.toSorted((a, b) => (b.size || 0) - (a.size || 0));
  return layOutLegend(entriesOf(ranked), width, maxLines).lines;
}

function flow({ count, at, cut }: Entries, width: number, maxLines: number, widest: number): Flow {
  if (maxLines < 1 || count === 0) return { lines: [], omitted: count };

  const lines: Span[][] = [[]];
  let used = 0;
  for (let index = 0; index < count; ) {
    const line = lines.at(-1)!;
    const isLastLine = lines.length === maxLines;
    const reserve = isLastLine && index < count - 1 ? ` +${count - index - 1}`.length : 0;
    const spans = entrySpans(at(index), Math.min(widest, width - reserve), cut);
    const gap = line.length > 0 ? ENTRY_GAP : 0;
    const needed = gap + textWidth(spans);

    if (used + needed + reserve <= width) {
      used += needed;
      line.push({ text: ' '.repeat(gap) }, ...spans);
      index++;
    } else if (!isLastLine && line.length > 0) {
      lines.push([]);
      used = 0;
    } else {
      const text = shorten(`${gap > 0 ? ' ' : ''}+${count - index}`, width - used);
      line.push({ text, fg: 'muted' });
      return { lines, omitted: count - index };
    }
  }
  return { lines, omitted: 0 };
}

/** A long label gives way to its value. */
function entrySpans(
  { swatch, color, label, value }: LegendEntry,
  width: number,
  cut: NameCutter,
): Span[] {
  const figure = value ? ` ${shorten(value.text, width - textWidth(swatch) - 1)}` : '';
  const name = cut(label, width - textWidth(swatch + figure) - 1);

  return [
    { text: swatch, fg: color },
    { text: name && ` ${name}`, fg: 'muted' },
    { text: figure, fg: value?.color, bold: true },
  ];
}
