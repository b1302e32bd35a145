import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Box, MemoryDevice, Text, Widget } from '@mullion/core';
import { Figures, Gauge, LineChart, Stat, StateTimeline } from '@mullion/widgets';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Dashboard, loadDashboard, Panel } from '../src/index.ts';
import { eventually, run, sample, save, scripted, serve, typedLines } from './running.ts';

const down = new Error('down');
const mappings = [
  { value: 'ok', text: 'UP', color: 'success' },
  { value: 'down', text: 'DOWN', color: 'danger' },
];
const file = (...rows) => loadDashboard({ version: 1, rows });

/** The colours inside the border that are no grey. */
function hues(app, rows: number) {
  app.flush();
  const colors = new Set();
  for (let y = 1; y < rows; y++) {
    for (let x = 1; x < app.screen.width - 1; x++) {
      const { fg, bg } = app.screen.cell(x, y);
      colors.add(fg).add(bg);
    }
  }
  return [...colors].filter((color) => !/^(?:default|24\d|#(..)\1\1)$/.test(`${color}`));
}

class Lamp extends Widget {
  override draw(view) {
    view.size(4, 1).color('green', '#00ff00').fill('x');
    view
      .at(0, 1)
      .size(2, 2)
      .drawPixels({ width: 1, height: 1, rgba: Uint8Array.of(0, 200, 0, 255) });
  }
}

test.each([
  [
    'a stat',
    () => ({ widget: new Stat({ mappings: [{ value: 1, text: 'UP', color: 'success' }] }) }),
  ],
  ['a gauge', () => ({ widget: new Gauge({ max: 2, color: 'success' }) })],
  ['a chart', () => ({ widget: new LineChart({ window: 5000 }) })],
  [
    "a user's own widget",
    () => ({ widget: new Box({ children: [new Lamp({ height: 3 })] }), update() {} }),
  ],
])('%s has no colour while its source fails', async (_, options) => {
  const source = scripted(1, 1, down, 1);
  const { app, advance } = run(new Panel({ border: 'round', source, ...options() }));
  await advance(1000);
  expect(hues(app, 8)).not.toEqual([]);

  await advance(1000);
  expect(hues(app, 8)).toEqual([]);

  await advance(1000);
  expect(hues(app, 8)).not.toEqual([]);
});

test('the age is shown where the title leaves no room for it', async () => {
  const title = 'The health of the payment service';
  const panel = new Panel({
    title,
    border: 'round',
    widget: new Stat(),
    source: scripted(1, down),
  });
  const { advance, text } = run(panel, { width: 30 });
  await advance(3000);
  expect(text().split('\n')[0]).toBe('╭─ The health of the 3s old ─╮');
});

test('a screen reader is told which panel has failed, and how old its data is', async () => {
  const panel = new Panel({ title: 'Health', widget: new Stat(), source: scripted(1, down) });
  const { advance, written, app } = run(panel, { env: { MULLION_SCREEN_READER: '1' } });
  await advance(3000);
  app.flush();
  expect(written()).toMatch(/Alert: Health has failed, and its data is \ds old: down/);
  expect(panel.describe()).toMatchObject({
    value: 'failed',
    valueText: 'failed, its data is 3s old',
  });
});

test('the status bar counts each kind of trouble, and says live only without any', async () => {
  const { source: lines, type } = typedLines(3000);
  const children = [
    new Panel({ widget: new Stat(), source: scripted(1, down, down, 1) }),
    new Panel({ widget: new Stat(), source: lines, alerts: [{ above: 5, quiet: true }] }),
  ];
  const dashboard = new Dashboard({ content: new Box({ children }) });
  const { advance, text } = run(dashboard, { width: 80, height: 20 });
  const bar = () => text().split('\n').at(-1);
  await advance(0);
  expect(bar()).toMatch(/waiting$/);

  type('1');
  expect(bar()).toMatch(/● live$/);

  type('9');
  await advance(1000);
  expect(bar()).toMatch(/▲ 1 alert firing {2}✗ 1 failing$/);

  await advance(4000);
  expect(bar()).toMatch(/▲ 1 alert firing {2}! 1 stale$/);

  type('1');
  expect(bar()).toMatch(/ {3}● live$/);
});

test("a tab that hides a failing panel is marked, and so is the window's title", async () => {
  const path = save(`
version: 1
title: Shop
pages:
  - { title: Front, type: text, source: { command: echo fine } }
  - { title: Back, type: text, source: { command: cat flag } }`);
  const { text, written, clock } = run(loadDashboard(path));
  await eventually(() => expect(text()).toMatch(/^ Front {2}Back ✗ 1 failing\n/));
  expect(written()).toContain('\x1b[22;2t\x1b]2;1 failing - Shop\x1b\\');

  writeFileSync(join(dirname(path), 'flag'), 'up');
  clock.advance(1000);
  await eventually(() => expect(text()).toMatch(/^ Front {2}Back\n/));
  expect(written()).toContain('\x1b[23;2t');
});

test('a row that is folded over a failing panel is marked until the panel is well', async () => {
  let isUp = false;
  const query = () => (isUp ? [] : Promise.reject(down));
  const panels = [
    { type: 'row', title: 'Queues', gridPos: { x: 0, y: 0, w: 24, h: 1 } },
    {
      type: 'stat',
      datasource: 'queues',
      targets: [{ expr: 'depth' }],
      gridPos: { x: 0, y: 1, w: 24, h: 4 },
    },
  ];
  const path = save(JSON.stringify({ schemaVersion: 39, panels }));
  const { text, press, advance } = run(loadDashboard(path, { dataSources: { queues: { query } } }));
  await eventually(() => expect(text()).toContain('✗ down'));

  press(']', '[', 'enter');
  expect(text()).toContain('▸ Queues  ✗ 1 failing');

  isUp = true;
  await advance(6000);
  expect(text()).not.toContain('failing');
});

describe('the inspector', () => {
  const command = 'seq 101 160; echo first >&2; echo second >&2; exit 3';

  test('has all that a failing command printed', async () => {
    const { text, press } = run(file({ type: 'stat', source: { command } }), { height: 20 });
    await eventually(() => expect(text()).toContain('Exit status 3: second'));
    press('i');
    expect(text()).toMatch(/On stdout:.*101.*102/s);

    press('end');
    expect(text()).toMatch(/160.*On stderr:.*first.*second/s);
  });

  test.each([
    ['runs out of time', 'sleep 60', 10_000, 'No answer'],
    ['prints no number', 'echo words', 0, 'not a number'],
  ])('has the output of a command that %s', async (_, rest, wait, error) => {
    const path = save(
      JSON.stringify({
        version: 1,
        rows: [{ type: 'stat', source: { command: `echo half; touch printed; ${rest}` } }],
      }),
    );
    const { text, press, advance } = run(loadDashboard(path), { height: 20 });
    await eventually(() => expect(existsSync(join(dirname(path), 'printed'))).toBe(true));
    await advance(wait);
    await eventually(() => {
      expect(text()).toContain(error);
      press('i');
      const shown = text();
      press('escape');
      expect(shown).toMatch(/On stdout:.*half/s);
    });
  });

  test("has the whole of a server's error, less the secrets", async () => {
    const url = await serve((request, response) => {
      response.writeHead(500).end(`oops\nat line 2\nwith ${request.headers.authorization}`);
    });
    const dashboard = { version: 1, rows: [{ type: 'stat', source: { url, tokenEnv: 'KEY' } }] };
    const variables = { KEY: 'hunter2hunter2' };
    const { text, press } = run(loadDashboard(dashboard, { variables }), { height: 20 });
    await eventually(() => expect(text()).toContain('HTTP 500'));
    press('i');
    expect(text()).toMatch(/at line 2.*with /s);
    expect(text()).not.toContain('hunter2');
  });

  test.each([command, 'echo 101; exit 3'])('has none of it for a viewer: %s', async (command) => {
    const shared = file({ type: 'stat', source: { command } }).share({ log: vi.fn() });
    onTestFinished(shared.stop);
    const app = shared.createApp({ device: new MemoryDevice({ width: 80, height: 20 }) });
    const text = () => [app.flush(), ...app.screen.lines()].join('\n');
    void app.run();
    await eventually(() => expect(text()).toContain('Exit status 3'));
    app.press('i');
    expect(text()).toContain('Inspect');
    expect(text()).not.toMatch(/101|first|second/);
  });
});

describe('a status word', () => {
  test.each([Stat, Figures, Gauge, StateTimeline])(
    'is shown as its mapping by %o',
    async (Kind) => {
      const widget = new Kind({ mappings, ...(Kind === StateTimeline && { window: 4000 }) });
      const panel = new Panel({ widget, source: scripted('ok', 'ok', 'down') });
      const { advance, text } = run(panel, { height: Kind === StateTimeline ? 6 : 1 });
      await advance(1000);
      expect(text()).toContain('UP');

      await advance(3000);
      expect(text()).toContain('DOWN');
      expect(text()).not.toMatch(/\d{4}|[-−]\d+[A-Z]/);
      expect(panel.report()).toMatchObject({ status: 'ok', value: 'down' });
    },
  );

  test('is read from JSON and from a table, and fails where none has a mapping', async () => {
    const panel = (title, command, field?) => ({
      type: 'figures',
      title,
      mappings,
      source: { command, field },
    });
    const rows = [
      panel('field', `echo '{"status":"ok","up":3}'`, 'status'),
      panel('members', `echo '{"api":"ok","db":"slow"}'`),
      panel('table', `printf 'name,state\\napi,ok\\ndb,down\\n'`),
      panel('number', 'echo 7'),
      panel('unknown', 'echo slow'),
    ];
    expect(await sample(JSON.stringify({ version: 1, rows }))).toMatchObject({
      field: { value: 'ok' },
      members: { value: { api: 'ok', db: 'slow' } },
      table: { value: { api: 'ok', db: 'down' } },
      number: { value: 7 },
      unknown: { status: 'failed', error: "'slow' is not a number." },
    });
  });
});

describe('text with more lines than room', () => {
  test('says how many are out of sight', async () => {
    const source = scripted('line\n'.repeat(11).trim(), 'one');
    const { advance, text } = run(new Panel({ border: 'round', widget: new Text(), source }));
    await advance(0);
    await eventually(() => expect(text()).toContain('+3 lines'));

    await advance(1000);
    expect(text()).not.toContain('lines');
  });

  test('scrolls in a file', async () => {
    const { text, press } = run(file({ type: 'text', source: { command: 'seq 101 140' } }));
    await eventually(() => expect(text()).toMatch(/\+33 lines.*101/s));
    press('end');
    expect(text()).toContain('140');
  });
});
