import type { Settings } from '@mullion/data/dataset/dataset.ts';
import { summaryOf } from '@mullion/data/transform/summary.ts';
import { displayValue, Figures, type FiguresProps } from '@mullion/widgets';
import { format, thresholds } from '../schema/format-schema.ts';
import { oneOf, optional } from '../schema/values.ts';
import { colorKeysOf } from './colors.ts';
import { type BuiltInType, better, bounds, ranking, reduce, trend, window } from './fields.ts';
import { Loan } from './loan.ts';
import type { Presentation } from './panel-type.ts';
import type { Range } from './ranges.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { drawnOf, historyOf, NO_SERIES, type Trace, tracesOf } from './traces.ts';

/** More figures than this are not read. Bars are. */
const MOST_FIGURES = 25;
const MOST_BARS = 1000;

type Item = FiguresProps['items'][number];

export const figures: BuiltInType<Figures> = {
  widget: Figures,
  create: (options) => new Figures(options),
  fields: {
    look: optional(
      oneOf(['stat', 'gauge', 'share']),
      'Big digits, a bar for each, or shares of their sum.',
    ),
    ...format,
    better,
    window,
    thresholds,
  },
  panelFields: { ...ranking, reduce, ...bounds, trend },
  translate: ({ unit, thresholds, min, max, trend }: Settings & Pick<FiguresProps, 'trend'>) => ({
    settings: { unit, thresholds, min, max },
    options: { trend },
    presentation: { showsChange: trend != null && trend !== 'none' },
  }),

  needs: (widget, { sparkline, showsChange }) => ({
    shape: 'series',
    history: sparkline || showsChange ? 'current' : 'none',
    window: Loan.of(widget).own('window'),
  }),
  release: (widget) => Loan.of(widget).end(),

  show(widget, data) {
    const traces = tracesOf(data);
    const { drawn, note } = drawnOf(traces, widget.look === 'stat' ? MOST_FIGURES : MOST_BARS);
    const {
      presentation,
      settings: { mappings },
    } = data;

    if (drawn.length === 0) {
      const { text } = displayValue(standIn(mappings, presentation), { mappings });
      return { empty: text === displayValue(null, {}).text ? NO_SERIES : text };
    }

    const shared = rangeOf(traces.traces);
    const keys = widget.look === 'share' ? colorKeysOf(widget, drawn, data) : [];
    widget.items = drawn.map((trace, index) => ({
      ...itemOf(trace, drawn.length, shared, presentation),
      colorKey: keys[index],
    }));
    widget.end = data.end;
    Loan.of(widget).set('window', data.window);
    return { note };
  },
};

function itemOf(trace: Trace, count: number, shared: Range, presentation: Presentation): Item {
  const { wording, sparkline, ownRanges, showsChange } = presentation;
  const { value, settings } = trace;
  const { unit, decimals, mappings, color } = settings;
  const range = ownRanges ? rangeOf([trace]) : shared;
  const format = { unit, decimals, mappings, thresholds: thresholdsOf(settings, range) };
  const values = sparkline ? historyOf(trace) : undefined;
  const { min, max = Math.max(min ?? 0, range(settings).max) } = settings;
  const first = showsChange ? summaryOf(trace.column, 'firstKnown') : undefined;
  const look = { values, color, min, max, previous: typeof first === 'number' ? first : undefined };

  if (wording === 'name') {
    return {
      ...look,
      label: '',
      value: trace.label,
      color: displayValue(value, format).color ?? color,
    };
  }
  const label = count > 1 || wording === 'both' ? trace.label : '';
  return { ...look, ...format, label, value: value ?? standIn(mappings, presentation) };
}

/** For a value that is missing. A mapping for it wins. */
function standIn(mappings: Item['mappings'], { noValue }: Presentation): string | null {
  const isMapped = displayValue(null, { mappings }).text !== displayValue(null, {}).text;
  return isMapped ? null : (noValue ?? null);
}
