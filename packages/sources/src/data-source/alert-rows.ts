// The one table in which alerts are listed, wherever they come from.
import type { Column, Dataset, Labels } from '@mullion/data/dataset/dataset.ts';
import { isRecord } from '@mullion/data/read/selection.ts';

/** In the order in which they are listed. `'error'` is a rule that cannot be evaluated. */
export const ALERT_STATES = [
  'firing',
  'error',
  'pending',
  'silenced',
  'inhibited',
  'muted',
  'normal',
] as const;

export type AlertState = (typeof ALERT_STATES)[number];

export interface AlertRow {
  readonly state: AlertState;
  readonly name: string;
  readonly message: string;
  /** When it became active, in milliseconds since 1970. */
  readonly since: number | undefined;
  /** Or the name of its series, for an alert that has no labels. */
  readonly labels: Labels | string;
  /** For an alert of a list of rules: the rule's number, and the uid of the dashboard that it names. */
  readonly rule?: number | undefined;
  readonly dashboard?: string | undefined;
}

const MOST_LABELS = 100;

/**
 * The most urgent come first, and among those the newest. Each label has a column too. `since` is
 * text, so that no time range hides an alert that began before it.
 */
export function tabulateAlerts(given: readonly AlertRow[]): Dataset {
  const rank = ({ state }: AlertRow): number => ALERT_STATES.indexOf(state);
  const rows = given.toSorted((a, b) => rank(a) - rank(b) || (b.since ?? 0) - (a.since ?? 0));
  const textColumn = (name: string, cell: (row: AlertRow) => string | undefined): Column => ({
    type: 'text',
    name,
    labels: {},
    values: rows.map((row) => cell(row) || null),
  });

  const own = [
    textColumn('state', ({ state }) => state),
    textColumn('name', ({ name }) => name),
    textColumn('message', ({ message }) => message),
    textColumn('since', ({ since }) =>
      Number.isFinite(since) ? new Date(since!).toISOString() : undefined,
    ),
    textColumn('labels', ({ labels }) => describeLabels(labels)),
  ];
  if (rows.some(({ rule }) => rule !== undefined)) {
    own.push(
      textColumn('rule', ({ rule }) => `${rule}`),
      textColumn('dashboardUid', ({ dashboard }) => dashboard),
    );
  }

  const labelsOf = ({ labels }: AlertRow) =>
    new Map(isRecord(labels) ? Object.entries(labels) : []);
  const maps = new Map(rows.map((row) => [row, labelsOf(row)]));
  const names = [...new Set([...maps.values()].flatMap((labels) => [...labels.keys()]))]
    .filter((name) => name !== 'alertname' && !own.some((column) => column.name === name))
    .slice(0, MOST_LABELS);
  const others = names.map((name) => textColumn(name, (row) => maps.get(row)!.get(name)));
  return { query: '', columns: [...own, ...others] };
}

/** The members of an object that are text, whatever a server has sent in its place. */
export function toLabels(given: unknown): Labels {
  const entries = Object.entries(isRecord(given) ? given : {});
  return Object.fromEntries(entries.filter(([, value]) => typeof value === 'string')) as Labels;
}

/** What an alert says of itself, by the annotations that are usual for that. */
export function summaryIn(annotations: unknown): string {
  const { summary, description, message } = toLabels(annotations);
  return summary || description || message || '';
}

function describeLabels(labels: AlertRow['labels']): string {
  if (typeof labels === 'string') return labels;

  const shown = Object.entries(labels).filter(
    ([name]) => name !== 'alertname' && !name.startsWith('__'),
  );
  return shown.map(([name, value]) => `${name}=${value}`).join(' ');
}
