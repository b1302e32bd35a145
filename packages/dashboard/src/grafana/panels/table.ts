import { lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { cellLook, hiding, valueColor } from '../fields/aspects.ts';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { isOff, isOn, record, records, text } from '../json.ts';
import type { Viewer } from './view.ts';

/** A table with no rows adds no columns to those that have some. */
const withoutEmpty: Override = (datasets) => datasets.filter((each) => lengthOf(each) > 0);

export const table: Viewer = (panel, _, timeZone) => {
  const { showHeader, sortBy } = record(panel.options);
  const { displayName, desc } = record(records(sortBy)[0]);
  const order = isOn(desc) ? 'descending' : 'ascending';

  const { settings, overrides } = fieldsOf(panel, [valueColor, hiding, cellLook], timeZone);

  return {
    type: 'table',
    settings,
    overrides: (substitute) => [...overrides(substitute), withoutEmpty],
    options: {
      hideHeader: isOff(showHeader),
      sort: text(displayName) ? { key: text(displayName), order } : undefined,
    },
    presentation: { noValue: text(defaultsOf(panel).noValue) || undefined },
  };
};
