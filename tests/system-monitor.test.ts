import { cpus } from 'node:os';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';

const MONITOR = join(import.meta.dirname, '../examples/dist/system-monitor/main.js');
const PANELS = ['CPU', 'Memory', 'Disks', 'Network', 'Processes'];

const all = (description) => [description, ...description.children.flatMap(all)];

async function monitor() {
  const term = await launch(process.execPath, { args: [MONITOR], width: 120, height: 36 });
  await term.waitForText(/\d+ running/);
  return term;
}

test('shows live figures, rearranges, opens its help, and gives the terminal back', async () => {
  const term = await monitor();
  await term.waitForText(/Used .* [\d.]+ [MG]iB/);

  const loads = async () => {
    const panel = all(await term.describe()).find(({ id }) => id === 'cpu');
    return all(panel)
      .filter(({ role }) => role === 'meter')
      .map(({ value }) => value);
  };
  await term.waitFor(async () => (await loads()).every(Number.isFinite));
  const first = await loads();
  expect(first.length).toBeGreaterThan(cpus().length);
  await term.waitFor(async () => `${await loads()}` !== `${first}`);

  for (const size of [
    { width: 60, height: 20 },
    { width: 250, height: 70 },
    { width: 80, height: 24 },
  ]) {
    await term.resize(size);
    for (const title of PANELS) expect(term.text()).toContain(`─ ${title} `);
    expect(term.lines().at(-1)).toContain('q quit');
    expect(term.cell(size.width - 1, size.height - 2).text).toBe('╯');
  }

  await term.press('?');
  expect(term.text()).toMatch(/─ Keys [\s\S]*sort/);
  await term.press('escape');
  expect(term.text()).not.toContain('Keys');

  await term.press('q');
  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
  expect(term.text()).toBe('');
});

test('filters the processes by keyboard, and sorts them by a click', async () => {
  const term = await monitor();
  const pids = async () =>
    all(await term.describe())
      .filter(({ role }) => role === 'row')
      .map(({ label }) => Number.parseInt(label, 10));

  await term.click(term.getByText('PID'));
  const sorted = await pids();
  expect(sorted.length).toBeGreaterThan(1);
  expect(sorted).toEqual(sorted.toSorted((a, b) => b - a));

  await term.press('/');
  await term.type(`${term.pid}`);
  expect(await pids()).toContain(term.pid);
  await term.type('q');
  expect(term.text()).toContain('No process');

  await term.press('escape');
  expect((await pids()).length).toBeGreaterThan(1);
});
