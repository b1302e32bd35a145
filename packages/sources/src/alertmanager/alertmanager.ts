// Alertmanager's v2 API as a data source. A query is a list of matchers, and its answer a table of alerts.
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import {
  type AlertRow,
  type AlertState,
  summaryIn,
  tabulateAlerts,
  toLabels,
} from '../data-source/alert-rows.ts';
import type { DataSource, DatasetInput, QueryRequest } from '../data-source/data-source.ts';
import { escapeString } from '../data-source/variable-format.ts';
import { describeBody, refusalError } from '../http/refusal.ts';
import { interpolateQuery } from '../query-api/interpolate.ts';
import { parseMatchers } from '../query-api/matchers.ts';
import {
  onePerServer,
  parseBody,
  type Server,
  sendCall,
  withEnvironment,
} from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';

/** The list in an alert's status that says why it is suppressed. */
const SUPPRESSORS = { silencedBy: 'silenced', inhibitedBy: 'inhibited', mutedBy: 'muted' } as const;

export const alertmanagerAt: (server: Server) => DataSource = onePerServer((server) => ({
  query: (query) => listAlerts(server, query),
  interpolate: (text, replace) => interpolateQuery(text, replace),
  timeout: server.timeout ?? undefined,
}));

async function listAlerts(server: Server, { text, signal }: QueryRequest): Promise<DatasetInput[]> {
  const filters = parseMatchers(text).map(
    ({ name, operator, value }) =>
      ['filter', `${name}${operator}"${escapeString(value, '"')}"`] as const,
  );
  const queryParameters = [...(server.queryParameters ?? []), ...filters];

  // A POST to this path would create alerts.
  const named = withEnvironment({ ...server, httpMethod: 'GET', queryParameters }, 'ALERTMANAGER');
  const call = { path: 'alerts', parameters: {} };
  const {
    url,
    refusal,
    text: answer,
    retryAfter,
    hide,
  } = await sendCall(named, '/api/v2', call, signal);
  if (refusal) throw refusalError(url, refusal, retryAfter, answer);

  const body = parseBody(answer);
  if (Array.isArray(body) && body.every(isAlert)) return [tabulateAlerts(body.map(rowOf))];

  const message = `${url.host} answered ${quote(hide(answer).trim())}, which is not from Alertmanager.`;
  throw new SourceError('unreadable', message, { detail: describeBody(hide(answer)) });
}

function isAlert(given: unknown): given is Record<string, unknown> {
  return isRecord(given) && isRecord(given.labels);
}

function rowOf({
  labels: given,
  annotations,
  startsAt,
  status,
}: Record<string, unknown>): AlertRow {
  const labels = toLabels(given);
  return {
    state: stateOf(isRecord(status) ? status : {}),
    name: labels.alertname ?? '',
    message: summaryIn(annotations),
    since: Date.parse(`${startsAt}`),
    labels,
  };
}

function stateOf(status: Record<string, unknown>): AlertState {
  if (status.state !== 'suppressed') return 'firing';

  const isFilled = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  return Object.entries(SUPPRESSORS).find(([key]) => isFilled(status[key]))?.[1] ?? 'muted';
}
