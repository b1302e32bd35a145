import { type Color, type Span, textWidth } from '@mullion/core';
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

/** A legend in lines, and how many entries found no room in them. */
export interface Flow {
  readonly lines: Span[][];
  readonly omitted: number;
}

/**
 * Flows `count` entries into lines, and asks only for those that it reaches. Those that find no room
 * in `maxLines` are counted at the end.
 */
export function layOutLegend(
  count: number,
  entryAt: (index: number) => LegendEntry,
  width: number,
  maxLines: number,
): Flow {
  if (maxLines < 1 || count === 0) return { lines: [], omitted: count };

  const lines: Span[][] = [[]];
  for (let index = 0; index < count; ) {
    const line = lines.at(-1)!;
    const isLastLine = lines.length === maxLines;
    const reserve = isLastLine && index < count - 1 ? ` +${count - index - 1}`.length : 0;
    const spans = entrySpans(entryAt(index), width - reserve);
    const gap = line.length > 0 ? ENTRY_GAP : 0;

    if (textWidth(line) + gap + textWidth(spans) + reserve <= width) {
      line.push({ text: ' '.repeat(gap) }, ...spans);
      index++;
    } else if (!isLastLine && line.length > 0) lines.push([]);
    else {
      const text = shorten(`${gap > 0 ? ' ' : ''}+${count - index}`, width - textWidth(line));
      line.push({ text, fg: 'muted' });
      return { lines, omitted: count - index };
    }
  }
  return { lines, omitted: 0 };
}

/** A long label gives way to its value. */
function entrySpans({ swatch, color, label, value }: LegendEntry, width: number): Span[] {
  const figure = value ? ` ${shorten(value.text, width - textWidth(swatch) - 1)}` : '';
  const name = shorten(label, width - textWidth(swatch + figure) - 1);

  return [
    { text: swatch, fg: color },
    { text: name && ` ${name}`, fg: 'muted' },
    { text: figure, fg: value?.color, bold: true },
  ];
}
