import type { Column, Settings } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { mapColumns } from '@mullion/data/transform/columns.ts';
import { labelIn } from '@mullion/data/transform/labels.ts';
import { shownNames } from '@mullion/data/transform/names.ts';
import type { Substitute } from '../../spec.ts';
import { type Json, record, records, text } from '../json.ts';
import { linksOf } from '../links.ts';
import { matcherOf } from './matchers.ts';
import { formatOf, type Properties, type PropertyReader } from './properties.ts';

export interface Fields {
  readonly settings: Settings;
  readonly overrides: (substitute: Substitute) => readonly Override[];
}

/** `${__field.labels.job}` and its like. */
const FIELD_VARIABLE = /\$\{__((?:field|series)\.[^${}]{1,200})\}/g;

const dataLinks: PropertyReader = (own) => {
  const links = linksOf(own.links);
  return links.length > 0 ? { links } : {};
};

export function defaultsOf(panel: Json): Properties {
  const { custom, ...standard } = record(panel, 'fieldConfig', 'defaults');
  const prefixed = Object.entries(record(custom)).map(([id, value]) => [`custom.${id}`, value]);
  // The old graph had its data links among its options.
  const links = standard.links ?? record(panel.options).dataLinks;
  return { ...standard, links, ...Object.fromEntries(prefixed) };
}

export function overridesOf(panel: Json): { matcher: Json; given: Properties }[] {
  return records(record(panel.fieldConfig).overrides)
    .filter(({ matcher }) => (record(matcher).scope ?? 'series') === 'series')
    .map(({ matcher, properties }) => ({
      matcher: record(matcher),
      given: Object.fromEntries(records(properties).map(({ id, value }) => [text(id), value])),
    }));
}

function fillName(template: string, { name, labels }: Column, shownName: string): string {
  return template.replace(FIELD_VARIABLE, (_, path: string) => {
    const [, label] = /^field\.labels[.[]["']?(.+?)["']?\]?$/.exec(path) ?? [];
    if (label !== undefined) return labelIn(labels, label) ?? '';
    return path === 'field.name' ? name : shownName;
  });
}

/** An override's mappings are tried before those that a column has. */
function override(properties: Properties, given: Properties): Properties {
  const earlier = given.mappings === null ? [] : records(properties.mappings);
  return { ...properties, ...given, mappings: [...records(given.mappings), ...earlier] };
}

/** A panel's defaults and overrides, as far as they bear on these readers and on a value's text. */
export function fieldsOf(
  panel: Json,
  readers: readonly PropertyReader[],
  timeZone: string,
): Fields {
  const defaults = defaultsOf(panel);
  const rules = overridesOf(panel).map(({ matcher, given }) => ({
    matches: matcherOf(matcher),
    given,
  }));

  const known = new Map<string, Settings>();
  function settingsOf(type: Column['type'], matched: readonly number[]): Settings {
    const key = `${type} ${matched}`;
    if (!known.has(key)) {
      const first = type === 'number' ? defaults : { ...defaults, decimals: undefined };
      const properties = matched.reduce((all, at) => override(all, rules[at]!.given), first);
      const parts = [formatOf, dataLinks, ...readers].map((each) =>
        each(properties, { type, defaults, timeZone }),
      );
      known.set(key, Object.assign({}, ...parts));
    }
    return known.get(key)!;
  }

  /** Each rule sees the name that those before it left. */
  const configure =
    (substitute: Substitute): Override =>
    (given) => {
      const bare = mapColumns(given, (column) => ({ ...column, settings: undefined }));
      const plainNames = [...shownNames(bare).values()].values();

      return mapColumns(given, (column, dataset) => {
        const plainName: string = plainNames.next().value!;
        const rename = (template: unknown, before?: string | null): string | undefined =>
          fillName(substitute(text(template)), column, before ?? plainName) || undefined;

        let name = column.settings?.name || rename(defaults.displayName);
        const matched = rules.flatMap(({ matches, given }, at) => {
          if (!matches(column, name ?? plainName, dataset)) return [];
          if ('displayName' in given) name = rename(given.displayName, name);
          return [at];
        });

        const settings = { ...settingsOf(column.type, matched), name };
        const unit = matched.some((at) => 'unit' in rules[at]!.given)
          ? null
          : column.settings?.unit;
        return { ...column, settings: unit ? { ...settings, unit } : settings };
      });
    };

  // What is not supported is found now, before any data has come.
  for (const at of rules.keys()) settingsOf('number', [at]);
  return { settings: settingsOf('number', []), overrides: (substitute) => [configure(substitute)] };
}
