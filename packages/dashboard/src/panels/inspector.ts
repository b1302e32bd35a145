import { Box, type Content, fromAnsi, type Host, plainText, Text } from '@mullion/core';
import { timeOf } from '@mullion/data/dataset/dataset.ts';
import { settle } from '@mullion/data/display/settle.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { formatInterval } from '@mullion/data/time/intervals.ts';
import { join } from '@mullion/data/transform/join.ts';
import type { Sent } from '@mullion/sources/query/query.ts';
import { ScrollView, Table, Tabs } from '@mullion/widgets';
import type { PanelData } from '../panel-types/panel-type.ts';
import { table as tableType } from '../panel-types/table.ts';
import type { Panel } from './panel.ts';
import { bindScrolling } from './scroll-keys.ts';

/** Shows the whole of a panel's error, its queries as they were sent, and its data as a table. */
export async function showInspector(app: Host, panel: Panel): Promise<void> {
  const sent = panel.controller?.sent ?? [];
  const { status, error, note } = panel.report();
  const detail = panel.controller?.health.error?.detail;
  const paragraphs: Content[] = [
    ...[panel.resolved.description ?? []].flat(),
    [{ text: 'Status ', fg: 'muted' }, [status, error, note].filter(Boolean).join('. ')],
    ...(detail ? [fromAnsi(detail)] : []),
    ...sent.map(describe),
  ];

  const queries = new ScrollView({
    gap: 1,
    children: paragraphs.map((content) => new Text({ content, flexShrink: 0, marginRight: 1 })),
  });
  const tabs = new Tabs({
    flexGrow: 1,
    tabs: [
      { label: sent.length > 0 ? 'Queries' : 'About', content: queries },
      { label: 'Data', content: tableOf(panel.controller?.data()) },
    ],
  });
  const dialog = new Box({
    title: `Inspect ${plainText(panel.title ?? '')}`.trim(),
    subtitle: '←→ page  ↑↓ scroll  esc close',
    border: 'round',
    paddingInline: 1,
    width: '92%',
    height: '88%',
    children: [tabs],
  });

  bindScrolling(tabs, () => queries);
  dialog.bind(['escape', 'q', 'i'], () => app.close(dialog));
  await app.open(dialog);
}

function describe({ id, text, step, took }: Sent & { id: string }): Content {
  const facts = [
    step ? `step ${formatInterval(step)}` : 'instant',
    took === undefined ? [] : `took ${Math.round(took)} ms`,
  ];
  return [
    { text: `Query ${id}  `, bold: true },
    { text: `${facts.flat().join(', ')}\n`, fg: 'muted' },
    text,
  ];
}

/** Short enough for several columns to fit, with the whole part never rounded. */
function closely(value: number | null): string {
  if (value === null) return '';
  return String(Math.abs(value) >= 1e7 ? Math.round(value) : Number(value.toPrecision(8)));
}

/** Series stand side by side, with a row for each time. Values have no units. */
function tableOf(data: PanelData | undefined): Table {
  const table = new Table();
  if (!data?.datasets.length) return table;

  try {
    const plain = data.datasets.map((dataset) => ({
      ...dataset,
      columns: dataset.columns.map((column) => ({
        ...column,
        settings: { name: column.settings?.name },
        printed: column.type === 'number' ? Array.from(column.values, closely) : column.printed,
      })),
    }));
    const datasets =
      plain.length > 1 && plain.every(timeOf) ? settle(join()(plain), {}, [], String) : plain;
    tableType.show(table, { ...data, datasets, presentation: {} });
  } catch (error) {
    table.emptyText = messageOf(error);
  }
  return table;
}
