// A table of alerts: the dashboard's own, Alertmanager's, or Prometheus's rules.
import { type Column, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { formatSpan } from '@mullion/data/time/spans.ts';
import type { AlertState } from '@mullion/sources/data-source/alert-rows.ts';
import { type Mapping, Table } from '@mullion/widgets';
import { optional, text } from '../schema/values.ts';
import type { BuiltInType } from './fields.ts';
import type { PanelData, TableColumn } from './panel-type.ts';
import { table } from './table.ts';
import { stacked } from './tabulate.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** Each state has a mark of its own, so that none depends on its colour. */
const STATES: Readonly<Record<AlertState, Pick<Mapping, 'text' | 'color'>>> = {
  firing: { text: '▲ firing', color: 'danger' },
  error: { text: '✗ error', color: 'danger' },
  pending: { text: '! pending', color: 'warning' },
  silenced: { text: '- silenced', color: 'muted' },
  inhibited: { text: '- inhibited', color: 'muted' },
  muted: { text: '- muted', color: 'muted' },
  normal: { text: '✓ normal', color: 'success' },
};

const COLUMNS: readonly TableColumn[] = [
  { key: 'grouping', title: 'Group' },
  {
    key: 'state',
    title: 'State',
    mappings: Object.entries(STATES).map(([value, look]) => ({ value, ...look })),
  },
  { key: 'name', title: 'Alert' },
  { key: 'for', title: 'For', unit: { write: (ms) => describeDuration(0, ms) } },
  { key: 'message', title: 'Message', flex: 1 },
  { key: 'labels', title: 'Labels', flex: 1 },
];

export const alertList: BuiltInType<Table> = {
  widget: Table,
  needsNoSource: true,
  create: (options) =>
    table.create({
      ...options,
      emptyText: 'No alerts',
      rowKey: (row: Record<string, unknown>) => `${row.name} ${row.rule} ${row.labels}`,
    }),
  fields: { filter: optional(text, 'Shows only the alerts that have this text.') },

  needs: () => ({ shape: 'table', history: 'none', stacksQueries: true }),
  release: table.release,
  overflow: table.overflow,
  report: (widget, data) => table.report!(widget, { ...data, presentation: {} }),

  show(widget, data) {
    const now = widget.app?.clock.now() ?? data.to;
    const alerts = withDurations(stacked(data.datasets), now);
    const isFilled = ({ key }: TableColumn): boolean =>
      alerts.columns.some(
        ({ name, values }) =>
          name === key && Array.prototype.some.call(values, (cell) => cell !== null),
      );
    // The message of one of the dashboard's own alerts names its series already.
    const columns = COLUMNS.filter(isFilled).filter(
      ({ key }) => key !== 'labels' || data.queries.length > 0,
    );

    const remarks = table.show(widget, { ...data, datasets: [alerts], presentation: { columns } });
    return lengthOf(alerts) > 0
      ? { ...remarks, note: noteOn(data, now) }
      : { empty: 'No alerts', note: noteOn(data, now) };
  },
};

/** How long something has lasted, in no more than two units. */
export function describeDuration(since: number, now: number): string {
  const ms = Math.max(0, now - since);
  const unit = ms >= 24 * HOUR ? HOUR : ms >= HOUR ? MINUTE : 1000;
  return formatSpan(Math.floor(ms / unit) * unit);
}

function withDurations(alerts: Dataset, now: number): Dataset {
  const lacking = ['state', 'name'].find((key) => !alerts.columns.some(({ name }) => name === key));
  if (lacking && lengthOf(alerts) > 0) {
    throw new Error(`The data has no column ${quote(lacking)}, so it is not a list of alerts.`);
  }

  const since = alerts.columns.find(({ name }) => name === 'since');
  if (!since) return alerts;

  const values = Array.from<unknown, number | null>(since.values, (cell) => {
    const time = typeof cell === 'number' ? cell : Date.parse(`${cell}`);
    return Number.isNaN(time) ? null : Math.max(0, now - time);
  });
  const durations: Column = {
    type: 'number',
    name: 'for',
    labels: {},
    settings: { name: 'for' },
    values,
  };
  return { query: alerts.query, columns: [...alerts.columns, durations] };
}

/** No server keeps the alerts of the past. */
function noteOn({ to, age }: PanelData, now: number): string | undefined {
  return now - age - to > MINUTE ? 'as of now' : undefined;
}
