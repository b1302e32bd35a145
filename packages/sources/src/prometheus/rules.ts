// Prometheus's alerting rules as a data source. A query is a list of matchers, and its answer a table
// with a row for each alert, and for each rule that has none.
import { isRecord } from '@mullion/data/read/selection.ts';
import { type AlertRow, summaryIn, tabulateAlerts, toLabels } from '../data-source/alert-rows.ts';
import type { DataSource, QueryRequest, QueryResult } from '../data-source/data-source.ts';
import { interpolateQuery } from '../query-api/interpolate.ts';
import { matchesAll, parseMatchers } from '../query-api/matchers.ts';
import type { Server } from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';
import { ask } from './api.ts';

type Json = Record<string, unknown>;

export function createRules(server: Server): DataSource {
  return {
    query: (request) => listRules(server, request),
    interpolate: (text, replace) => interpolateQuery(text, replace),
    timeout: server.timeout ?? undefined,
  };
}

/** Older servers take no filter but `type`, so the matchers are applied here. */
async function listRules(server: Server, { text, signal }: QueryRequest): Promise<QueryResult> {
  const matchers = parseMatchers(text);
  const call = { path: 'rules', parameters: { type: 'alert' } };
  const { data, notices } = await ask({ ...server, httpMethod: 'GET' }, call, signal);
  if (!isRecord(data) || !('groups' in data)) {
    throw new SourceError('unreadable', 'The answer has no rules, so it is not from Prometheus.');
  }

  const rows = recordsIn(data.groups)
    .flatMap(({ rules }) => recordsIn(rules))
    .filter(({ type }) => type !== 'recording')
    .flatMap(rowsOf)
    .filter(({ labels }) => matchesAll(toLabels(labels), matchers));
  return { datasets: [tabulateAlerts(rows)], notices };
}

function rowsOf(rule: Json, index: number): AlertRow[] {
  const name = `${rule.name}`;
  const common = { name, rule: index + 1, dashboard: toLabels(rule.annotations).__dashboardUid__ };
  const alerts = recordsIn(rule.alerts).filter(
    ({ state }) => state === 'firing' || state === 'pending',
  );

  const rows = alerts.map(
    ({ state, labels, annotations, activeAt }): AlertRow => ({
      ...common,
      state: state as 'firing' | 'pending',
      message: summaryIn(annotations),
      since: Date.parse(`${activeAt}`),
      labels: { alertname: name, ...toLabels(labels) },
    }),
  );

  // A rule's own annotations are templates that have not been filled in.
  const own = {
    ...common,
    since: undefined,
    labels: { alertname: name, ...toLabels(rule.labels) },
  };
  if (rule.health === 'err')
    return [...rows, { ...own, state: 'error', message: `${rule.lastError ?? ''}` }];
  return rows.length > 0 ? rows : [{ ...own, state: 'normal', message: '' }];
}

function recordsIn(list: unknown): Json[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
