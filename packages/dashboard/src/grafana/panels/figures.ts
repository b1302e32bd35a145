// The panels that show one figure for each series, or for each row.
import type { Override } from '@mullion/data/display/settle.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import type { Presentation } from '../../present/presenter.ts';
import { type Aspect, HIDING, SERIES_COLOR, VALUE_COLOR } from '../fields/aspects.ts';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { byPattern } from '../fields/matchers.ts';
import { entry, isOn, type Json, record, records, text, texts } from '../json.ts';
import { reducerOf } from '../reducers.ts';
import { timeSeries } from './time-series.ts';
import type { View, Viewer } from './view.ts';

const WORDINGS: Readonly<Record<string, Presentation['wording']>> = {
  value: 'value',
  name: 'name',
  value_and_name: 'both',
};

const UNCOLORED: Aspect = { reads: [], settings: () => ({ color: 'text' }) };

function figures(
  panel: Json,
  look: 'stat' | 'gauge' | 'share',
  aspects: readonly Aspect[],
  timeZone: string,
  presentation: Presentation,
): View {
  const { calcs = ['lastNotNull'], values, fields } = record(panel, 'options', 'reduceOptions');
  const { displayName, fieldMinMax, noValue } = defaultsOf(panel);
  const { settings, overrides } = fieldsOf(panel, aspects, timeZone);

  const dates: Override = {
    matches: ({ type }) => type === 'time',
    settings: { unit: unitOf('dateTimeAsIso', timeZone) },
  };
  // Text has the colour of a value that reaches no threshold.
  const words: Override = {
    matches: ({ type }) => type === 'text',
    settings: { color: settings.color },
  };

  return {
    type: 'figures',
    options: { look },
    settings,
    overrides: () => [dates, words, ...overrides()],
    presentation: {
      reduce: isOn(values) ? 'every' : reducerOf(texts(calcs)[0] ?? 'last').summary,
      picks: text(fields) ? byPattern(text(fields)) : undefined,
      wording: text(displayName) ? 'both' : 'auto',
      ownRanges: isOn(fieldMinMax),
      noValue: text(noValue) || undefined,
      ...presentation,
    },
  };
}

export const stat: Viewer = (panel, { hasRange }, timeZone) => {
  const { colorMode, graphMode, textMode, reduceOptions } = record(panel.options);
  const wording = entry(WORDINGS, textMode);
  const sparkline = hasRange && graphMode !== 'none' && !isOn(record(reduceOptions).values);

  const coloring = colorMode === 'none' ? UNCOLORED : VALUE_COLOR;
  return figures(panel, 'stat', [coloring], timeZone, { sparkline, ...(wording && { wording }) });
};

export const gauge: Viewer = (panel, _, timeZone) =>
  figures(panel, 'gauge', [VALUE_COLOR], timeZone, {});

export const pie: Viewer = (panel, _, timeZone) => {
  const { sort = 'desc' } = record(panel.options);
  const order = entry({ desc: 'descending', asc: 'ascending' } as const, sort);
  return figures(panel, 'share', [SERIES_COLOR, HIDING], timeZone, { order, wording: 'both' });
};

/** Bars over time are a chart, and bars of categories are a gauge for each row. */
export const barChart: Viewer = (panel, queries, timeZone) => {
  const isOverTime =
    queries.hasRange &&
    !queries.formats.has('table') &&
    records(panel.transformations).length === 0;
  if (!isOverTime) {
    const coloring = record(defaultsOf(panel).color).mode ? VALUE_COLOR : SERIES_COLOR;
    return figures(panel, 'gauge', [coloring, HIDING], timeZone, {
      reduce: 'every',
      wording: 'both',
    });
  }

  const { defaults, overrides } = record(panel.fieldConfig);
  const stacking = { mode: record(panel.options).stacking };
  const custom = { ...record(defaults, 'custom'), drawStyle: 'bars', stacking };
  const fieldConfig = { defaults: { ...record(defaults), custom }, overrides };
  return timeSeries({ ...panel, fieldConfig }, queries, timeZone);
};
