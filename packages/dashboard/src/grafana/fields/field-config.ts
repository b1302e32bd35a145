import type { Settings } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { dateWriter } from '@mullion/data/units/dates.ts';
import { type Json, record, records, text } from '../json.ts';
import { type Aspect, COMMON, type Properties } from './aspects.ts';
import { matcherOf } from './matchers.ts';

export interface Fields {
  readonly settings: Settings;
  readonly overrides: () => readonly Override[];
}

export function defaultsOf(panel: Json): Properties {
  const { custom, ...standard } = record(panel, 'fieldConfig', 'defaults');
  const prefixed = Object.entries(record(custom)).map(([id, value]) => [`custom.${id}`, value]);
  return { ...standard, ...Object.fromEntries(prefixed) };
}

export function overridesOf(panel: Json): { matcher: Json; given: Properties }[] {
  return records(record(panel.fieldConfig).overrides).map(({ matcher, properties }) => ({
    matcher: record(matcher),
    given: Object.fromEntries(records(properties).map(({ id, value }) => [text(id), value])),
  }));
}

/** A panel's defaults and overrides, as far as they bear on these aspects and the common ones. */
export function fieldsOf(panel: Json, own: readonly Aspect[], timeZone: string): Fields {
  const aspects = [...COMMON, ...own];
  const defaults = defaultsOf(panel);
  const settle = (some: readonly Aspect[], properties: Properties): Settings =>
    Object.assign({}, ...some.map((each) => each.settings(properties, { defaults, timeZone })));

  const earlier = new Map<string, Properties>();
  const overrides = overridesOf(panel).flatMap(({ matcher, given }): Override[] => {
    const touched = aspects.filter(({ reads }) => reads.some((id) => id in given));
    if (touched.length === 0) return [];

    const key = JSON.stringify(matcher);
    const properties = { ...(earlier.get(key) ?? defaults), ...given };
    earlier.set(key, properties);

    // An override's mappings go before those that a column has, so it brings only its own.
    const settings = settle(touched, {
      ...properties,
      mappings: given.mappings,
      noValue: given.noValue,
    });
    return apartForTimes(
      matcherOf(matcher),
      settings,
      dateWriter(text(given.unit), timeZone) !== undefined,
    );
  });

  return { settings: settle(aspects, defaults), overrides: () => overrides };
}

/** A time is written as a date, whatever unit and decimals the other columns get. */
function apartForTimes(test: Override['matches'], settings: Settings, isDate: boolean): Override[] {
  if (isDate || !('unit' in settings || 'decimals' in settings))
    return [{ matches: test, settings }];

  const { unit: _, decimals: __, ...forTimes } = settings;
  return [
    { matches: (column, ...rest) => column.type !== 'time' && test(column, ...rest), settings },
    {
      matches: (column, ...rest) => column.type === 'time' && test(column, ...rest),
      settings: forTimes,
    },
  ];
}
