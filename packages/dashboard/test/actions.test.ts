import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import { eventually, isAlive, run, save } from './running.ts';

const SERVICES = [
  { Name: 'api', 'Disk used': 1536, Note: 'fine' },
  { Name: 'db', 'Disk used': 2048, Note: `$(touch bad); "it's" down` },
];

const fileOf = (table) =>
  JSON.stringify({
    version: 1,
    rows: [{ type: 'table', title: 'Services', source: { command: 'cat rows.json' }, ...table }],
  });

async function open(table, { rows = SERVICES, options = { runsActions: true } } = {}) {
  const path = save(fileOf(table));
  const at = (name) => join(dirname(path), name);
  const setRows = (next) => writeFileSync(at('rows.json'), JSON.stringify(next));
  setRows(rows);

  const file = loadDashboard(path);
  const screen = run(
    { createApp: (own) => file.createApp({ ...own, ...options }) },
    { width: 80, height: 20 },
  );
  const see = (text) => eventually(() => expect(screen.text()).toContain(text));
  await see('api');
  return { ...screen, at, setRows, see, read: (name) => readFileSync(at(name), 'utf8') };
}

const record = { key: 'R', label: 'restart', command: 'printf %s "$ROW_NAME$ROW_UNIT" > out' };

describe('a command', () => {
  test('gets the cells through its environment, by title and unformatted', async () => {
    const screen = await open({
      columns: [
        { key: 'Name', title: 'Unit name' },
        { key: 'Disk used', unit: 'bytes', multiply: 2 },
      ],
      actions: [{ ...record, command: 'env | grep ^ROW_ | sort > out; echo restarted' }],
    });
    screen.press('down', 'down', 'R');

    await screen.see('restarted');
    expect(screen.read('out')).toBe(
      `ROW_DISK_USED=2048\nROW_NOTE=${SERVICES[1].Note}\nROW_UNIT_NAME=db\n`,
    );
    expect(existsSync(screen.at('bad'))).toBe(false);
  });

  test('acts on the row that was asked about, though it has gone since', async () => {
    const screen = await open({ actions: [{ ...record, confirm: true }] });
    screen.press('down', 'down', 'R');
    await screen.see('restart db?');

    screen.setRows([SERVICES[0], { Name: 'web' }]);
    await screen.advance(1000);
    await screen.see('web');
    screen.press('y');
    await screen.see('Done');
    expect(screen.read('out')).toBe('db');

    screen.press('R');
    await screen.see('No row is selected');
  });

  test('names its row by as many cells as tell it from the others', async () => {
    const rows = ['api', 'db'].map((Pod) => ({ Space: 'prod', Pod, State: 'up' }));
    const screen = await open({ actions: [{ ...record, confirm: true }] }, { rows });
    screen.press('down', 'R');
    await screen.see('restart prod api?');
  });

  test.each([
    ['a rank', (Unit, index) => ({ Rank: index + 1, Unit })],
    ['a status', (Name, index) => ({ State: ['down', 'slow', 'up'][index], Name })],
  ])('follows its row when the first column is %s', async (_, rowOf) => {
    const ranked = (...names) => names.map(rowOf);
    const screen = await open({ actions: [record] }, { rows: ranked('api', 'db') });
    screen.press('down');

    screen.setRows(ranked('web', 'db', 'api'));
    await screen.advance(1000);
    await screen.see('web');
    screen.press('R');
    await screen.see('Done');
    expect(screen.read('out')).toBe('api');
  });

  test('that fails says so, and all that it printed can be read', async () => {
    const command = 'echo first; seq 6; echo broken; exit 3';
    const screen = await open({ actions: [{ ...record, command }] });
    screen.press('down', 'R');

    await screen.see('Exit status 3');
    expect(screen.text()).toContain('broken');
    expect(screen.text()).not.toContain('first');
    screen.press('O');
    expect(screen.text()).toContain('first');
  });

  test('runs once at a time for a row, and ends with the app', async () => {
    const command = 'echo $$ >> pids; exec sleep 100';
    const screen = await open({ actions: [{ ...record, command }] });
    screen.press('down', 'R', 'R');
    await screen.see('still running');

    await eventually(() => expect(screen.read('pids')).toMatch(/^\d+\n$/));
    screen.app.exit();
    await eventually(() => expect(isAlive(Number(screen.read('pids')))).toBe(false));
  });

  test('may leave a service running', async () => {
    const screen = await open({ actions: [{ ...record, command: 'sleep 20 & echo $! > pid' }] });
    screen.press('down', 'R');
    await screen.see('Done');

    const pid = Number(screen.read('pid'));
    expect(isAlive(pid)).toBe(true);
    process.kill(pid);
  });

  test("has its key before Mullion's, and is in the hints and the palette", async () => {
    const screen = await open({ actions: [{ ...record, key: 's' }] });
    screen.press('down');
    expect(screen.text().split('\n').at(-1)).toMatch(/s restart.*\? help {2}q quit/);

    screen.press('ctrl+p', ...'restart', 'enter');
    await screen.see('Done');
    expect(screen.read('out')).toBe('api');
  });

  test('is off unless an option turns it on', async () => {
    const screen = await open({ actions: [record] }, { options: {} });
    screen.press('down');
    expect(screen.text()).not.toContain('restart');

    screen.press('R');
    await screen.see('turned off');
  });

  test('is refused where two columns of the data would be one variable', async () => {
    const screen = await open({ actions: [record] }, { rows: [{ 'a b': 'api', 'A-B': 'x' }] });
    await screen.see('would both be $ROW_A_B');
    screen.press('R');
    await screen.see('Failed');
    expect(existsSync(screen.at('out'))).toBe(false);
  });
});

test.each([
  [{ actions: [{ ...record, key: 'Esc' }] }, "'key' cannot be 'Esc'"],
  [{ actions: [{ ...record, key: 'Ctrl+P' }] }, "'key' cannot be 'Ctrl+P'"],
  [{ actions: [{ ...record, key: 'restart' }] }, "'key' must be a key"],
  [{ actions: [record, record] }, "has two for the key 'R'"],
  [{ actions: [{ ...record, open: 'other.yaml' }] }, "has both 'command' and 'open'"],
  [{ actions: [{ key: 'R', label: 'restart' }] }, 'needs one of the keys command or open'],
  [
    { actions: [record], columns: [{ key: 'a b' }, { key: 'c', title: 'A-B' }] },
    "'a b' and 'A-B' would both be $ROW_A_B",
  ],
])('a mistake in actions is named: %j', (table, message) => {
  expect(() => loadDashboard(save(fileOf(table)))).toThrow(message);
});

describe('a table', () => {
  test('is filtered by /, keeps that on Enter and drops it on Escape', async () => {
    const screen = await open({ actions: [record] });
    screen.press('/', 'D', 'b');
    expect(screen.text()).not.toContain('api');
    expect(screen.text()).toMatch(/\/ Db +1 of 2/);

    screen.press('enter', 'R');
    await screen.see('Done');
    expect(screen.read('out')).toBe('db');

    screen.press('escape');
    expect(screen.text()).toContain('api');
    expect(screen.text()).not.toContain('1 of 2');
  });

  test("is filtered within its file's own filter", async () => {
    const screen = await open({ filter: 'api' });
    screen.press('/', 'd', 'b');
    expect(screen.text()).toContain('No match');
    screen.press('escape');
    expect(screen.text()).toMatch(/api(?!.*down)/s);
  });

  test('shows all of a row on Enter, with the columns that it leaves out', async () => {
    const screen = await open({ columns: [{ key: 'Name' }, { key: 'Disk used', unit: 'bytes' }] });
    screen.press('down', 'down', 'enter');
    expect(screen.text()).toMatch(/Disk used +2(\.0+)? KiB +2048/);
    expect(screen.text()).toContain(SERVICES[1].Note);
  });
});

test('a log is filtered by /, and Enter shows all of a line', async () => {
  const long = `error ${'x '.repeat(40)}end`;
  const source = { command: `printf 'fine\\n${long}\\nwell\\n'` };
  const path = save(JSON.stringify({ version: 1, rows: [{ type: 'log', wrap: 'none', source }] }));
  const screen = run(loadDashboard(path), { height: 12 });
  await eventually(() => expect(screen.text()).toContain('well'));

  screen.press('/', ...'error', 'enter');
  expect(screen.text()).not.toMatch(/fine|well|end/);
  screen.press('enter');
  expect(screen.text()).toContain('end');
});

test('the count of rows out of sight follows the filter at once', async () => {
  const rows = Array.from({ length: 60 }, (_, at) => ({ Name: `${at % 2 ? 'db' : 'api'}-${at}` }));
  const screen = await open({}, { rows });
  const hidden = () => Number(/\+(\d+) rows/.exec(screen.text())[1]);
  await screen.see(' rows');
  const before = hidden();

  screen.press('/', 'd', 'b');
  // The filter's own line takes one row.
  await eventually(() => expect(hidden()).toBe(before - 30 + 1));
});
