// What a file of ours may say, and yet most likely does not mean.

import { nearest } from '@mullion/data/read/nearest.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import type { DashboardSpec } from '../spec.ts';
import type { DataSources } from './data-sources.ts';
import type { Path } from './document.ts';
import type { Problem } from './file-error.ts';
import type { Checkable } from './object-document.ts';

/** For each key that takes a time, the milliseconds under which a bare number is surely seconds. */
const SPANS: Readonly<Record<string, number>> = {
  interval: 100,
  for: 1000,
  timeout: 1000,
  range: 1000,
  window: 1000,
  history: 1000,
};
/** Their keys are the user's own. */
const FREE_MAPS = ['variables', 'headers', 'transforms', 'options', 'colors'];

export function doubtsIn(document: Checkable, { pickers }: DashboardSpec): Problem[] {
  const names = (pickers ?? []).map(({ name }) => name);

  function doubt(key: string, value: unknown, isAlert: boolean): string | undefined {
    if (key === 'repeat' && !isAlert && typeof value === 'string' && !names.includes(value)) {
      const likely = nearest(value, names);
      return `'repeat' names ${quote(value)}, which is no variable with options.${likely ? ` Did you mean ${quote(likely)}?` : ''}`;
    }

    const ms = Object.hasOwn(SPANS, key) ? Number(value) : 0;
    if (!(ms % 1000 > 0 && (ms < SPANS[key]! || ms % 60 === 0))) return undefined;
    return `'${key}' is ${ms} milliseconds. For seconds write ${ms}s, and ${ms}ms if it is meant.`;
  }

  function within(data: unknown, path: Path): Problem[] {
    if (Array.isArray(data)) return data.flatMap((item, index) => within(item, [...path, index]));
    if (!isRecord(data)) return [];

    return Object.entries(data).flatMap(([key, value]) => {
      const message = doubt(
        key,
        value,
        path.includes('alerts') ||
          ['above', 'below', 'when', 'failing', 'absent'].some((each) => each in data),
      );
      if (message) return [document.problemAt([...path, key], 'value', message)];
      return FREE_MAPS.includes(key) ? [] : within(value, [...path, key]);
    });
  }

  return within(document.data, []);
}

/** A problem for each source or variable that names a data source that there is not. */
export function missingSourcesIn(document: Checkable, dataSources: DataSources): Problem[] {
  function within(data: unknown, path: Path): Problem[] {
    if (typeof data !== 'object' || data === null) return [];

    return Object.entries(data).flatMap(([key, value]) => {
      const place = [...path, Array.isArray(data) ? Number(key) : key];
      const isQuery = key === 'dataSource' && 'query' in data && typeof value === 'string';
      if (!isQuery) return key === 'options' || key.startsWith('x-') ? [] : within(value, place);

      const isKnown = value.includes('$') || dataSources.typeOf(value) !== undefined;
      return isKnown ? [] : document.problemAt(place, 'value', dataSources.describeMissing(value));
    });
  }
  return within(document.data, []);
}
