// How the properties of Grafana's fields become the settings of our columns.

import type { Column, Settings } from '@mullion/data/dataset/dataset.ts';
import { numberIn } from '@mullion/data/transform/columns.ts';
import { dateWriter } from '@mullion/data/units/dates.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import {
  type Datum,
  displayValue,
  type Mapping,
  type Threshold,
  type Unit,
} from '@mullion/widgets';
import { isOn, type Json, number, record, records, text, Unsupported } from '../json.ts';
import { colorOf, schemeOf } from './colors.ts';
import { mappingsOf } from './mappings.ts';

/** By the ids that overrides give them, such as `unit` and `custom.stacking`. */
export type Properties = Json;

/** The settings that follow from some of a column's properties. */
export type PropertyReader = (
  own: Properties,
  context: { type: Column['type']; defaults: Properties; timeZone: string },
) => Settings;

const MOST_DECIMALS = 20;
/** A threshold that every value has reached. */
const BASE = -Number.MAX_VALUE;
const SCHEME_STEPS = 20;
const USUAL_THRESHOLDS = { steps: [{ color: 'green' }, { color: 'red', value: 80 }] };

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

/** A postfix that is a word does not run into a unit that is one. */
function withAffixes(own: Properties, timeZone: string): Unit {
  const { write, like } = unitOf(text(own.unit), timeZone);
  const [prefix, postfix] = [text(own.prefix), text(own.postfix)];
  const gapAfter = (figure: string) =>
    /^\p{L}/u.test(postfix) && /\p{L}$/u.test(figure) ? ' ' : '';

  return {
    like,
    write(value, precision) {
      const figure = write(value, precision);
      return prefix + figure + gapAfter(figure) + postfix;
    },
  };
}

/** How values are written, which every panel has. */
export const formatOf: PropertyReader = (own, { type, timeZone }) => {
  const [id, noValue] = [text(own.unit), text(own.noValue)];
  const isDate = dateWriter(id, timeZone) !== undefined;
  const unit = withAffixes(
    type === 'time' && !isDate ? { unit: 'dateTimeAsSystem' } : own,
    timeZone,
  );
  const decimals = decimalsOf(own.decimals);

  const range = { min: number(own.min), max: number(own.max) };
  const mappings = mappingsOf(own.mappings);
  if (noValue) mappings.push({ when: (cell) => cell === null || cell === '', text: noValue });
  if (type !== 'text') return { ...range, unit, decimals, mappings };
  if (id === '' || id === 'string') return { ...range, mappings };

  // A label that spells a number or a date is written in the unit.
  const read = (cell: Datum) => (isDate ? dateIn(`${cell}`) : numberIn(cell));
  const isRead = (cell: Datum) => Number.isFinite(read(cell));
  const write = (cell: Datum) =>
    displayValue(isRead(cell) ? read(cell) : cell, { unit, decimals }).text;
  const all: Mapping[] = [...mappings, { when: isRead }];
  return { ...range, mappings: all.map((each) => ({ ...each, text: each.text ?? write })) };
};

function dateIn(cell: string): number | null {
  if (!/^\d{4}-\d\d-\d\d/.test(cell)) return null;
  return Date.parse(
    /:\d\d(\.\d+)?$/.test(cell) && !/[+-]\d\d:\d\d$/.test(cell) ? `${cell}Z` : cell,
  );
}

/** A series has one colour: its own, or the next of the palette. */
export const seriesColor: PropertyReader = ({ color }) => {
  const { mode, fixedColor } = record(color);
  return { color: mode === 'fixed' || mode === 'shades' ? colorOf(fixedColor) : undefined };
};

/** A value has the colour of its size, unless the series has one. */
export const valueColor: PropertyReader = (own, context) => {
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
  return seriesColor(own, context);
};

export const hiding: PropertyReader = (own) => {
  const { viz, legend } = record(own['custom.hideFrom']);
  const hidden = [viz, own['custom.hideFrom.viz'], own['custom.hidden']].some(isOn);
  return { hidden, unlisted: isOn(legend) };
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

export const plotting: PropertyReader = (own, { defaults }) => {
  const transform = own['custom.transform'];
  if (transform === 'constant') throw new Unsupported('the series transform', transform);

  // Series in different units never share an axis.
  const axisOf = (each: Properties): string =>
    `${each['custom.axisPlacement'] === 'right'} ${text(each.unit) || 'none'}`;

  return {
    stack: stackOf(own),
    kind: kindOf(own),
    below: transform === 'negative-Y',
    axis: axisOf(own) === axisOf(defaults) ? 'left' : 'right',
    gapValue: number(own.noValue),
  };
};

export const cellLook: PropertyReader = (own) => {
  const type = text(record(own['custom.cellOptions']).type);
  const look = type && type !== 'auto' ? type : text(own['custom.displayMode']);
  if (look.startsWith('color')) return { cell: 'colored' };
  return { cell: look.endsWith('gauge') || look === 'basic' ? 'bar' : 'plain' };
};
