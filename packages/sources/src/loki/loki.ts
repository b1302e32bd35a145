// Loki as a data source. A query's `options` may have `maxLines`, `direction`, `fields`, `step`,
// `resolution` and `verbatim`. With the last, a query and its answer are left as they are in Grafana.
import type { DataSource } from '../data-source/data-source.ts';
import { onePerServer, type Server } from '../query-api/server.ts';
import { interpolateLogql, isLogQuery } from './logql.ts';
import { queryLogs } from './logs.ts';
import { queryMetrics } from './metrics.ts';
import { fetchOptions } from './variable-options.ts';

export const lokiAt: (server: Server) => DataSource = onePerServer(createLoki);

function createLoki(server: Server): DataSource {
  return {
    query: (request) => (isLogQuery(request.text) ? queryLogs : queryMetrics)(server, request),
    options: (request) => fetchOptions(server, request),
    interpolate: interpolateLogql,
    isStepwise: (text) => !isLogQuery(text),
    roundsRange: true,
    lateness: 60_000,
    defaultRange: 3_600_000,
    timeout: server.timeout ?? undefined,
  };
}
