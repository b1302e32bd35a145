import { lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { mapColumns } from '@mullion/data/transform/columns.ts';
import { displayValue, type Mapping } from '@mullion/widgets';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { cellLook, hiding, valueColor } from '../fields/properties.ts';
import { isOff, isOn, record, records, text } from '../json.ts';
import type { Viewer } from './view.ts';

/** Tables that have rows go one under another. A cell that a row's own table lacks is no missing value. */
const forStacking: Override = (datasets) => {
  const filled = datasets.filter((each) => lengthOf(each) > 0);
  if (filled.length <= 1) return filled;

  const isForValues = (mapping: Mapping): boolean =>
    displayValue(null, { mappings: [mapping] }).text === displayValue(null, {}).text;
  return mapColumns(filled, ({ settings, ...column }) => ({
    ...column,
    settings: { ...settings, mappings: settings?.mappings?.filter(isForValues) },
  }));
};

export const table: Viewer = (panel, _, timeZone) => {
  const { showHeader, sortBy } = record(panel.options);
  const { displayName, desc } = record(records(sortBy)[0]);
  const order = isOn(desc) ? 'descending' : 'ascending';

  const { settings, overrides } = fieldsOf(panel, [valueColor, hiding, cellLook], timeZone);

  return {
    type: 'table',
    settings,
    overrides: (substitute) => [...overrides(substitute), forStacking],
    options: {
      hideHeader: isOff(showHeader),
      sort: text(displayName) ? { key: text(displayName), order } : undefined,
    },
    presentation: { noValue: text(defaultsOf(panel).noValue) || undefined },
  };
};
