// The panels that show one figure for each series, or for each row.
import type { ColumnTest } from '@mullion/data/transform/columns.ts';
import type { Presentation } from '../../panel-types/panel-type.ts';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { byPattern } from '../fields/matchers.ts';
import { hiding, type PropertyReader, seriesColor, valueColor } from '../fields/properties.ts';
import { entry, isOn, type Json, number, record, records, text, texts } from '../json.ts';
import { reducerOf } from '../reducers.ts';
import { figurePerCalculation, figurePerRow } from './figure-rows.ts';
import { timeSeries } from './time-series.ts';
import type { View, Viewer } from './view.ts';

const WORDINGS: Readonly<Record<string, Presentation['wording']>> = {
  value: 'value',
  name: 'name',
  value_and_name: 'both',
};

const uncolored: PropertyReader = () => ({ color: 'text' });

function figures(
  panel: Json,
  look: 'stat' | 'gauge' | 'share',
  readers: readonly PropertyReader[],
  timeZone: string,
  presentation: Presentation,
): View {
  const { calcs, values, limit, fields, byCells } = record(panel, 'options', 'reduceOptions');
  const { displayName, fieldMinMax, noValue } = defaultsOf(panel);
  const { settings, overrides } = fieldsOf(panel, readers, timeZone);
  const reducers = texts(calcs ?? 'lastNotNull').map((id) => reducerOf(id).summary);

  const picks: ColumnTest = text(fields)
    ? byPattern(text(fields))
    : ({ type }) => type === 'number';
  const spread = isOn(values)
    ? figurePerRow(picks, number(limit), isOn(byCells))
    : reducers.length > 1 && figurePerCalculation(picks, reducers);

  return {
    type: 'figures',
    options: { look },
    settings,
    overrides: (substitute) => [...overrides(substitute), ...(spread ? [spread] : [])],
    presentation: {
      reduce: spread ? 'last' : (reducers[0] ?? 'last'),
      picks: spread ? () => true : picks,
      wording: text(displayName) ? 'both' : 'auto',
      ownRanges: isOn(fieldMinMax),
      noValue: text(noValue) || undefined,
      ...presentation,
    },
  };
}

export const stat: Viewer = (panel, { hasRange }, timeZone) => {
  const {
    colorMode,
    graphMode,
    textMode,
    reduceOptions,
    showPercentChange,
    percentChangeColorMode,
  } = record(panel.options);
  const wording = entry(WORDINGS, textMode);
  const sparkline = hasRange && graphMode !== 'none' && !isOn(record(reduceOptions).values);

  const coloring = colorMode === 'none' ? uncolored : valueColor;
  const showsChange = isOn(showPercentChange) && !isOn(record(reduceOptions).values);
  const view = figures(panel, 'stat', [coloring], timeZone, {
    sparkline,
    showsChange,
    ...(wording && { wording }),
  });
  const better = entry(
    { standard: 'higher', inverted: 'lower' },
    percentChangeColorMode ?? 'standard',
  );
  return showsChange ? { ...view, options: { ...view.options, trend: 'percent', better } } : view;
};

export const gauge: Viewer = (panel, _, timeZone) =>
  figures(panel, 'gauge', [valueColor], timeZone, {});

export const pie: Viewer = (panel, _, timeZone) => {
  const { sort = 'desc' } = record(panel.options);
  const order = entry({ desc: 'descending', asc: 'ascending' } as const, sort);
  return figures(panel, 'share', [seriesColor, hiding], timeZone, { order, wording: 'both' });
};

/** Bars over time are a chart, and bars of categories are a gauge for each row. */
export const barChart: Viewer = (panel, queries, timeZone) => {
  const isOverTime =
    queries.hasRange &&
    !queries.formats.has('table') &&
    records(panel.transformations).length === 0;
  if (!isOverTime) {
    const coloring = record(defaultsOf(panel).color).mode ? valueColor : seriesColor;
    const options = {
      reduceOptions: { values: true, limit: Number.MAX_SAFE_INTEGER, byCells: true },
    };
    return figures({ ...panel, options }, 'gauge', [coloring, hiding], timeZone, {
      wording: 'both',
    });
  }

  const { defaults, overrides } = record(panel.fieldConfig);
  const stacking = { mode: record(panel.options).stacking };
  const custom = { ...record(defaults, 'custom'), drawStyle: 'bars', stacking };
  const fieldConfig = { defaults: { ...record(defaults), custom }, overrides };
  return timeSeries({ ...panel, fieldConfig }, queries, timeZone);
};
