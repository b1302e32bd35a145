import { Box, plainText, Text, type Widget } from '@mullion/core';
import { Table } from '@mullion/widgets';
import { describeDuration } from '../panel-types/alert-list.ts';
import { AlertToasts } from '../panels/alert-toasts.ts';
import type { Dashboard, PanelAlert } from '../panels/dashboard.ts';
import { countAlerts } from '../panels/tally.ts';

/** The message that is shown whole under the list has no more rows than this. */
const MESSAGE_ROWS = 4;

/** Lists the alerts that are firing. It resolves with the panel of the one that is chosen. */
export function pickAlert(dashboard: Dashboard): Promise<Widget | undefined> {
  const app = dashboard.app!;
  const table = new Table<PanelAlert>({
    flexGrow: 1,
    flexBasis: 0,
    emptyText: 'No alerts are firing',
    rowKey: ({ key }) => key,
    columns: [
      { key: 'title', title: 'Panel', value: ({ panel }) => plainText(panel.title ?? '') },
      { key: 'message', title: 'Alert', flex: 1 },
      {
        key: 'since',
        title: 'For',
        format: (_, { since }) => describeDuration(since, app.clock.now()),
      },
    ],
  });
  const message = new Text({ maxHeight: MESSAGE_ROWS, marginTop: 1, flexShrink: 0 });
  const dialog = new Box({
    subtitle: 'enter go to panel  esc close',
    border: 'round',
    paddingInline: 1,
    width: '92%',
    height: '70%',
    children: [table, message],
  });

  function showSelected(): void {
    message.content = table.selected?.message ?? '';
    // Only what the list has no room for is said again.
    message.visible = plainText(message.content).length > table.contentBounds.width / 2;
  }

  function refresh(): void {
    const { alerts } = dashboard;
    dialog.title = alerts.length > 0 ? `${countAlerts(alerts.length)} firing` : 'Alerts';
    table.rows = alerts;
    if (!table.selected) table.moveSelection(1);
    showSelected();
  }

  table.on('select', showSelected);
  table.on('resize', showSelected);
  table.on('activate', ({ row }) => app.close(dialog, row.panel));
  dialog.bind(['escape', 'q', 'a'], () => app.close(dialog));
  dialog.every(1000, refresh);
  dialog.on('unmount', dashboard.on('tallyChange', refresh));

  AlertToasts.of(app).dismiss();
  const picked = app.open<Widget>(dialog);
  refresh();
  return picked;
}
