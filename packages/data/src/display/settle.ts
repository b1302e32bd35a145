import type { Column, Dataset, Settings } from '../dataset/dataset.ts';
import { shownNames } from '../transform/names.ts';

/** Settings for the columns that it matches. One that it gives as `undefined` is taken away. */
export interface Override {
  matches(column: Column, shownName: string, dataset: Dataset): boolean;
  readonly settings: Settings;
}

function defaultsFor({ type }: Column, defaults: Settings): Settings {
  if (type === 'number') return defaults;
  if (type === 'time') return {};

  const { mappings, cell, hidden } = defaults;
  return { ...(mappings && { mappings }), ...(cell && { cell }), ...(hidden && { hidden }) };
}

/** `{{__name__}}` is the column's own name, and `{{__shown__}}` the one that it had until now. */
function fillIn(template: string, { name, labels }: Column, shown: string): string {
  return template.replace(/\{\{([^{}]+)\}\}/g, (_, inside: string) => {
    const key = inside.trim();
    if (Object.hasOwn(labels, key)) return labels[key]!;
    if (key === '__name__') return name;
    return key === '__shown__' ? shown : '';
  });
}

/**
 * Gives every column its final settings, always with a `name`: the defaults, then its own, then the
 * overrides in order. Each override sees the name that those before it left, and its mappings are
 * tried before theirs. Names may hold variables, for `substitute`, and labels, as `{{job}}`.
 */
export function settle(
  datasets: readonly Dataset[],
  defaults: Settings,
  overrides: readonly Override[],
  substitute: (text: string) => string,
): readonly Dataset[] {
  const names = shownNames(datasets);

  const settingsOf = (column: Column, dataset: Dataset): Settings => {
    let name = names.get(column)!;
    const rename = (template: string | null | undefined): void => {
      if (template) name = fillIn(substitute(template), column, name) || name;
    };

    let settings: Settings = { ...defaultsFor(column, defaults), ...column.settings };
    rename(settings.name);

    for (const override of overrides) {
      if (!override.matches(column, name, dataset)) continue;

      const earlier = settings.mappings;
      const later = override.settings.mappings;
      settings = { ...settings, ...override.settings };
      if (earlier && later) settings = { ...settings, mappings: [...later, ...earlier] };
      rename(override.settings.name);
    }
    return { ...settings, name };
  };

  return datasets.map((dataset) => ({
    ...dataset,
    columns: dataset.columns.map((column) => ({
      ...column,
      settings: settingsOf(column, dataset),
    })),
  }));
}
