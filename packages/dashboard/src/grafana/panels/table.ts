import { CELLS, HIDING, VALUE_COLOR } from '../fields/aspects.ts';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { isOff, isOn, record, records, text } from '../json.ts';
import type { Viewer } from './view.ts';

export const table: Viewer = (panel, _, timeZone) => {
  const { showHeader, sortBy } = record(panel.options);
  const { displayName, desc } = record(records(sortBy)[0]);
  const order = isOn(desc) ? 'descending' : 'ascending';

  return {
    type: 'table',
    ...fieldsOf(panel, [VALUE_COLOR, HIDING, CELLS], timeZone),
    options: {
      hideHeader: isOff(showHeader),
      sort: text(displayName) ? { key: text(displayName), order } : undefined,
    },
    presentation: { noValue: text(defaultsOf(panel).noValue) || undefined },
  };
};
