import { lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { mapColumns } from '@mullion/data/transform/columns.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import { displayValue, type Mapping } from '@mullion/widgets';
import type { Presentation } from '../../panel-types/panel-type.ts';
import { defaultsOf, fieldsOf } from '../fields/field-config.ts';
import { cellLook, hiding, type PropertyReader, valueColor } from '../fields/properties.ts';
import { isOff, isOn, type Json, record, records, text, texts } from '../json.ts';
import { calcOf } from '../reducers.ts';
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

function reducersOf(ids: unknown): Reducer[] {
  return texts(ids).flatMap((id) => {
    const { summary } = calcOf(id);
    return summary === 'list' || summary === 'set' ? [] : summary;
  });
}

/** Since Grafana 12, each column has a footer of its own. */
const columnFooter: PropertyReader = (own) => {
  const ids = own['custom.footer.reducers'] ?? record(own['custom.footer']).reducers;
  return texts(ids).length > 0 ? { footer: reducersOf(ids) } : {};
};

function footerOf({ show, reducer, fields, countRows }: Json): Presentation['footer'] {
  if (!isOn(show)) return undefined;

  const keys = texts(fields).filter(Boolean);
  const countsRows = isOn(countRows) && texts(reducer)[0] === 'count';
  return {
    reducers: reducersOf(reducer ?? 'sum').slice(0, 1),
    keys: keys.length > 0 ? keys : undefined,
    countsRows,
  };
}

export const table: Viewer = (panel, _, timeZone) => {
  const { showHeader, sortBy, footer } = record(panel.options);
  const { displayName, desc } = record(records(sortBy)[0]);
  const order = isOn(desc) ? 'descending' : 'ascending';

  const { settings, overrides } = fieldsOf(
    panel,
    [valueColor, hiding, cellLook, columnFooter],
    timeZone,
  );

  return {
    type: 'table',
    settings,
    overrides: (substitute) => [...overrides(substitute), forStacking],
    options: {
      hideHeader: isOff(showHeader),
      sort: text(displayName) ? { key: text(displayName), order } : undefined,
    },
    presentation: {
      noValue: text(defaultsOf(panel).noValue) || undefined,
      footer: footerOf(record(footer)),
    },
  };
};
