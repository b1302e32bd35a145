import { Box, Text, textWidth, type Widget, type WidgetProps } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import {
  Grid,
  List,
  Log,
  Markdown,
  ScrollView,
  Split,
  Table,
  Tabs,
  Tree,
} from '../../src/index.ts';
import { show } from '../show.ts';

const DATA = {
  no: [],
  odd: [
    '',
    '日本語 👨‍👩‍👧',
    'a\tb\r\nc\x00\x1b]0;title\x07\u202e',
    '- > | a |\n|-|',
    'x'.repeat(20_000),
  ],
  many: Array.from({ length: 200 }, (_, index) => `row ${index}`),
};

type Make = (data: string[], options: Partial<WidgetProps>) => Widget;
const texts = (data: string[]) => data.slice(0, 12).map((content) => new Text({ content }));

const WIDGETS: Record<string, Make> = {
  Table: (data, options) =>
    new Table({
      ...options,
      columns: [
        { key: 'text', title: data[2] },
        { key: 'text', flex: 1 },
        { key: 'n', width: 0 },
      ],
      rows: data.map((text, index) => ({ text, n: [null, NaN, -Infinity][index] })),
    }),
  List: (items, options) => new List({ ...options, items }),
  Tree(data, options) {
    const children = data.map((label) => ({ label }));
    return new Tree({ ...options, nodes: data.slice(0, 2).map((label) => ({ label, children })) });
  },
  Log(data, options) {
    const log = new Log({ ...options, search: 'a' });
    for (const line of data) log.append(line);
    return log;
  },
  Markdown: (data, options) => new Markdown({ ...options, content: data.join('\n\n') }),
  ScrollView: (data, options) => new ScrollView({ ...options, children: texts(data) }),
  Grid: (data, options) => new Grid({ ...options, shareBorders: true, children: texts(data) }),
  Split: (data, options) => new Split({ ...options, children: texts(data) }),
  Tabs: (data, options) =>
    new Tabs({
      ...options,
      tabs: texts(data).map((content) => ({ label: content.content, content })),
    }),
};

const KEYS = ['down', 'right', 'pagedown', 'enter', 's', 'n', ']', 'end', 'left', 'up', 'alt+down'];

describe.each(Object.entries(WIDGETS))('%s', (_, make) => {
  test.each(Object.entries(DATA))(
    'with %s data works at each small size, inside itself',
    (_, data) => {
      for (const border of ['none', 'single'] as const) {
        const widget = make(data, { border, position: 'absolute' });
        const screen = show(new Box({ children: [widget] }), 10, 10);
        let frames = 0;
        screen.app.on('frame', () => frames++);

        for (const width of [0, 1, 2, 3, 8]) {
          for (const height of [0, 1, 2, 3, 8]) {
            Object.assign(widget, { width, height });
            screen.press(
              KEYS.at((width * 3 + height) % KEYS.length)!,
              KEYS.at(-height - (width % 3))!,
            );
            screen.drag([Math.max(0, width - 1), height >> 1], [9, 9]);
            screen.wheel(0, 0, -1);

            const { bounds } = widget;
            const lines = screen.lines();
            expect(Math.max(...lines.map(textWidth))).toBeLessThanOrEqual(bounds.width);
            expect(lines.slice(bounds.height).join('')).toBe('');
            expect(JSON.stringify(widget.describe())).not.toContain('null');

            // A layout that never settled would ask for one frame after another.
            const before = frames;
            screen.lines();
            expect(frames).toBe(before);
          }
        }
        expect(screen.app.running).toBe(true);
      }
    },
  );
});
