// Shows all of something that a panel has room for only a part of.
import { Box, type Content, type Host, Text, textWidth, type Widget } from '@mullion/core';
import { KeyHints, ScrollView } from '@mullion/widgets';
import type { Cell } from '../panel-types/cell.ts';

const MAX_TITLE_WIDTH = 24;

/** A row's cells, one under another. Where a cell is shown otherwise than it came, it has both. */
export function showRow(app: Host, title: string, cells: readonly Cell[]): Promise<unknown> {
  const widest = cells.reduce((most, cell) => Math.max(most, textWidth(cell.title)), 0);
  const width = Math.min(MAX_TITLE_WIDTH, widest);

  const lines = cells.map(({ title: name, text, raw }) => {
    const content: Content =
      text === raw || raw === '' ? text : [text, { text: `  ${raw}`, fg: 'muted' }];
    const children = [
      new Text({ content: name, fg: 'muted', width, flexShrink: 0 }),
      new Text({ content, flexShrink: 1 }),
    ];
    return new Box({ flexDirection: 'row', gap: 2, flexShrink: 0, children });
  });
  return show(app, title, lines, cells.map((cell) => `${cell.title}: ${cell.raw}`).join('\n'));
}

export function showText(app: Host, title: string, text: string): Promise<unknown> {
  return show(app, title, [new Text({ content: text, flexShrink: 0 })], text);
}

function show(app: Host, title: string, children: Widget[], text: string): Promise<unknown> {
  const bindings = [
    { keys: ['y'], description: 'copy' },
    { keys: ['escape'], description: 'close' },
  ];
  const dialog = new Box({
    title,
    border: 'round',
    paddingInline: 1,
    gap: 1,
    minWidth: 40,
    maxWidth: '92%',
    maxHeight: '88%',
    children: [
      new ScrollView({ flexShrink: 1, flexGrow: 0, flexBasis: 'auto', children }),
      new KeyHints({ bindings, flexShrink: 0 }),
    ],
  });

  dialog.bind(['enter', 'q'], () => app.close(dialog));
  dialog.bind(['y', 'Y'], () => void app.copy(text));
  return app.open(dialog);
}
