// Apart from the translation, so that only those who open one of Grafana's files load that.
import { isRecord } from '../reading/selection.ts';

/** The keys under which Grafana's two APIs and its operator hold a dashboard. */
const WRAPPERS = ['dashboard', 'spec'];

/** The dashboard in a file's data, bare or wrapped, if it is one of Grafana's. */
export function dashboardIn(data: unknown, depth = 0): Record<string, unknown> | undefined {
  if (!isRecord(data) || depth > 2) return undefined;

  const { panels, rows, elements, layout } = data;
  // Our own files have `rows` too, and Grafana's have a `version`.
  const hasOldRows = Array.isArray(rows) && rows.some((row) => isRecord(row) && 'panels' in row);
  const isV2 = isRecord(elements) && isRecord(layout);
  if (Array.isArray(panels) || hasOldRows || isV2 || 'schemaVersion' in data) return data;

  return WRAPPERS.map((key) => dashboardIn(data[key], depth + 1)).find(Boolean);
}

export function isGrafana(data: unknown): boolean {
  return dashboardIn(data) !== undefined;
}
