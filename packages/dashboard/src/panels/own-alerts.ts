import { plainText } from '@mullion/core';
import { settle } from '@mullion/data/display/settle.ts';
import { chain } from '@mullion/data/transform/chain.ts';
import { type AlertRow, tabulateAlerts } from '@mullion/sources/data-source/alert-rows.ts';
import type { PanelData } from '../panel-types/panel-type.ts';
import type { PanelAlert } from './dashboard.ts';
import type { ResolvedPanel } from './resolved-panel.ts';
import type { DashboardTime } from './time-context.ts';

/** A dashboard's alerts as the data of a panel that lists them. They are always those of the present. */
export function ownAlertsData(
  alerts: readonly PanelAlert[],
  { transforms, presentation }: ResolvedPanel,
  { now, time, calendar: { timeZone } }: DashboardTime,
): PanelData {
  const rows = alerts.map(
    ({ panel, message, since, label }): AlertRow => ({
      state: 'firing',
      name: plainText(panel.title ?? ''),
      message,
      since,
      labels: label,
    }),
  );
  const span = { from: -Infinity, to: now, now, timeZone };

  return {
    state: 'ok',
    datasets: settle(chain(transforms)([tabulateAlerts(rows)], span), {}, [], String),
    from: now,
    to: time ?? now,
    timeZone,
    age: 0,
    notices: [],
    error: undefined,
    presentation,
    annotations: [],
    end: undefined,
    window: undefined,
    settings: {},
    unit: undefined,
    isLone: false,
    isZoomed: false,
    queries: [],
  };
}
