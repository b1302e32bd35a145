// Which columns an override or a transformation is meant for.

import type { Column, Dataset } from '@mullion/data/dataset/dataset.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import type { ColumnTest } from '@mullion/data/transform/columns.ts';
import { summaryOf } from '@mullion/data/transform/summary.ts';
import type { Datum } from '@mullion/widgets';
import { entry, type Json, record, supported, text, texts } from '../json.ts';
import { calcOf } from '../reducers.ts';

export type Matcher = (column: Column, shownName: string, dataset?: Dataset) => boolean;

const TYPES: Readonly<Record<string, Column['type']>> = {
  number: 'number',
  string: 'text',
  time: 'time',
};

const COMPARISONS: Readonly<Record<string, (left: Datum, right: Datum) => boolean>> = {
  eq: (left, right) => String(left) === String(right),
  neq: (left, right) => String(left) !== String(right),
  gt: (left, right) => left !== null && left > right!,
  gte: (left, right) => left !== null && left >= right!,
  lt: (left, right) => left !== null && left < right!,
  lte: (left, right) => left !== null && left <= right!,
};

/** By the shown name or the column's own. A metric's column also answers to `Value`. */
export function byNames(given: readonly string[]): ColumnTest {
  const names = new Set(given);
  return ({ name, labels }, shownName) =>
    names.has(shownName) || names.has(name) || (names.has('Value') && labels.__name__ === name);
}

/** As in Grafana, a pattern that is empty or not valid matches nothing. */
export function byPattern(source: string): ColumnTest {
  try {
    const pattern = patternOf(source);
    return (_, shownName) => source !== '' && pattern.test(shownName);
  } catch {
    return () => false;
  }
}

export function byPatternOrNames({ pattern, names }: Json): ColumnTest {
  const tests = [byNames(texts(names)), byPattern(text(pattern))];
  return (column, shownName) => tests.some((test) => test(column, shownName));
}

function byType(type: unknown): ColumnTest {
  return (column) => column.type === entry(TYPES, type);
}

function byValue({ reducer, op, value }: Json): ColumnTest {
  const { summary } = calcOf(reducer);
  const isYesOrNo = summary === 'allZero' || summary === 'allMissing';
  const compare = supported(COMPARISONS, op ?? 'eq', 'the comparison');

  return (column) => {
    const found = summaryOf(column, summary);
    return isYesOrNo ? found === 1 : compare(found, (value ?? null) as Datum);
  };
}

const MATCHERS: Readonly<Record<string, (options: unknown) => Matcher>> = {
  byName: (name) => byNames([text(name)]),
  byNames(options) {
    const { names, mode } = record(options);
    const test = byNames(texts(names));
    return (column, shownName) => test(column, shownName) !== (mode === 'exclude');
  },
  byRegexp: (pattern) => byPattern(text(pattern)),
  byRegexpOrNames: (options) => byPatternOrNames(record(options)),
  byFrameRefID: (id) => (_, __, dataset) => dataset?.query === id,
  byType,
  byValue: (options) => byValue(record(options)),
  numeric: () => byType('number'),
  time: () => byType('time'),
};

export function matcherOf({ id, options }: Json): Matcher {
  return supported(MATCHERS, id, 'the field matcher')(options);
}
