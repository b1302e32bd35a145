import { Box, load, Text, Widget } from '@mullion/core';
import { expect, test } from 'vitest';
import * as w from '../src/index.ts';
import { listen } from './listen.ts';

const AGAIN = 'Ctrl+L or F12 reads it all again.';

/** Starts listening after the first reading. */
function afterFirstReading(...children) {
  const listening = listen(new Box({ children }));
  listening.heard();
  return listening;
}

function notice(role, value) {
  const widget = new Widget();
  widget.describe = () => ({ role, value, children: [] });
  return widget;
}

test('the first reading is in order, without borders, and ends at the focus', () => {
  const children = [
    new Text({ content: '── Hosts ──\n\x1b[2Jtwo' }),
    new w.Sparkline({ title: 'Load', values: [1, 2, 3, 4, 5, 6] }),
    new w.Table({ columns: [{ key: 'name' }, { key: 'up' }], rows: [{ name: 'db', up: 3 }] }),
    new w.Button({ label: 'Go', disabled: true }),
  ];
  expect(listen(new Box({ title: 'Fleet', border: 'round', children })).heard()).toEqual([
    'Fleet, group',
    'Hosts',
    '[2Jtwo',
    'Load, chart: latest 6, range 1 to 6, rising',
    'table',
    'name db, up 3',
    'Go, button, unavailable',
    AGAIN,
    'Focus: table',
  ]);
});

test('a live dashboard says nothing until it is asked, and a key does not let its data through', () => {
  const stat = new w.Stat({ label: 'Requests', value: 0 });
  const chart = new w.LineChart({ height: 4 });
  const log = new w.Log({ height: 2 });
  const table = new w.Table({ columns: [{ key: 'id' }, { key: 'n' }], rowKey: 'id', height: 3 });
  const spinner = new w.Spinner();
  const { app, clock, heard, press } = afterFirstReading(table, stat, chart, log, spinner);

  let n = 0;
  app.every(100, () => {
    stat.value = ++n;
    chart.series = [{ label: 'a', values: [0, n] }];
    log.append(`line ${n}`);
    table.rows = [{ id: 'db', n }];
    spinner.label = `reading ${String.fromCharCode(97 + (n % 26))}.txt`;
  });
  clock.advance(10_000);
  expect(heard()).toEqual([]);
  expect(press('down')).toEqual(['id db, n 100, selected']);

  clock.advance(10_000);
  expect([...heard(), ...press('x')]).toEqual([]);
  expect(press('ctrl+l')).toContain('Requests: 200');
  expect(press('f12')).toContain('Requests: 200');
});

test('an alert is said once, whatever its figures do and however it comes and goes', () => {
  const { app, clock, heard } = afterFirstReading();
  const raising = (...texts) => {
    app.root.children = texts.map((text) => notice('alert', text));
    return heard();
  };

  expect(raising('web-1 is at 91%')).toEqual(['Alert: web-1 is at 91%']);
  expect(raising('web-1 is at 95.5%')).toEqual([]);
  expect(raising('web-2 is at 92%', 'web-1 is at 96%')).toEqual(['Alert: web-2 is at 92%']);
  expect([...raising(), ...raising('web-1 is at 91%'), ...raising()]).toEqual([]);

  clock.advance(60_000);
  expect(raising('web-1 is at 99%')).toEqual(['Alert: web-1 is at 99%']);
});

test('toasts, finished work, failures and printed lines are said as they come', () => {
  const spinner = new w.Spinner({ label: 'Build' });
  const { app, heard } = afterFirstReading(spinner);
  app.on('error', () => {});

  w.toast(app, 'Saved');
  spinner.status = 'danger';
  expect(heard()).toEqual(['Build: failed', 'Saved']);

  app.print(new Text({ content: { text: 'note', fg: 'red' }, border: 'round' }));
  app.root.add(
    Object.assign(new Widget({ height: 1 }), {
      draw() {
        throw new Error('no ink');
      },
    }),
  );
  expect(heard()).toEqual(['note', 'Error: no ink']);
});

test('a dialog is read when it opens, alone when all is read again, and gives the focus back', () => {
  const { app, heard, press } = afterFirstReading(new w.Button({ label: 'Drop' }));
  w.confirm(app, 'Drop it?', { title: 'Careful' });
  const dialog = [
    'Careful, dialog',
    'Drop it?',
    'Cancel, button',
    'OK, button',
    'Focus: OK, button',
  ];

  expect(heard()).toEqual(dialog);
  expect(press('ctrl+l')).toEqual(dialog);
  expect(press('escape')).toEqual(['Focus: Drop, button']);
});

test('typing is echoed, deleting is named, and a password is neither', () => {
  const { press } = afterFirstReading(
    new w.TextInput({ title: 'User' }),
    new Box({ title: 'Secret', children: [new w.TextInput({ password: true })] }),
  );
  expect(press('a', 'b', 'backspace', 'backspace')).toEqual(['a', 'b', 'deleted b', 'blank']);
  expect(press('tab', 'x', 'backspace')).toEqual(['Secret, group', 'Focus: password field']);
});

test('a long list says how much is in sight, and then only the item that is reached', () => {
  const items = Array.from({ length: 100 }, (_, index) => `host ${index}`);
  const { heard, press } = listen(new w.List({ items }));
  expect(heard().at(-1)).toBe('Focus: list: 12 of 100 rows in sight');
  expect(press('down', 'end')).toEqual(['host 0, selected', 'host 99, selected']);
});

test('what a key changes elsewhere is said, up to ten lines, and so is what it loads', async () => {
  const text = new Text();
  const { app, press, heard } = afterFirstReading(text);
  app.bind('m', () => {
    text.content = Array.from({ length: 15 }, (_, line) => `line ${line}`).join('\n');
  });
  expect(press('m').slice(-2)).toEqual(['line 9', `And 5 more. ${AGAIN}`]);

  let loading;
  app.bind('l', () => {
    loading = load(text, async () => ({ content: 'loaded' }));
  });
  press('l');
  await loading;
  expect(heard()).toEqual(['loaded']);
});

test('an inline app says its result when it ends', () => {
  const bar = new w.ProgressBar({ label: 'Upload', value: 0, max: 10 });
  const { app, heard } = listen(new Box({ children: [new Text({ content: 'a.zip' }), bar] }), {
    mode: 'inline',
  });
  expect(heard()).toEqual(['a.zip', 'Upload, progress bar: 0%']);

  bar.value = 10;
  expect(heard()).toEqual([]);
  app.exit();
  expect(heard()).toEqual(['Upload, progress bar: 100%']);
});

test('a question is asked and answered in plain lines', async () => {
  const { app, device, heard } = afterFirstReading();
  app.exit();
  const asking = w.askMany('Tools?', ['lint', 'test'], { device, hint: 'Space ticks' });
  device.send('\x1b[B \r');

  expect(await asking).toEqual(['test']);
  expect(heard()).toEqual([
    ...['Tools?, list', 'lint, checkbox, not checked, selected', 'test, checkbox, not checked'],
    ...['Space ticks', 'Focus: Tools?, list', 'lint, checkbox, not checked, selected'],
    ...['Space ticks', '✓ Tools? test'],
  ]);
});
