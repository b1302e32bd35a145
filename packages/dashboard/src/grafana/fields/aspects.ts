// How the properties of Grafana's fields become the settings of our columns.

import type { Settings } from '@mullion/data/dataset/dataset.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import type { Threshold } from '@mullion/widgets';
import { isOn, type Json, number, record, records, text, Unsupported } from '../json.ts';
import { colorOf, schemeOf } from './colors.ts';
import { mappingsOf } from './mappings.ts';

/** By the ids that overrides give them, such as `unit` and `custom.stacking`. */
export type Properties = Json;

/** Settings that follow from some properties. An override of any of those works them all out anew. */
export interface Aspect {
  readonly reads: readonly string[];
  settings(own: Properties, panel: { defaults: Properties; timeZone: string }): Settings;
}

const MOST_DECIMALS = 20;
/** A threshold that every value has reached. */
const BASE = -Number.MAX_VALUE;
const SCHEME_STEPS = 20;
const USUAL_THRESHOLDS = { steps: [{ color: 'green' }, { color: 'red', value: 80 }] };

/** `${__field.labels.job}` and its like, as the names of columns have them. */
const FIELD_VARIABLE = /\$\{__((?:field|series)\.[^${}]{1,200})\}/g;

function nameOf(given: unknown): string | undefined {
  const name = text(given).replace(FIELD_VARIABLE, (_, path: string) => {
    const [, label] = /^field\.labels[.[]["']?(.+?)["']?\]?$/.exec(path) ?? [];
    return `{{${label ?? (path === 'field.name' ? '__name__' : '__shown__')}}}`;
  });
  return name || undefined;
}

export function decimalsOf(given: unknown): number | undefined {
  const decimals = number(given);
  return decimals === undefined
    ? undefined
    : Math.max(0, Math.min(MOST_DECIMALS, Math.trunc(decimals)));
}

/** The first is the base, whatever its value. */
export function stepsOf(thresholds: unknown): Threshold[] {
  return records(record(thresholds).steps).flatMap((step, index) => {
    const value = index === 0 ? BASE : number(step.value);
    return value === undefined ? [] : [{ value, color: colorOf(step.color) ?? 'text' }];
  });
}

/** What every panel has. */
export const COMMON: readonly Aspect[] = [
  {
    reads: ['unit'],
    settings: ({ unit, prefix, postfix }, { timeZone }) => ({
      unit: unitOf(text(unit), timeZone, text(prefix), text(postfix)),
    }),
  },
  { reads: ['decimals'], settings: ({ decimals }) => ({ decimals: decimalsOf(decimals) }) },
  { reads: ['min'], settings: ({ min }) => ({ min: number(min) }) },
  { reads: ['max'], settings: ({ max }) => ({ max: number(max) }) },
  { reads: ['displayName'], settings: ({ displayName }) => ({ name: nameOf(displayName) }) },
  {
    reads: ['mappings', 'noValue'],
    settings({ mappings, noValue }) {
      const last = text(noValue) ? [{ value: null, text: text(noValue) }] : [];
      return { mappings: [...mappingsOf(mappings), ...last] };
    },
  },
];

/** A series has one colour: its own, or the next of the palette. */
export const SERIES_COLOR: Aspect = {
  reads: ['color'],
  settings({ color }) {
    const { mode, fixedColor } = record(color);
    return { color: mode === 'fixed' || mode === 'shades' ? colorOf(fixedColor) : undefined };
  },
};

/** A value has the colour of its size, unless the series has one. */
export const VALUE_COLOR: Aspect = {
  reads: ['color', 'thresholds'],
  settings(own, panel) {
    const mode = text(record(own.color).mode) || 'thresholds';

    if (mode === 'thresholds') {
      const thresholds = stepsOf(own.thresholds ?? USUAL_THRESHOLDS);
      const relativeThresholds = record(own.thresholds).mode === 'percentage';
      return { thresholds, relativeThresholds, color: thresholds[0]?.color };
    }
    if (mode.startsWith('continuous-')) {
      const colors = schemeOf(mode.slice('continuous-'.length), SCHEME_STEPS);
      const thresholds = colors.map((color, at) => ({
        color,
        value: at > 0 ? (100 * at) / SCHEME_STEPS : BASE,
      }));
      return { thresholds, relativeThresholds: true, color: colors[0] };
    }
    return { ...SERIES_COLOR.settings(own, panel), thresholds: undefined };
  },
};

export const HIDING: Aspect = {
  reads: ['custom.hideFrom', 'custom.hideFrom.viz', 'custom.hidden'],
  settings(own) {
    const { viz, legend } = record(own['custom.hideFrom']);
    const hidden = [viz, own['custom.hideFrom.viz'], own['custom.hidden']].some(isOn);
    return { hidden, unlisted: isOn(legend) };
  },
};

function stackOf(own: Properties): string | undefined {
  const { mode, group } = record(own['custom.stacking']);
  return mode === 'normal' || mode === 'percent' ? text(group) || 'A' : undefined;
}

/** Areas that are not piled up would hide each other, as a terminal cannot blend them. */
function kindOf(own: Properties): Settings['kind'] {
  const style = own['custom.drawStyle'];
  if (style === 'bars') return 'bars';
  if (style === 'points') return 'scatter';
  if (stackOf(own) && number(own['custom.fillOpacity'])) return 'area';
  return text(own['custom.lineInterpolation']).startsWith('step') ? 'step' : 'line';
}

export const PLOTTING: readonly Aspect[] = [
  { reads: ['custom.stacking'], settings: (own) => ({ stack: stackOf(own) }) },
  {
    reads: ['drawStyle', 'stacking', 'fillOpacity', 'lineInterpolation'].map(
      (id) => `custom.${id}`,
    ),
    settings: (own) => ({ kind: kindOf(own) }),
  },
  {
    reads: ['custom.transform'],
    settings({ 'custom.transform': transform }) {
      if (transform === 'constant') throw new Unsupported('the series transform', transform);
      return { below: transform === 'negative-Y' };
    },
  },
  {
    // Series in different units never share an axis.
    reads: ['unit', 'custom.axisPlacement'],
    settings(own, { defaults }) {
      const axisOf = (each: Properties): string =>
        `${each['custom.axisPlacement'] === 'right'} ${text(each.unit) || 'none'}`;
      return { axis: axisOf(own) === axisOf(defaults) ? 'left' : 'right' };
    },
  },
];

export const CELLS: Aspect = {
  reads: ['custom.cellOptions', 'custom.displayMode'],
  settings(own) {
    const type = text(record(own['custom.cellOptions']).type);
    const look = type && type !== 'auto' ? type : text(own['custom.displayMode']);
    if (look.startsWith('color')) return { cell: 'colored' };
    return { cell: look.endsWith('gauge') || look === 'basic' ? 'bar' : 'plain' };
  },
};
