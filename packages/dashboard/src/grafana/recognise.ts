import { isRecord } from '@mullion/data/read/selection.ts';

/** The keys under which Grafana's two APIs hold a dashboard. */
const WRAPPERS = ['dashboard', 'spec'];

/** A file of ours may say `panels` by mistake, and should be told so. */
function hasPanels(holder: unknown): boolean {
  if (!isRecord(holder) || !Array.isArray(holder.panels)) return false;
  return !holder.panels.some((panel) => isRecord(panel) && 'source' in panel && !panel.targets);
}

/** The dashboard in a file's data, bare or wrapped, if it is one of Grafana's. */
export function dashboardIn(data: unknown, depth = 0): Record<string, unknown> | undefined {
  if (!isRecord(data) || depth > 2) return undefined;

  // Our own files have `rows` too, and Grafana's have a `version`.
  const hasOldRows = Array.isArray(data.rows) && data.rows.some(hasPanels);
  const isV2 = isRecord(data.elements) && isRecord(data.layout);
  if ('schemaVersion' in data || hasPanels(data) || hasOldRows || isV2) return data;

  return WRAPPERS.map((key) => dashboardIn(data[key], depth + 1)).find(Boolean);
}

export function isGrafana(data: unknown): boolean {
  return dashboardIn(data) !== undefined;
}
