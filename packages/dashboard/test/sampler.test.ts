import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseDashboard } from '../src/board/read.ts';
import { loadDashboard } from '../src/index.ts';
import { arrange } from '../src/sampler/layout.ts';
import { eventually, run, sample, save } from './running.ts';

const EVERY_KIND = `
runcharts:
  - title: Run
    rate-ms: 500
    legend: { details: false }
    items: [{ label: a, sample: echo 1, color: 9 }, { label: b, sample: "echo header; echo 2" }]
barcharts:
  - { title: Bar, scale: 0, items: [{ label: a, sample: "echo 1,234" }] }
gauges:
  - { title: Gauge, cur: { sample: echo 15 }, min: { sample: echo 10 }, max: { sample: echo 20 } }
sparklines:
  - { title: Spark, sample: echo 7.12345, scale: 2, gradient: [1, 2] }
textboxes:
  - { title: Text, sample: "printf '\\\\033[31mred'", border: false }
asciiboxes:
  - { title: Big, sample: echo OK, font: 3d }
`;

describe('each kind of component', () => {
  test('becomes a panel of our own model', () => {
    const { model, warnings } = parseDashboard('s.yml', EVERY_KIND);

    expect(warnings).toEqual([]);
    expect(model.theme).toBe('dark');
    expect(model.rows).toMatchObject([
      {
        type: 'lineChart',
        options: { legend: 'none' },
        source: [{ command: 'echo 1', label: 'a', color: 9, interval: 500 }, { label: 'b' }],
      },
      { type: 'barChart', source: [{ interval: 1000, timeout: 10_000 }] },
      { type: 'gauge' },
      { type: 'sparkline' },
      { type: 'text', border: 'none' },
      { type: 'bigText' },
    ]);
  });

  test('reads its number from the last line, with a comma as the decimal point', async () => {
    const file = loadDashboard(save(EVERY_KIND));
    const { panels, screen } = await file.sampleOnce({ width: 120, height: 40 });

    expect(panels.map(({ value }) => value)).toEqual([
      { a: 1, b: 2 },
      1.234,
      { cur: 15, min: 10, max: 20 },
      7.12345,
      'red',
      'OK',
    ]);
    expect(screen).toContain(' 50% ');
    expect(screen).toContain(' 7.12 ');
  });
});

describe('positions', () => {
  const rect = (x, y, width, height) => ({ x, y, width, height });

  test('are scaled to the terminal less the status row, and cut at its edge', () => {
    const path = save(`textboxes:
      - { title: A, sample: date, position: [[0, 0], [20, 40]] }
      - { title: B, sample: date, position: [[40, 20], [60, 60]] }`);
    const lines = run(loadDashboard(path), { width: 40, height: 9 }).text().split('\n');

    expect(lines[0]).toBe('╭─ A ────╮');
    expect(lines[4]).toMatch(/│ {10}╭─ B ──────────────╮$/);
    expect(lines[7]).toBe('╰────────╯          ╰──────────────────╯');
  });

  test('leave a gauge three rows, and put it over a sparkline', async () => {
    const path = save(`gauges:
      - { title: G, position: [[0, 19], [80, 1]], cur: { sample: echo 1 }, min: { sample: echo 0 }, max: { sample: echo 2 } }
sparklines:
      - { title: S, position: [[0, 0], [80, 40]], sample: echo 1 }`);
    expect((await loadDashboard(path).sampleOnce()).screen).toMatch(/─ G ─.*\n.* 50% /);
  });

  test('that are missing are the largest empty rectangle', () => {
    expect(arrange([undefined, rect(0, 0, 50, 40)])[0]).toEqual(rect(50, 0, 30, 40));
  });

  test('or half of the largest component, where that is over twice as big', () => {
    expect(arrange([rect(0, 0, 70, 40), undefined])).toEqual([
      rect(0, 0, 70, 20),
      rect(0, 20, 70, 20),
    ]);
  });
});

test('a variable from the caller wins over the file, and the file over the environment', async () => {
  for (const name of ['one', 'two', 'three']) vi.stubEnv(name, 'environment');
  onTestFinished(() => vi.unstubAllEnvs());
  const file = `
    variables: { one: file, two: file }
    textboxes: [{ title: T, sample: echo $one $two $three }]`;

  expect((await sample(file, { one: 'flag' })).T.value).toBe('flag file environment');
});

test('transform applies after init and multistep-init, and nowhere else', async () => {
  const panels = await sample(`textboxes:
    - { title: Plain, sample: echo 1, transform: echo "<$sample>" }
    - { title: Init, init: sh, sample: echo 2, transform: echo "<$sample>" }
    - { title: Steps, multistep-init: [sh, n=3], sample: echo $n, transform: echo "<$sample>" }`);

  expect(Object.values(panels).map(({ value }) => value)).toEqual(['1', '<2>', '<3>']);
});

test('a trigger acts on each sample for which it prints 1, with $cur, $prev and $label', async () => {
  const path = save(`runcharts:
    - title: Run
      items: [{ label: jobs, sample: echo 5 }]
      triggers:
        - title: Busy
          condition: echo $((cur > 4))
          actions: { sound: true, visual: true, script: echo $label $prev $cur >> "$log" }`);
  const log = join(dirname(path), 'log');
  const { clock, text, written } = run(loadDashboard(path, { variables: { log } }));

  await eventually(() => expect(readFileSync(log, 'utf8')).toBe('jobs 0 5\n'));
  expect(text()).toContain('Busy: jobs 5');
  expect(written()).toContain('\x07');

  await eventually(() => {
    clock.advance(100);
    expect(readFileSync(log, 'utf8')).toMatch(/^jobs 0 5\njobs 5 5\n/);
  });
});

test('an unknown key is only a warning, as sampler passes over it', () => {
  const { warnings } = parseDashboard('s.yml', 'textboxes:\n  - { sample: date, colr: 3 }');

  expect(warnings).toEqual([
    "s.yml:2:21: 'colr' is not a key that belongs here. Did you mean 'color'?",
  ]);
});

test.each([
  ['textboxes:\n  - title: T', "s.yml:2:5: 'sample' is missing."],
  ['textboxes:\n  - { sample: a, color: 256 }', /2:25: 'color' must be .* 255/],
  ['textboxes:\n  - { sample: a, position: [[1, 2]] }', "'position' must be [[x, y], [width"],
  ['textboxes:\n  - { sample: a, init: b, multistep-init: [c] }', "has both 'init' and"],
  ['runchart:\n  - title: T', "Did you mean 'runcharts'?"],
])('%j is refused', (text, message) => {
  expect(() => parseDashboard('s.yml', text)).toThrow(message);
});
