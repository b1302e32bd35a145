// The types that have room for one series.
import { truncate } from '@mullion/core';
import { wordOfCode } from '@mullion/data/read/words.ts';
import { Gauge, Sparkline, Stat } from '@mullion/widgets';
import { format, thresholds, unit } from '../schema/format-schema.ts';
import { color, oneOf, optional, text } from '../schema/values.ts';
import {
  type BuiltInType,
  better,
  bounds,
  cells,
  gradient,
  reduce,
  trend,
  window,
} from './fields.ts';
import { Loan } from './loan.ts';
import type { PanelData, PanelNeeds, PanelRemarks } from './panel-type.ts';
import { historyOf, NO_SERIES, numberOf, type Trace, toJson, tracesOf } from './traces.ts';

/** On a border, a longer one would push out the count. */
const LONGEST_LABEL = 16;

const isBound = (label: string): boolean => label === 'min' || label === 'max';

export const gauge: BuiltInType<Gauge> = {
  widget: Gauge,
  create: (options) => new Gauge(options),
  fields: {
    label: optional(text),
    labelWidth: cells,
    look: optional(oneOf(['solid', 'segments', 'line'])),
    color: gradient,
    ...format,
    thresholds,
    ...bounds,
  },
  panelFields: { reduce, window },
  needs: () => ({ shape: 'series', history: 'none', isBound }),

  show(widget, data) {
    const { traces, total } = tracesOf(data);
    const ends = traces.filter(({ label }) => isBound(label));
    for (const end of ends) {
      if (Number.isFinite(numberOf(end))) widget[end.label as 'min' | 'max'] = numberOf(end);
    }

    const first = traces.find((trace) => !ends.includes(trace));
    if (first) widget.value = numberOf(first);
    return showFirst(widget, first, total - ends.length);
  },
};

const withHistory = {
  needs: (widget: Stat | Sparkline): PanelNeeds => ({
    shape: 'series',
    history: 'current',
    window: Loan.of(widget).own('window'),
  }),
  release: (widget: Stat | Sparkline) => Loan.of(widget).end(),

  show(widget: Stat | Sparkline, data: PanelData): PanelRemarks {
    const { traces, total } = tracesOf(data);
    const [first] = traces;

    if (first) {
      if (widget instanceof Stat) widget.value = numberOf(first);
      // Words have no trend.
      const hasWords = Array.prototype.some.call(first.column.values, wordOfCode);
      widget.values = hasWords ? undefined : (historyOf(first) ?? []);
      widget.end = data.end;
      Loan.of(widget).set('window', data.window);
    }
    return showFirst(widget, first, total);
  },
};

export const stat: BuiltInType<Stat> = {
  widget: Stat,
  create: (options) => new Stat(options),
  fields: {
    label: optional(text),
    trend,
    better,
    color: optional(color),
    ...format,
    window,
    thresholds,
  },
  panelFields: { reduce },
  ...withHistory,
};

export const sparkline: BuiltInType<Sparkline> = {
  widget: Sparkline,
  create: (options) => new Sparkline(options),
  fields: {
    kind: optional(oneOf(['bars', 'area', 'line'])),
    color: gradient,
    window,
    thresholds,
    ...bounds,
  },
  panelFields: { unit },
  ...withHistory,
};

/** Gives the widget its series' colour, and says if there are others. */
function showFirst(
  widget: Gauge | Stat | Sparkline,
  first: Trace | undefined,
  count: number,
): PanelRemarks {
  if (!first) return { empty: NO_SERIES };

  const value = numberOf(first);
  if (first.settings.color != null) widget.color = first.settings.color;
  if (count > 1) return { note: `${truncate(first.label, LONGEST_LABEL)}, 1 of ${count}` };
  return Number.isFinite(value) ? { figure: value } : { note: `${toJson(value)}` };
}
