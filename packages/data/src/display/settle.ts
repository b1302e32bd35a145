import type { Column, Dataset, Settings } from '../dataset/dataset.ts';
import { mapColumns } from '../transform/columns.ts';
import { labelIn } from '../transform/labels.ts';
import { shownNames } from '../transform/names.ts';

/** Gives columns settings of their own, once the transforms are done. */
export type Override = (datasets: readonly Dataset[]) => readonly Dataset[];

function defaultsFor({ type }: Column, defaults: Settings): Settings {
  if (type === 'number') return defaults;
  if (type === 'time') return {};

  const { mappings, cell, hidden } = defaults;
  return { ...(mappings && { mappings }), ...(cell && { cell }), ...(hidden && { hidden }) };
}

/** `{{__name__}}` is the column's own name. */
function fillIn(template: string, { name, labels }: Column): string {
  return template.replace(/\{\{([^{}]+)\}\}/g, (_, inside: string) => {
    const key = inside.trim();
    return labelIn(labels, key) ?? (key === '__name__' ? name : '');
  });
}

/**
 * Gives every column its final settings, always with a `name`: the defaults, then its own, then the
 * overrides'. Without overrides, its own name may hold variables, for `substitute`, and labels, as `{{job}}`.
 */
export function settle(
  given: readonly Dataset[],
  defaults: Settings,
  overrides: readonly Override[],
  substitute: (text: string) => string,
): readonly Dataset[] {
  const datasets = overrides.reduce((sofar, override) => override(sofar), given);
  const names = shownNames(datasets);

  return mapColumns(datasets, (column) => {
    const template = overrides.length === 0 && column.settings?.name;
    const name = (template && fillIn(substitute(template), column)) || names.get(column)!;
    return { ...column, settings: { ...defaultsFor(column, defaults), ...column.settings, name } };
  });
}
