import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Text } from '@mullion/core';
import {
  BarChart,
  Figures,
  Heatmap,
  LineChart,
  Log,
  Sparkline,
  Stat,
  Table,
} from '@mullion/widgets';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Dashboard, loadDashboard, Panel } from '../src/index.ts';
import { eventually, run, save, scratchFolder, scripted, typedLines } from './running.ts';

const WIDGETS = [BarChart, Figures, Heatmap, LineChart, Log, Sparkline, Stat, Table, Text];
const names = fc.constantFrom('a', 'b', 'c', 'd');
const samples = fc.array(fc.dictionary(names, fc.integer({ min: 0, max: 9 }), { minKeys: 1 }), {
  minLength: 1,
  maxLength: 8,
});

/** What a viewer may do between two samples. */
const MEDDLING = {
  nothing() {},
  pause: ({ press }) => press('p'),
  rewind: ({ press }) => press(','),
  hide: ({ panel }) => Object.assign(panel, { visible: !panel.visible }),
  cut: ({ panel }) => Object.assign(panel, { limit: 1 }),
  reorder: ({ panel }) => Object.assign(panel, { order: 'ascending' }),
  empty: ({ panel }) => Object.assign(panel, { transforms: [() => []] }),
  swap: ({ panel }) => Object.assign(panel, { widget: new BarChart() }),
};

/** The rule, by itself: a series fires once it has been above 5 in every sample for so many seconds. */
function expected(all, seconds) {
  const runs = new Map();
  return all.flatMap((sample, time) => {
    for (const name of runs.keys()) if (!(sample[name] > 5)) runs.delete(name);
    for (const name in sample) if (sample[name] > 5) runs.set(name, (runs.get(name) ?? -1) + 1);
    return Object.keys(sample)
      .filter((name) => runs.get(name) === seconds)
      .map((name) => `${time} ${name}`);
  });
}

test('what an alert does never depends on what is drawn', async () => {
  const meddling = fc.array(fc.constantFrom(...Object.keys(MEDDLING)), {
    minLength: 8,
    maxLength: 8,
  });
  const setting = fc.record({
    Kind: fc.constantFrom(...WIDGETS),
    seconds: fc.nat(2),
    height: fc.integer({ min: 1, max: 9 }),
  });

  await fc.assert(
    fc.asyncProperty(samples, meddling, setting, async (all, deeds, { Kind, seconds, height }) => {
      const alerts = [{ above: 5, for: seconds * 1000, quiet: true }];
      const panel = new Panel({ widget: new Kind(), source: scripted(...all), alerts });
      const running = run(new Dashboard({ content: panel }), { height });
      const fired = [];
      panel.on('alert', ({ label }) => fired.push(`${running.clock.now() / 1000} ${label}`));

      await running.advance(0);
      for (const deed of deeds.slice(0, all.length - 1)) {
        MEDDLING[deed]({ ...running, panel });
        await running.advance(1000);
      }
      running.app.exit();
      expect(fired).toEqual(expected(all, seconds));
    }),
    { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
  );
});

test('a series past those that are shown is judged', async () => {
  const values = Array.from({ length: 300 }, (_, index) => Number(index < 299));
  const panel = new Panel({
    widget: new BarChart(),
    source: scripted(values),
    alerts: [{ below: 1 }],
  });
  await run(panel).advance(0);

  expect(panel.report().alerts).toEqual([expect.stringMatching(/ 0 is below 1$/)]);
});

test('every line of a burst is judged, in order', async () => {
  const cwd = scratchFolder();
  const { source, type } = typedLines();
  const when = 'case "$ALERT_VALUE" in FATAL*) echo 1;; esac';
  run(
    new Panel({
      widget: new Log(),
      source,
      alerts: [{ when, command: 'echo "$ALERT_VALUE" >> paged', cwd }],
    }),
  );
  type('ok', 'FATAL disk', 'ok', 'ok', 'FATAL net', 'ok');

  await eventually(() =>
    expect(readFileSync(join(cwd, 'paged'), 'utf8')).toBe('FATAL disk\nFATAL net\n'),
  );
});

test('rows that are added to a CSV file are each judged once, and older ones never', async () => {
  const alerts = { above: 5, repeat: true, command: 'echo "$ALERT_VALUE" >> paged' };
  const path = save(
    JSON.stringify({
      version: 1,
      rows: [{ type: 'lineChart', source: { command: 'cat d.csv' }, alerts }],
    }),
  );
  const at = (name) => join(dirname(path), name);
  writeFileSync(at('d.csv'), 'time,n\n1700000000,9\n1700000060,1\n');
  const { advance, text } = run(loadDashboard(path));
  await eventually(() => expect(text()).not.toContain('Waiting'));
  expect(existsSync(at('paged'))).toBe(false);

  appendFileSync(at('d.csv'), '1700000120,7\n1700000180,8\n1700000240,2\n');
  await advance(1000);
  await eventually(() => expect(readFileSync(at('paged'), 'utf8')).toBe('7\n8\n'));
});

const board = (title, label, above) =>
  JSON.stringify({
    version: 1,
    rows: [
      { type: 'stat', title, source: { command: 'echo 9', label }, alerts: { above, bell: true } },
    ],
  });

test('a reload keeps an alert that did not change, whatever is renamed, and starts one that did', async () => {
  const path = save(board('Load', 'one', 5));
  const { app, advance, text, written } = run(loadDashboard(path));
  const rings = () => written().split('\x07').length - 1;
  await eventually(() => expect(rings()).toBe(1));

  writeFileSync(path, board('Pressure', 'other', 5));
  await advance(500);
  expect(text()).toMatch(/Pressure[\s\S]*▲ 1 alert/);
  await advance(500);
  const panel = () => app.root.content.children[0];
  await eventually(() => expect(panel().report().alerts).toEqual(['other 9 is above 5']));
  expect(rings()).toBe(1);

  writeFileSync(path, board('Pressure', 'other', 6));
  await advance(1000);
  await eventually(() => expect(rings()).toBe(2));
});

test('viewers of a shared file each hear its alert, whose source and command run once', async () => {
  const alerts = { above: 5, command: 'echo >> paged' };
  const source = { command: 'echo >> sampled; echo 9', interval: '1h' };
  const path = save(JSON.stringify({ version: 1, rows: [{ type: 'stat', source, alerts }] }));
  const count = (name) => readFileSync(join(dirname(path), name), 'utf8').length;
  const shared = loadDashboard(path).share();
  onTestFinished(shared.stop);
  await eventually(() => expect(count('paged')).toBe(1));

  const [first, second] = [run(shared), run(shared)];
  first.app.exit();
  expect(second.text()).toContain('▲ 1 alert');
  expect([count('sampled'), count('paged')]).toEqual([1, 1]);
});
