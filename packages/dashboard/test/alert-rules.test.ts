import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Box, ManualClock, MemoryDevice, Text } from '@mullion/core';
import { BarChart, Stat, Table } from '@mullion/widgets';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type Alert, Dashboard, loadDashboard, Panel, transformsFrom } from '../src/index.ts';
import { eventually, run, sample, save, scratchFolder, scripted, typedLines } from './running.ts';

const down = new Error('down');
const NOW = Date.UTC(2026, 0, 1, 12);

function watch(source, alert: Alert, options = {}) {
  const panel = new Panel({
    title: 'Load',
    widget: new Stat(),
    source,
    alerts: [alert],
    ...options,
  });
  const fired: string[] = [];
  panel.on('alert', ({ message }) => fired.push(message));
  const firing = () => panel.report().alerts;
  return {
    ...run(new Dashboard({ content: panel }), { width: 80, height: 16 }),
    panel,
    fired,
    firing,
  };
}

/** Commands that write what they are told to a file, and a way to read its lines. */
function pager(cwd = scratchFolder()) {
  const path = join(cwd, 'pages');
  return {
    commands: {
      command: 'echo "fire $ALERT_LABEL $ALERT_VALUE" >> pages',
      onResolve: 'echo "clear $ALERT_LABEL $ALERT_VALUE" >> pages',
    },
    cwd,
    pages: () => (existsSync(path) ? readFileSync(path, 'utf8').split(/ *\n/).slice(0, -1) : []),
  };
}

describe('failing', () => {
  test('fires once the failure has lasted, and gives the all-clear', async () => {
    const { commands, cwd, pages } = pager();
    const source = scripted(1, down, down, down, 1);
    const { advance, fired, firing } = watch(source, {
      failing: true,
      for: 2000,
      ...commands,
      cwd,
    });
    await advance(2000);
    expect(fired).toEqual([]);

    await advance(2000);
    expect(firing()).toEqual(['down']);

    await advance(5000);
    expect(firing()).toEqual([]);
    expect(fired).toEqual(['down']);
    await eventually(() => expect(pages()).toEqual(['fire  down', 'clear']));
  });

  test('fires for a source that has gone quiet, while the view is paused', async () => {
    const { source, type } = typedLines(3000);
    const { advance, press, firing } = watch(source, { failing: true, message: 'Quiet' });
    type('1');
    press('p');
    await advance(5000);
    expect(firing()).toEqual(['Quiet: No new data for 5s.']);
  });

  test('may stand beside a threshold', async () => {
    const { advance, fired } = watch(scripted(9, down), { failing: true, above: 8 });
    await advance(1000);
    expect(fired).toEqual(['9 is above 8', 'down']);
  });
});

describe('absent', () => {
  test.each([
    ['a series', BarChart, { a: 1, b: 2 }, { a: 1 }, 'b is gone'],
    ['a row', Table, 'NAME UP\na 1\nb 1', 'NAME UP\na 1', 'b is gone'],
    ['a number', Stat, '1', '', 'No data'],
    ['a text', Text, 'fine', '', 'No data'],
  ])('fires for %s that has gone, until it is back', async (_, Kind, whole, part, message) => {
    const source = scripted(whole, part, whole);
    const { advance, fired, firing } = watch(source, { absent: true }, { widget: new Kind() });
    await advance(1000);
    expect(firing()).toEqual([message]);

    await advance(1000);
    expect(firing()).toEqual([]);
    expect(fired).toHaveLength(1);
  });

  test('fires for an answer that is empty from the start, and not for a failure', async () => {
    const empty = watch(scripted([]), { absent: true }, { widget: new Table() });
    const failed = watch(scripted({ a: 1 }, down), { absent: true });
    await Promise.all([empty.advance(2000), failed.advance(2000)]);
    expect([empty.firing(), failed.firing()]).toEqual([['No data'], []]);
  });
});

describe('column', () => {
  const services = (errors: number) => `Name Port Errors\napi 8080 ${errors}\ndb 5432 0`;

  test.each([Table, BarChart, Text])(
    'judges each row of %o, and names it by its key',
    async (Kind) => {
      const { commands, cwd, pages } = pager();
      const alert = { column: 'Errors', above: 5, ...commands, cwd };
      const source = scripted(services(1), services(7), services(8), services(2));
      const { advance, fired } = watch(source, alert, { widget: new Kind() });
      await advance(3000);
      expect(fired).toEqual(['api Errors 7 is above 5']);
      await eventually(() => expect(pages()).toEqual(['fire api 7', 'clear api 2']));
    },
  );

  test('judges the result of the transforms, and a rule without one what comes before', async () => {
    const transforms = transformsFrom([{ filter: { column: 'Name', equals: 'db' } }]);
    const alerts = [{ column: 'Errors', below: 100 }, { above: 5 }];
    const options = { widget: new Table({ rowKey: 'Port' }), transforms, alerts };
    const { advance, firing } = watch(scripted(services(7)), {}, options);
    await advance(0);
    expect(firing()).toEqual(['5432 Errors 0 is below 100', 'api 8080 7 is above 5']);
  });

  test('gives `when` a cell of text', async () => {
    const alert = { column: 'State', when: '[ "$ALERT_VALUE" = up ] || echo 1' };
    const { firing } = watch(scripted('Name,State\napi,up\ndb,down'), alert, {
      widget: new Table(),
    });
    await eventually(() => expect(firing()).toEqual(['db State down']));
  });

  test('resolves for a row that goes', async () => {
    const { commands, cwd, pages } = pager();
    const source = scripted(services(7), 'Name Port Errors\ndb 5432 0');
    const alert = { column: 'Errors', above: 5, ...commands, cwd };
    await watch(source, alert, { widget: new Table() }).advance(1000);
    await eventually(() => expect(pages()).toEqual(['fire api 7', 'clear api']));
  });

  test('says so where there is no such column', async () => {
    const alert = { column: 'Erors', above: 5 };
    const { advance, panel } = watch(scripted(services(7)), alert, { widget: new Table() });
    await advance(0);
    expect(panel.report().note).toMatch(/An alert cannot be judged.*'Erors'.*'Errors'/);
  });

  test.each(['lineChart', 'table', 'log'])(
    'watches the latest count of a log in a %s, which falls to 0',
    async (type) => {
      const path = save(`
version: 1
rows:
  - type: ${type}
    source: { file: app.log }
    transforms: [{ filter: { column: level, equals: error } }, { count: { every: 1m, by: route } }]
    alerts: { column: count, above: 2, quiet: true }`);
      const log = join(dirname(path), 'app.log');
      const line = (time: number) =>
        `${JSON.stringify({ time: new Date(time), level: 'error', route: '/pay' })}\n`;
      writeFileSync(log, line(NOW - 300_000).repeat(5));

      const { advance, app, text, clock } = run(loadDashboard(path), { now: NOW });
      const messages = () => app.root.alerts.map(({ message }) => message);
      const until = (assertion: () => void) => eventually(() => advance(100).then(assertion));
      await until(() => expect(text()).toContain('live'));
      expect(messages()).toEqual([]);

      appendFileSync(log, line(clock.now()).repeat(3));
      await until(() => expect(messages()).toEqual(['/pay count 3 is above 2']));

      clock.advance(66_000);
      await advance(1000);
      expect(messages()).toEqual([]);
    },
  );

  test.each([
    ['lineChart', '{ count: { every: 1m } }', ['count 3 is above 2']],
    ['stat', '{ count: true }', ['count 3 is above 2']],
    ['barChart', '{ count: { by: status } }', ['500 count 3 is above 2']],
    ['table', '{ count: { by: status } }', ['500 count 3 is above 2']],
    ['lineChart', '{ group: { every: 1m, reduce: { ms: max } } }', ['ms 40 is above 2']],
  ])('needs no column in a %s with %s', async (type, step, expected) => {
    const path = save(`
version: 1
rows:
  - type: ${type}
    window: 1m
    source: { file: app.log }
    transforms: [${step}]
    alerts: { above: 2, quiet: true }`);
    const log = join(dirname(path), 'app.log');
    const line = (time: number, ms: number) =>
      `${JSON.stringify({ time: new Date(time), level: 'error', status: 500, ms })}\n`;
    writeFileSync(log, line(NOW - 300_000, 1));

    const { advance, app, text, clock } = run(loadDashboard(path), { now: NOW });
    const messages = () => app.root.alerts.map(({ message }) => message);
    const until = (assertion: () => void) => eventually(() => advance(100).then(assertion));
    await until(() => expect(text()).toContain('live'));
    expect(messages()).toEqual([]);

    appendFileSync(log, line(clock.now(), 40).repeat(3));
    await until(() => expect(messages()).toEqual(expected));
    expect(text()).not.toContain('failing');

    clock.advance(66_000);
    await advance(1000);
    expect(messages()).toEqual([]);
  });
});

test('a query with $__range is judged over the range of the file, whatever the viewer picks', async () => {
  const query = ({ text, to }) => [
    {
      columns: [
        { type: 'time', name: 'time', values: [to] },
        { type: 'number', name: 'seconds', values: [Number(text)] },
      ],
    },
  ];
  const source = { dataSource: 'echo', query: '$__range_s' };
  const rows = [{ type: 'stat', source, alerts: { above: 1000, quiet: true } }];
  const file = loadDashboard(
    { version: 1, from: 'now-1h', rows },
    { dataSources: { echo: { query } } },
  );
  const { advance, app } = run(file, { now: NOW });
  await advance(1000);
  app.root.moveTo({ from: 'now-1m', time: NOW - 86_400_000 });
  await advance(3000);
  expect(app.root.alerts).toMatchObject([{ value: 3600 }]);
});

test('a report has the alerts of each kind, and runs no command', async () => {
  const panels = await sample(`
version: 1
rows:
  - { type: stat, title: A, source: { command: exit 3 }, alerts: { failing: true } }
  - { type: table, title: B, source: { command: "echo []" }, alerts: { absent: true } }
  - { type: table, title: C, source: { command: "printf 'a,b\\\\nx,7'" }, alerts: { column: b, above: 5 } }
  - { type: alertList, title: D }`);
  expect(panels).toMatchObject({
    A: { alerts: ['Exit status 3.'] },
    B: { alerts: ['No data'] },
    C: { alerts: ['x b 7 is above 5'] },
    D: { status: 'ok' },
  });
  expect(panels.D.value.map(({ name }) => name).sort()).toEqual(['A', 'B', 'C']);
});

describe('a file', () => {
  const content = (command: string, more = '') =>
    JSON.stringify({
      version: 1,
      title: `Shop${more}`,
      pages: [
        { title: 'Front', type: 'alertList' },
        {
          title: 'Back',
          type: 'text',
          source: { command },
          alerts: { failing: true, ...pager().commands },
        },
      ],
    });
  const failing = 'echo secret >&2; exit 3';

  test('keeps an alert over a reload, and gives the all-clear when the reload mends it', async () => {
    const path = save(content(failing));
    const { pages } = pager(dirname(path));
    const { advance, text } = run(loadDashboard(path));
    await eventually(() => expect(pages()).toHaveLength(1));

    writeFileSync(path, content(failing, ' 2'));
    await advance(1000);
    expect(text()).toMatch(/Shop 2.*1 alert/);

    writeFileSync(path, content('echo fine'));
    await advance(1000);
    await eventually(() => expect(pages()).toEqual(['fire  Exit status 3: secret', 'clear']));
  });

  test('that is shared pages once, and tells its viewers no output', async () => {
    const path = save(content(failing));
    const { pages } = pager(dirname(path));
    const clock = new ManualClock();
    const shared = loadDashboard(path).share({ log() {}, clock });
    onTestFinished(shared.stop);
    await eventually(() => expect(pages()).toHaveLength(1));

    for (const _ of [1, 2]) {
      const app = shared.createApp({ device: new MemoryDevice({ width: 100, height: 20 }) });
      const text = () => [app.flush(), ...app.screen.lines()].join('\n');
      void app.run();
      await eventually(() => expect(text()).toMatch(/firing +Back +0s +Exit status 3/));
      app.press('a');
      expect(text()).toContain('1 alert firing ─');
      expect(text()).not.toContain('secret');
    }
    expect(pages()).toHaveLength(1);
  });

  test('keeps its alerts while a dashboard that it opened is shown', async () => {
    const path = save(`
version: 1
rows:
  - type: table
    source: { command: cat errors }
    alerts: ${JSON.stringify({ column: 'Errors', above: 5, ...pager().commands })}
    actions: [{ key: g, label: open, open: other.yaml }]`);
    const put = (name: string, text: string) => writeFileSync(join(dirname(path), name), text);
    put('errors', 'Name,Errors\napi,7');
    put('other.yaml', 'version: 1\nrows: [{ type: alertList, title: Other }]');
    const { pages } = pager(dirname(path));
    const { advance, text, press } = run(loadDashboard(path));
    await eventually(() => expect(pages()).toEqual(['fire api 7']));

    press('g');
    await eventually(() => expect(text()).toContain('Other'));
    press('backspace');
    expect(text()).toContain('1 alert');

    press('g');
    await eventually(() => expect(text()).toContain('Other'));
    put('errors', 'Name,Errors\napi,0');
    await advance(1000);
    await eventually(() => expect(pages()).toEqual(['fire api 7', 'clear api 0']));
  });

  test('speaks of alerts only in its help while none fires', async () => {
    const { text, press } = run(loadDashboard(save(content('echo fine'))), {
      width: 200,
      height: 30,
    });
    await eventually(() => expect(text()).toContain('live'));
    expect(text()).not.toContain('a alerts');

    press('?');
    expect(text()).toMatch(/ a +alerts/);
    press('escape', 'a');
    expect(text()).toContain('No alerts are firing');
  });

  test('lists its alerts at a, and Enter goes to the panel', async () => {
    const { advance, text, press, app, written } = run(loadDashboard(save(content(failing))), {
      width: 80,
      height: 20,
    });
    await eventually(() => expect(text()).toContain('1 alert firing'));
    expect(written()).toContain('\x1b]2;1 firing, 1 failing - Shop\x1b\\');

    expect(text()).toContain('a alerts');

    await advance(3000);
    press('a');
    expect(text()).toMatch(/Back +Exit status 3: secret +3s/);

    press('enter');
    await eventually(() => expect(app.focused.title).toBe('Back'));
  });
});

test('a storm of alerts is one toast', async () => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`s${index}`, 9]));
  const children = ['A', 'B'].map(
    (title) =>
      new Panel({ title, widget: new BarChart(), source: scripted(many), alerts: [{ above: 8 }] }),
  );
  const { advance, text, press } = run(new Dashboard({ content: new Box({ children }) }), {
    height: 30,
  });
  await advance(0);
  expect(text().match(/╭/g)).toHaveLength(1);
  expect(text()).toMatch(/╭─ 80 alerts.*B: s39 9 is above 8.*and 77 more/s);

  press('a', 'escape');
  expect(text()).not.toContain('╭');
});
