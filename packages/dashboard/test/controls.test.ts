import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import { eventually, run, save } from './running.ts';

const text = (name, values) => ({ type: 'text', name, values });
const numbers = (name, values) => ({ type: 'number', name, values });
const HOSTS = Array.from({ length: 60 }, (_, index) => `host-${index}`);

/** A table for the query `hosts`, and for any other query its length. */
function createSource() {
  const asked = [];
  const query = ({ text: given, to }) => {
    asked.push(given);
    if (given.startsWith('hosts'))
      return [{ columns: [text('Name', HOSTS), numbers('Load', [...HOSTS.keys()])] }];
    if (given === 'cells') {
      const notes = ['=1+1', '-2+3', ' @x', 'a,"b"\nc', 'é'];
      return [{ columns: [text('=Note', notes), numbers('N', [-1.5, 2048, null, 0, 1])] }];
    }
    const time = { type: 'time', name: 'Time', values: [to - 1000, to] };
    return [{ columns: [time, numbers('length', [given.length, given.length])] }];
  };
  const complete = ({ text: typed }) =>
    ['alpha_total', 'beta'].filter((each) => each.startsWith(typed));
  return { asked, query, complete };
}

const panel = (type, title, query, more) => ({
  type,
  title,
  source: { dataSource: 'own', query },
  ...more,
});

async function open(contents, options, size) {
  const write = (given) => JSON.stringify({ version: 1, ...given });
  const path = save(write(contents));
  const own = createSource();
  const file = loadDashboard(path, { dataSources: { own } });
  const screen = run(
    { createApp: (given) => file.createApp({ ...given, ...options }) },
    { width: 100, height: 24, now: 1e12, ...size },
  );
  await screen.advance(10);

  const send = (bytes) => screen.app.device.send(bytes);
  const click = (x, y) => send(`\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`);
  return {
    ...screen,
    path,
    asked: own.asked,
    click,
    see: (wanted) => eventually(() => expect(screen.text()).toContain(wanted)),
    clickOn(wanted) {
      const lines = screen.text().split('\n');
      const y = lines.findIndex((line) => line.includes(wanted));
      expect(y, screen.text()).toBeGreaterThanOrEqual(0);
      click(lines[y].indexOf(wanted), y);
    },
    /** It waits until the toast has gone. */
    async reload(next) {
      writeFileSync(path, write(next));
      await screen.advance(600);
      expect(screen.text()).toContain('Reloaded');
      await screen.advance(2100);
    },
  };
}

describe("the user's place", () => {
  const hosts = panel('table', 'Hosts', 'hosts');
  const other = (title) => panel('stat', title, 'x');

  test('is as it was after a reload that adds a panel before it', async () => {
    const screen = await open({ rows: [other('A'), hosts] });
    screen.clickOn('Hosts');
    screen.press('z', '/', 't', '-', 'enter', 's', 's');
    screen.text();
    screen.press('pagedown', 'pagedown', 'up', 'up');
    screen.text();
    await screen.advance(0);
    const before = screen.text();
    const { selected } = screen.app.focused;
    expect(before).not.toContain('host-59');

    await screen.reload({ rows: [other('New'), other('B'), hosts] });
    expect(screen.text()).toBe(before);
    expect(screen.app.focused.selected).toEqual(selected);

    screen.press('r');
    await screen.advance(10);
    expect(screen.text()).toBe(before);

    screen.press('z');
    expect(screen.text()).toContain('New');
  });

  test('keeps its scroll through a new value of a variable, and a reload behind a dialog', async () => {
    const variables = { zone: { options: ['a', 'b'] } };
    const table = panel('table', 'Hosts', 'hosts $zone');
    const screen = await open({ variables, rows: [other('A'), table] });
    screen.clickOn('host-1');
    screen.app.focused.scrollY = 30;
    screen.text();

    screen.press('v', 'b', 'enter');
    await screen.advance(0);
    screen.text();
    await screen.advance(10);
    expect(screen.asked).toContain('hosts b');
    expect(screen.text()).toContain('host-30');

    screen.press('?');
    await screen.reload({ variables, rows: [other('A'), { ...table, title: 'Renamed' }] });
    screen.press('escape', 'z');
    expect(screen.text()).toMatch(/Renamed.*host-30/s);
  });

  test("keeps the page that is open, by its title, and a log's scroll", async () => {
    const log = { type: 'log', title: 'Log', source: { command: 'seq 1001 1100', interval: '1h' } };
    const screen = await open({ pages: [other('A'), log] });
    screen.press(']');
    await screen.see('1100');
    screen.clickOn('1100');
    screen.press('home');
    expect(screen.text()).toContain('1001');

    await screen.reload({ pages: [other('New'), other('A'), log] });
    expect(screen.text()).toContain('1001');
  });

  test("keeps a Grafana page's scroll and folds through a zoom, a reload and a resize", async () => {
    const note = (y) => ({
      type: 'text',
      title: `Note ${y}.`,
      gridPos: { x: 0, y: y * 8, w: 24, h: 8 },
    });
    const row = { type: 'row', title: 'Last', gridPos: { x: 0, y: 200, w: 24, h: 1 } };
    const panels = [...Array.from({ length: 20 }, (_, y) => note(y)), row, note(30)];
    const screen = await open({ schemaVersion: 39, panels });
    screen.press('ctrl+p', ...'Last', 'enter', 'enter', 'ctrl+p', ...'Note 9.', 'enter');
    const page = () => screen.text().split('\n').slice(0, -1).join('\n');
    const before = page();
    expect(before).not.toContain('Note 0.');

    screen.press('z');
    screen.text();
    await screen.reload({ schemaVersion: 39, title: 'Again', panels });
    for (const height of [10, 24]) {
      screen.app.device.resize({ width: 100, height });
      expect(screen.text().match(/Note \d+/g)).toEqual(['Note 9']);
    }
    screen.press('z');
    expect(page()).toBe(before);

    screen.press('ctrl+p', ...'Note 19.', 'enter', 'tab');
    expect(screen.text()).toContain('▸ Last');
  });

  test("has the file's new sort, and the user's sort never changes which rows are kept", async () => {
    const top = { ...hosts, limit: 3, sort: { key: 'Load', order: 'descending' } };
    const screen = await open({ rows: [top] });
    screen.press('S');
    await screen.reload({ title: 'Again', rows: [top] });
    expect(screen.text()).toMatch(/host-57.*host-58.*host-59/s);

    await screen.reload({ rows: [{ ...top, sort: { key: 'Load', order: 'ascending' } }] });
    expect(screen.text()).toMatch(/host-0.*host-1.*host-2/s);
  });
});

test('the mouse opens help, runs a key from it, and closes a dialog from outside', async () => {
  const screen = await open({ rows: [panel('table', 'Hosts', 'hosts')] }, {}, { width: 80 });
  screen.clickOn('? help');
  expect(screen.text()).toContain('sort');
  screen.clickOn('time');
  expect(screen.text()).toContain('Time range');

  screen.click(0, 0);
  expect(screen.text()).not.toContain('Time range');
});

test.each([
  ['2h', 'last 2h'],
  ['5m', 'last 5m'],
  ['last 4h', 'last 4h'],
  ['2001-09-01 12:00 to 13:00', '2001-09-01 12:00 to 13:00'],
  ['yester', 'now-1d/d to now-1d/d'],
])('the time picker takes %s', async (typed, shown) => {
  const screen = await open({ rows: [panel('stat', 'A', 'x')] });
  screen.press('t', ...typed, 'enter');
  await screen.advance(0);
  expect(screen.text().split('\n').at(-1)).toContain(shown);
});

test('the palette puts an exact match first', async () => {
  const screen = await open({ rows: [panel('stat', 'A', 'x'), panel('stat', 'Time', 'y')] });
  screen.press('ctrl+p', ...'Time', 'enter', 'z');
  expect(screen.text()).toContain('Time');
  expect(screen.text()).not.toMatch(/Time range|─ A ─/);
});

describe('e', () => {
  const rows = [panel('stat', 'Length', 'four', { alerts: { above: 5, message: 'Too long' } })];

  test('runs another query with completion, and leaves the file and the alerts alone', async () => {
    const screen = await open({ rows }, { editsQueries: true });
    const file = readFileSync(screen.path, 'utf8');
    screen.press('e', 'q');
    await screen.see('fourq');

    screen.press('ctrl+u', 'a', 'l', 'tab');
    await screen.advance(0);
    screen.press('enter', 'enter');
    await screen.advance(2000);
    expect(screen.asked).toContain('alpha_total');
    expect(screen.text()).not.toContain('Too long');

    screen.press('escape');
    screen.asked.length = 0;
    await screen.advance(20_000);
    expect(new Set(screen.asked)).toEqual(new Set(['four']));
    expect(readFileSync(screen.path, 'utf8')).toBe(file);
  });

  test('is not there without its option, and nor is saving or copying', async () => {
    const screen = await open({ rows });
    const keys = screen.app.bindings().flatMap((each) => each.keys);
    expect(keys).toContain('z');
    expect(keys.filter((key) => /^[exXc]$/.test(key))).toEqual([]);
  });
});

describe('saving', () => {
  async function saved(contents, key) {
    const files = [];
    const screen = await open(contents, { save: (...file) => void files.push(file) });
    await screen.advance(2000);
    screen.press(key);
    await screen.see('Saved');
    return files[0];
  }

  test('a table gives its cells unformatted, and none as a formula', async () => {
    const columns = [{ key: '=Note' }, { key: 'N', title: 'Size', unit: 'bytes' }];
    const [name, content] = await saved(
      { rows: [panel('table', '../My notes', 'cells', { columns })] },
      'x',
    );
    expect(name).toMatch(/^my-notes-\d{8}-\d{6}\.csv$/);
    expect(content).toBe(`\ufeff'=Note,Size\n'=1+1,-1.5\n'-2+3,2048\n' @x,\n"a,""b""\nc",0\né,1\n`);
  });

  test('a chart gives a row for each time, and a column for each series', async () => {
    const source = ['x', 'xy'].map((query) => ({
      dataSource: 'own',
      query,
      legend: query,
      interval: '1s',
    }));
    const [, content] = await saved({ rows: [{ type: 'lineChart', source }] }, 'x');
    expect(content).toMatch(/^Time,x,xy\n(2001-09-09T01:46:4\d\.\d+Z,1,2\n){2,}$/);
  });

  test('the screen gives a picture of it', async () => {
    const [name, content] = await saved(
      { title: 'Ops', rows: [panel('table', 'Hosts', 'hosts')] },
      'X',
    );
    expect(name).toMatch(/^ops-.*\.svg$/);
    expect(content).toMatch(/^<svg.*host-1/s);
  });

  test('says why it failed', async () => {
    const fail = () => Promise.reject(new Error('The disk is full.'));
    const screen = await open({ rows: [panel('table', 'Hosts', 'hosts')] }, { save: fail });
    screen.press('x');
    await screen.see('The disk is full.');
  });
});
