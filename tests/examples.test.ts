import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { themes } from 'mullion';
import { type LaunchOptions, launch } from 'mullion/testing';
import { describe, expect, onTestFinished, test } from 'vitest';

const EXAMPLES = fileURLToPath(new URL('../examples/', import.meta.url));

/** Runs a built example in a pty, on a clock that moves only when it is told to. */
async function run(name: string, options?: LaunchOptions) {
  const args = [`${EXAMPLES}dist/${name}.js`];
  const terminal = await launch(process.execPath, { args, clock: 'frozen', ...options });
  onTestFinished(() => terminal.close());
  await terminal.waitForApp();
  return terminal;
}

async function expectCleanExit(terminal: Awaited<ReturnType<typeof run>>) {
  expect(await terminal.waitForExit()).toMatchObject({ code: 0 });
  expect(terminal.cursor.visible).toBe(true);
  expect(terminal.modes()).toMatchObject({ alternateScreen: false });
}

test.each(['scoped-view', 'custom-widget', 'layers', 'form', 'inline-progress'])(
  '%s is under 60 lines',
  (name) => {
    const lines = readFileSync(`${EXAMPLES}${name}.ts`, 'utf8').trimEnd().split('\n');
    expect(lines.length).toBeLessThan(60);
  },
);

test('scoped-view joins its lines, and clips what is too long', async () => {
  const terminal = await run('scoped-view');

  expect(terminal.lines()[3]).toMatch(/^ {2}╟─+┬─+╢$/);
  expect(terminal.text()).toContain('A scope clips what i ');
  await terminal.press('q');
  await expectCleanExit(terminal);
});

test('custom-widget takes keys and the mouse', async () => {
  const terminal = await run('custom-widget');

  await terminal.press('right', 'tab', 'left');
  expect(await terminal.getByLabel('Speed').describe()).toMatchObject({ value: 4 });
  expect(await terminal.getByLabel('Looks').describe()).toMatchObject({ value: 2 });
  await terminal.click({ x: 10, y: 1 });
  expect(terminal.lines()[1]).toContain('★ ★ ★ ★ ★');
  await terminal.press('q');
  await expectCleanExit(terminal);
});

test('layers opens a popup, a modal and a toast', async () => {
  const terminal = await run('layers');

  await terminal.press('i');
  expect(terminal.text()).toContain('PostgreSQL 17');
  await terminal.press('escape', 'r');
  expect(terminal.text()).toContain('Restart db-1?');
  expect(terminal.text()).not.toContain('PostgreSQL 17');
  await terminal.press('y');
  await terminal.waitForText('db-1 restarted');
  await terminal.advance(3000);
  expect(terminal.text()).not.toContain('db-1 restarted');
  await terminal.press('q');
  await expectCleanExit(terminal);
});

test('form refuses what is wrong, and then prints typed values', async () => {
  const terminal = await run('form');

  await terminal.press('enter');
  expect(terminal.text()).toContain('✗ Required');
  await terminal.type('日本');
  const { x, y } = await terminal.getByRole('textbox', { label: 'Host' }).bounds();
  expect(terminal.cursor).toEqual({ x: x + 4, y, visible: true });

  await terminal.getByRole('combobox', { label: 'Role' }).click();
  await terminal.getByRole('menuitem', { label: 'admin' }).click();
  await terminal.getByRole('button', { label: 'Connect' }).click();
  await expectCleanExit(terminal);
  expect(terminal.text()).toContain('{"host":"日本","port":5432,"role":"admin","tls":true}');
});

test('inline-progress prints above itself, and leaves its last frame', async () => {
  const terminal = await run('inline-progress');

  await terminal.advance(800);
  expect(terminal.lines()[2]).toMatch(/^unpack ━+─+ {2}50%$/);
  await terminal.advance(1600);
  await expectCleanExit(terminal);
  expect(terminal.lines().slice(0, 7)).toEqual([
    'fetch: 12 packages',
    'unpack: 20 packages',
    'verify: 30 packages',
    '✓ Installed',
    ...['fetch ', 'unpack', 'verify'].map((name) => `${name} ${'━'.repeat(48)} 100%`),
  ]);
});

test('chat streams answers, takes several lines, and leaves each line once', async () => {
  const terminal = await run('chat/main', { width: 80, height: 16 });
  const all = () => [...terminal.scrollback(), ...terminal.lines()];

  await terminal.write('two\x1b\rlines');
  expect(terminal.lines().slice(1, 3)).toEqual([
    expect.stringContaining('│ two '),
    expect.stringContaining('│ lines '),
  ]);
  await terminal.write('\rtyped ahead\r');
  await terminal.advance(200);
  expect(terminal.text()).toMatch(/> two\n {2}lines.*slow endpoint.*Answering.*│ typed ahead /s);

  await terminal.press('escape');
  await terminal.advance(20);
  expect(terminal.text()).toContain('Stopped');
  expect(terminal.text()).not.toContain('Answering');

  await terminal.press('enter');
  await terminal.advance(3000);
  expect(terminal.text()).toMatch(/web-\d+ is.*Answering/s);
  await terminal.advance(3000);
  await terminal.press('ctrl+c');

  expect(await terminal.waitForExit()).toMatchObject({ code: 130 });
  const hosts = Array.from({ length: 60 }, (_, at) => `web-${at + 1}`);
  expect(
    all()
      .join()
      .match(/web-\d+/g),
  ).toEqual(hosts);
  expect(all().filter((line) => line.startsWith('>'))).toEqual(['> two', '> typed ahead']);
});

describe('the gallery', () => {
  const PAGES = [
    'LineChart',
    'Heatmap',
    'Table',
    'Markdown',
    'Replicas',
    'ProgressBar',
    'iowait',
    'colour wheel',
  ];

  test.each([
    ['80x24', { width: 80, height: 24 }],
    ['160x48', { width: 160, height: 48 }],
    ['plain ASCII', { env: { LANG: 'C', LC_ALL: 'C', NO_COLOR: '1' } }],
  ])('shows each page, at %s', async (_, options) => {
    const terminal = await run('gallery/main', options);
    expect(PAGES).toHaveLength(readdirSync(`${EXAMPLES}gallery/pages`).length);

    for (const text of PAGES) {
      await terminal.advance(1000);
      expect(terminal.text()).toContain(text);
      await terminal.press('ctrl+pagedown');
    }
    await terminal.press('q');
    await expectCleanExit(terminal);
  });

  test('goes through the four themes while it runs', async () => {
    const terminal = await run('gallery/main');

    for (const name of ['dark', 'light', 'highContrast', 'terminal'] as const) {
      await terminal.press('t');
      expect(terminal.lines().at(-1)).toContain(name);
      expect(terminal.cell(0, 23).bg).toBe(themes[name].background);
    }
  });

  test('asks a question, and tells the answer in a toast', async () => {
    const terminal = await run('gallery/main');

    await terminal.press('6');
    await terminal.getByRole('button', { label: 'prompt' }).click();
    await terminal.type('q1');
    await terminal.press('enter');
    await terminal.waitForText('The answer was "q1"');
  });
});
