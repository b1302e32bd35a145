import { type Reducer, titleOf, unitOfReducer } from '@mullion/data/transform/reducers.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import type { Threshold } from '@mullion/widgets';
import type { Presentation } from '../../panel-types/panel-type.ts';
import { defaultsOf, fieldsOf, overridesOf } from '../fields/field-config.ts';
import {
  hiding,
  type Properties,
  plotting,
  seriesColor,
  stepsOf,
  valueColor,
} from '../fields/properties.ts';
import { entry, isOff, isOn, type Json, number, record, text, texts, withTexts } from '../json.ts';
import { calcOf } from '../reducers.ts';
import type { Viewer } from './view.ts';

function axisOf(properties: Properties): object {
  return {
    scale: record(properties['custom.scaleDistribution']).type === 'log' ? 'log' : 'linear',
    softMin: number(properties['custom.axisSoftMin']),
    softMax: number(properties['custom.axisSoftMax']),
  };
}

/** Most charts carry thresholds that they do not show. */
function linesOf(defaults: Properties): Threshold[] {
  const { mode = 'off' } = record(defaults['custom.thresholdsStyle']);
  if (mode === 'off') return [];

  const steps = stepsOf(defaults.thresholds);
  const isRelative = record(defaults.thresholds).mode === 'percentage';
  const whole = entry({ percent: 100, percentunit: 1 }, defaults.unit);
  const [min, max] = [number(defaults.min) ?? 0, number(defaults.max) ?? whole];
  if (isRelative && max === undefined) return [];

  // The line where a coloured band ends has that band's colour.
  return steps.slice(1).map(({ value, color }, below) => ({
    value: isRelative ? min + ((max! - min) * value) / 100 : value,
    color: color === 'muted' ? steps[below]!.color : color,
  }));
}

function legendOf({ calcs, sortBy, sortDesc, displayMode }: Json): Presentation {
  const columns = texts(calcs)
    .map((id) => ({ id, ...calcOf(id) }))
    .flatMap(({ id, summary, title }) =>
      summary === 'list' || summary === 'set' ? [] : [{ id, reducer: summary, title }],
    );
  const isSorted = displayMode === 'table';
  const sorted = columns.find(({ title, id }) => isSorted && (title === sortBy || id === sortBy));
  const titleFor = (reducer: Reducer): string => {
    const hasTwin = columns.some((each) => each.reducer === `${reducer}Known`);
    return hasTwin ? `At ${reducer === 'last' ? 'end' : 'start'}` : titleOf(reducer);
  };

  return {
    legendColumns: columns.map(({ reducer }) => {
      const own = unitOfReducer(reducer);
      const unit = own && unitOf(own === 'number' ? 'none' : own, 'utc');
      return { reducer, unit, title: titleFor(reducer) };
    }),
    ...(sorted && { orderBy: sorted.reducer, order: isOn(sortDesc) ? 'descending' : 'ascending' }),
  };
}

export const timeSeries: Viewer = (panel, _, timeZone) => {
  const defaults = defaultsOf(panel);
  const legend = record(panel, 'options', 'legend');
  const fields = fieldsOf(panel, [seriesColor, hiding, plotting], timeZone);
  const onRight = overridesOf(panel).find(({ given }) => given['custom.axisPlacement'] === 'right');

  return {
    type: 'lineChart',
    ...fields,
    options: {
      unit: fields.settings.unit,
      ...axisOf(defaults),
      rightAxis: axisOf({ ...defaults, ...onRight?.given }),
      stacking: record(defaults['custom.stacking']).mode === 'percent' ? 'percent' : 'sum',
      thresholds: linesOf(defaults),
      legend: isOff(legend.showLegend) || legend.displayMode === 'hidden' ? 'none' : 'auto',
    },
    presentation: {
      ...legendOf(legend),
      joinsGaps: isOn(defaults['custom.spanNulls']),
      noValue: text(defaults.noValue) || undefined,
    },
  };
};

export function states(look: 'bands' | 'cells'): Viewer {
  return (panel, _, timeZone) => {
    const defaults = defaultsOf(panel);
    // A state is a value that there was, so a gap stays one whatever `noValue` says.
    const { noValue, ...rest } = record(panel, 'fieldConfig', 'defaults');
    const fieldConfig = withTexts({ ...record(panel.fieldConfig), defaults: rest }, (each) =>
      each === 'transparent' ? 'border' : each,
    );

    return {
      type: 'stateTimeline',
      ...fieldsOf({ fieldConfig }, [valueColor, hiding], timeZone),
      options: { look },
      presentation: {
        joinsGaps: isOn(defaults['custom.spanNulls']),
        noValue: text(noValue) || undefined,
      },
    };
  };
}
