import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Emitter, ManualClock, MemoryDevice } from '@mullion/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadDashboard, loadDashboardFolder } from '../src/board/load.ts';
import { dashboard, NOW, override, panel, prometheus } from './grafana-server.ts';
import { eventually, isAlive, scratchFolder } from './running.ts';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content.trim ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs an app, and uses it as a person would. */
function use(create, clock = new ManualClock({ now: NOW })) {
  const device = new MemoryDevice({ width: 130, height: 32 });
  const app = create({ device, clock });
  const ended = app.run();
  onTestFinished(() => {
    app.exit();
    return ended;
  });

  const text = () => {
    app.flush();
    return app.screen.lines().join('\n');
  };
  const until = (assertion) =>
    eventually(() => {
      text();
      clock.advance(20);
      assertion();
    });

  /** Text of more than one character in brackets is typed. */
  async function press(...keys) {
    for (const key of keys) {
      for (const each of Array.isArray(key) ? key[0] : [key])
        app.press(each === ' ' ? 'space' : each);
      await new Promise(setImmediate);
      text();
    }
  }

  function click(word) {
    const lines = text().split('\n');
    const y = lines.findIndex((line) => line.includes(word));
    const at = `0;${lines[y].indexOf(word) + 1};${y + 1}`;
    device.send(`\x1b[<${at}M\x1b[<${at}m`);
  }

  const sees = (pattern) => until(() => expect(text()).toMatch(pattern));
  return { app, clock, text, until, sees, press, click };
}

const HOME = `version: 1
title: Home
tags: [overview, team-a]
rows:
  - { type: log, title: Noise, source: { stream: 'echo $$ > pid; echo started; exec sleep 600' } }
  - type: table
    title: Services
    source: { command: 'printf "name,errors\\\\napi,1\\\\ndb,2\\\\nweb,3\\\\n"' }
    actions: [{ key: o, label: open, open: service.yaml, set: { service: name, SECRET: name } }]
`;
const SERVICE = `version: 1
title: Service
tags: detail
variables:
  SECRET: kept
  service: { options: [api, db] }
rows:
  - { type: text, title: 'Of $service', source: { command: 'touch ran; echo "[$SECRET] [$service]"' } }
`;
const SAMPLER = 'textboxes:\n  - { title: Clock, sample: echo ticking }\n';

describe("a table's `open` action", () => {
  async function openHome() {
    const folder = folderWith({ 'home.yaml': HOME, 'service.yaml': SERVICE });
    const user = use((options) => loadDashboard(join(folder, 'home.yaml')).createApp(options));
    await user.sees(/started[\s\S]*web/);
    return { ...user, folder };
  }

  test('sets only what can be picked, stops the first dashboard, and has a way back to the same place', async () => {
    const { app, folder, text, press, sees } = await openHome();
    const pid = Number(readFileSync(join(folder, 'pid'), 'utf8'));
    await press('tab', 'down', 'down', 'z', 'o');

    await sees(/Of db[\s\S]*\[kept\] \[\]/);
    expect(text()).toContain("no variable 'SECRET'");
    await eventually(() => expect(isAlive(pid)).toBe(false));

    await press('escape');
    await sees('web');
    expect(text()).not.toContain('Noise');
    expect(app.focused.selected.name).toBe('db');
  });

  test("a cell that becomes free text is shown in a title, and is kept from an alert's command", async () => {
    const alerts = { above: 0, command: 'echo "$ALERT_PANEL $service" > got' };
    const rows = [{ type: 'stat', title: 'Of $service', source: { command: 'echo 1' }, alerts }];
    const { folder, press, sees } = await openHome();
    const model = { version: 1, variables: { service: { text: 'none' } }, rows };
    writeFileSync(join(folder, 'service.yaml'), JSON.stringify(model));

    await press('tab', 'end', 'o');
    await sees('Of web');
    await eventually(() =>
      expect(readFileSync(join(folder, 'got'), 'utf8')).toBe('Of $service \n'),
    );
  });

  test('says so when a cell is not among the options', async () => {
    const { text, press, sees } = await openHome();
    await press('tab', 'end', 'o');
    await sees("'web' is not a value of service.");
    expect(text()).toContain('Of api');
  });
});

describe('a folder', () => {
  const FILES = {
    'home.yaml': HOME,
    'service.yaml': SERVICE,
    'old/clock.yml': SAMPLER,
    'nodes.JSON': `\ufeff${JSON.stringify(dashboard(panel('stat', 'up'), [], { title: 'Nodes', tags: ['linux'] }))}`,
    'broken.yaml': 'version: 1\nrows: [{ type: tabel }]',
    'package.json': { name: 'boards', version: '1.0.0' },
    'data.json': [{ name: 'api' }],
    '.hidden/secret.yaml': SERVICE,
    'README.md': '# Boards',
  };

  test('is listed by title, with tags and problems, and without the files that hold something else', () => {
    const path = folderWith(FILES);
    symlinkSync(path, join(path, 'loop'));
    const folder = loadDashboardFolder(path);

    expect(folder.dashboards).toMatchObject([
      { file: 'broken.yaml', problem: expect.stringMatching(/broken.yaml:2:.*tabel/) },
      { file: 'old/clock.yml', title: 'clock', problem: undefined },
      { file: 'home.yaml', title: 'Home', tags: ['overview', 'team-a'] },
      { file: 'nodes.JSON', title: 'Nodes', tags: ['linux'] },
      { file: 'service.yaml', title: 'Service', tags: ['detail'] },
    ]);
    expect(folder.otherFiles).toEqual(['data.json', 'package.json']);
  });

  test('runs nothing until one is opened, is searched by tag, and finds a dashboard as it was left', async () => {
    const path = folderWith(FILES);
    const user = use((options) => loadDashboardFolder(path).createApp(options));
    const { text, press, sees } = user;
    await sees(/broken.yaml +✗ broken.yaml:2:[\s\S]*Home +overview, team-a +home.yaml/);

    await press('enter');
    expect(text()).toContain('Not opened');
    await press(['DETAIL']);
    expect(text()).not.toContain('home.yaml');
    expect([existsSync(join(path, 'ran')), existsSync(join(path, 'pid'))]).toEqual([false, false]);

    await press('enter', 'v', ['db'], 'enter');
    await sees('Of db');
    await press('d', ['clock'], 'enter');
    await sees('ticking');
    await press('ctrl+p', ['Service'], 'enter');
    await sees('Of db');

    await press('backspace');
    await sees('ticking');
    await press('escape', 'escape');
    user.click('Home');
    await sees('Services');
  });

  test('a dashboard that is left for the list stops, though it has alerts', async () => {
    const source = { stream: 'echo $$ > pid; echo 4242; exec sleep 600' };
    const rows = [{ type: 'table', source, alerts: { failing: true } }];
    const path = folderWith({ 'a.yaml': { version: 1, rows } });
    const { press, sees } = use((options) => loadDashboardFolder(path).createApp(options));
    await press('enter');
    await sees('4242');

    const pid = Number(readFileSync(join(path, 'pid'), 'utf8'));
    await press('d');
    await eventually(() => expect(isAlive(pid)).toBe(false));
  });

  test('follows files that come, go and change', async () => {
    const path = folderWith({ 'service.yaml': SERVICE, 'clock.yml': SAMPLER });
    const { clock, text, press, sees } = use((own) => loadDashboardFolder(path).createApp(own));
    await press(['serv'], 'enter', 'escape');

    rmSync(join(path, 'clock.yml'));
    writeFileSync(join(path, 'home.yaml'), HOME);
    writeFileSync(join(path, 'service.yaml'), SERVICE.replace('Of $', 'About $'));
    clock.advance(2000);
    await press('escape');
    expect(text()).toContain('Home');
    expect(text()).not.toContain('clock');

    await press('enter');
    await sees('About api');
  });
});

const HOSTS = { type: 'query', name: 'host', query: 'label_values(hosts, host)' };
const ENV = { type: 'custom', name: 'env', query: 'prod,test,dev', multi: true, includeAll: true };
const NOTE = { type: 'textbox', name: 'note', query: '1' };
const HIDDEN = { type: 'custom', name: 'tenant', query: 'ours,theirs', hide: 2 };
const ANSWERS = {
  hosts: ['a', 'b', 'c&d'],
  many: Array.from({ length: 200 }, (_, n) => [{ host: `h${n + 10}` }, n]),
  fleet: [
    [{ host: 'a' }, 1],
    [{ host: 'c&d' }, 7],
  ],
};
const DETAIL = dashboard(
  [
    panel('stat', 'load{host="$host",env=~"$env",tenant="$tenant"}', { id: 1, title: 'On $host' }),
    panel('stat', 'size > $note', { id: 7, title: 'Size' }),
  ],
  [HOSTS, { ...ENV, current: { value: 'prod' } }, NOTE, HIDDEN],
  { uid: 'detail', title: 'Detail', tags: ['hosts'] },
);

describe("Grafana's links", () => {
  async function openOverview(panels, rest = {}, controls = {}) {
    const server = await prometheus(ANSWERS);
    const variables = [{ ...ENV, current: { value: ['test', 'dev'] } }];
    const own = { title: 'Fleet', tags: ['hosts'], time: { from: 'now-3h', to: 'now' }, ...rest };
    const path = folderWith({
      'fleet.json': dashboard(panels, variables, own),
      'detail.json': DETAIL,
      'service.yaml': SERVICE,
    });
    const folder = loadDashboardFolder(path, { variables: { PROMETHEUS_URL: server.url } });
    const user = use((options) => folder.createApp({ ...options, ...controls }));
    await user.press(['fleet'], 'enter');
    return { ...user, server, path };
  }

  const CARRIED = `\${__url_time_range}&\${__all_variables}`;
  const stat = panel('stat', 'fleet');

  test.each([
    ['a tag', { type: 'dashboards', tags: ['hosts'], keepTime: true, includeVars: true }],
    ['a uid', { title: 'Detail', url: '/d/detail/slug', keepTime: true, includeVars: true }],
    ["Grafana's host", { title: 'Detail', url: `https://g.invalid/g/d/detail?${CARRIED}` }],
    ['a variable', { title: 'Detail', url: 'd/detail?var-env=$env&from=now-3h' }],
  ])('a dashboard link by %s carries the range and the variables', async (_, link) => {
    const { click, sees, server, until } = await openOverview(stat, { links: [link] });
    await sees('Detail');
    click('Detail');

    await sees(/env test \+ dev[\s\S]*On a[\s\S]*last 3h/);
    await until(() => expect(server.queries().join()).toContain('env=~"(test|dev)"'));
  });

  test("a table's data link has the selected row, whose cell stays one value", async () => {
    const url = `/d/detail/x?var-host=\${__data.fields.host}&var-note=\${__value.raw}&var-tenant=theirs`;
    const overrides = [override('byName', 'Value', { links: [{ title: 'Drill', url }] })];
    const target = { expr: 'fleet', format: 'table', instant: true };
    const { press, sees, server, until } = await openOverview(
      panel('table', target, { fieldConfig: { overrides } }),
    );
    await sees('c&d');
    await press('end', 'o');
    await sees('Drill: 7');
    await press('enter');

    await until(() =>
      expect(server.queries()).toEqual(
        expect.arrayContaining(['load{host="c&d",env=~"prod",tenant="ours"}', 'size > 7']),
      ),
    );
  });

  test.each(['timeseries', 'stat', 'bargauge'])('a %s has a link for each series', async (type) => {
    const links = [{ title: 'Host', url: `/d/detail?var-host=\${__field.labels.host}` }];
    const target = { expr: 'fleet', legendFormat: 'at {{host}}' };
    const { press, sees } = await openOverview(
      panel(type, target, { fieldConfig: { defaults: { links } } }),
    );
    await sees('at c&d');
    await press(type === 'stat' ? 'ctrl+p' : 'o', ['Host: at c&d'], 'enter');
    await sees('On c&d');
  });

  test("the way back finds the page's scroll, and a table's filter, scroll and row", async () => {
    const links = [{ title: 'Go', url: '/d/detail' }];
    const table = panel('table', { expr: 'many', format: 'table', instant: true }, { links });
    const { press, sees, text, until } = await openOverview([stat, stat, stat, stat, table]);
    await press('ctrl+p', ['table'], 'enter');
    await sees('h10');
    await press('/', ['h1'], 'enter', 'end', 'up');
    const panels = () => text().match(/^│.*/gm).join('\n');
    const before = panels();
    expect(before).toContain('h199');

    await press('o', 'enter');
    await sees('On a');
    await press('backspace');
    await until(() => expect(panels()).toBe(before));
  });

  test('a value that is no option reaches no query, and typed text cannot change one', async () => {
    const links = [{ title: 'Go', url: '/d/detail?var-host=evil&var-note=0 or secret' }];
    const { press, sees, server } = await openOverview(panel('stat', 'fleet', { links }));
    await press('o', 'enter');

    await sees("'evil' is not a value of host.");
    await sees('cannot stand for $note');
    expect(server.queries().join()).not.toMatch(/evil|secret/);
  });

  test('a dashlist has the dashboards that match, and one that runs commands asks first', async () => {
    const options = { showSearch: true, tags: ['detail'] };
    const { click, path, press, sees, text } = await openOverview({ type: 'dashlist', options });
    await sees('Service');
    expect(text()).not.toContain('Detail');

    click('Service');
    await sees('service.yaml runs commands. Open it?');
    await press('n');
    expect(existsSync(join(path, 'ran'))).toBe(false);

    await press('enter');
    await press('y');
    await sees('[kept]');
  });

  test('only an http or https address is opened, and no file that is not listed', async () => {
    const outside = join(folderWith({ 'out.yaml': SERVICE }), 'out.yaml');
    const refused = ['file:///etc/hostname', 'javascript:1', '//x.invalid', outside, '/d/none'];
    const urls = [...refused, `https://x.invalid/$(id)?q=\${env:csv}`];
    const links = urls.map((url, index) => ({ title: `link${index}`, url }));
    const opened = [];
    const { press, text } = await openOverview(
      stat,
      { links },
      { openLink: (url) => opened.push(url) },
    );

    for (const { title } of links) await press('o', [title], 'enter');
    expect(opened).toEqual(['https://x.invalid/$(id)?q=test%2Cdev']);
    expect(text()).toMatch(/Not opened[\s\S]*Fleet/);
  });
});

describe('the address', () => {
  /** What a dashboard sees of a browser. The real one is in the tests with Chromium. */
  class Tab extends Emitter {
    history = [];
    get query() {
      return new URLSearchParams(this.history.at(-1));
    }
    setQuery(query, { history }) {
      if (`${query}` === this.history.at(-1)) return true;
      if (history === 'replace') this.history.pop();
      return this.history.push(`${query}`) > 0;
    }
    back() {
      this.history.pop();
      this.emit('navigate', { query: this.query });
    }
  }

  async function share(files, name = undefined) {
    const server = await prometheus(ANSWERS);
    const path = folderWith(files);
    const options = { variables: { PROMETHEUS_URL: server.url } };
    const clock = new ManualClock({ now: NOW });
    const logged = [];
    const loaded = name
      ? loadDashboard(join(path, name), options)
      : loadDashboardFolder(path, options);
    const shared = loaded.share({ clock, log: (line) => logged.push(line) });
    onTestFinished(() => {
      shared.stop();
      return shared.ended;
    });

    function visit(address = '') {
      const tab = Object.assign(new Tab(), { history: [address] });
      return { ...use(({ device }) => shared.createApp({ device, tab }), clock), tab };
    }
    return { server, path, visit, logged };
  }

  test('follows the viewer, gives a colleague the same view, and goes back step by step', async () => {
    const { visit } = await share({ 'd.json': DETAIL }, 'd.json');
    const { tab, press, sees, text } = visit();
    await sees('On a');
    expect(tab.history).toEqual(['from=now-1h&to=now&var-host=a&var-env=prod&var-note=1']);

    await press('t', ['6h'], 'enter', 'v', ['host'], 'enter', ['b'], 'enter', 'z');
    expect(tab.history.slice(3)).toEqual([
      'from=now-6h&to=now&var-host=b&var-env=prod&var-note=1&viewPanel=1',
    ]);

    const colleague = visit(tab.history.at(-1));
    await colleague.sees(/On b[\s\S]*last 6h/);
    expect(colleague.text()).not.toContain('Size');
    expect(colleague.tab.history).toEqual(tab.history.slice(3));

    tab.back();
    await sees(/On b[\s\S]*Size/);
    tab.back();
    await sees('On a');
    tab.back();
    expect(text()).toContain('last 1h');
    expect(tab.history).toHaveLength(1);
  });

  test('sets only what the viewer could pick, and says what it passed over', async () => {
    const { visit, server } = await share({ 'd.json': DETAIL }, 'd.json');
    const { tab, sees } = visit(
      'from=soon&var-host=evil&var-env=All&var-tenant=theirs&var-PROMETHEUS_URL=x&var-note=a%0Ab&viewPanel=9',
    );
    for (const told of ["'soon' is not", "'evil' is not", "no panel '9'", 'On a']) await sees(told);

    expect(tab.history).toEqual(['from=now-1h&to=now&var-host=a&var-env=%24__all&var-note=1']);
    expect(server.queries().join()).not.toMatch(/evil|theirs/);
  });

  test('zooms a copy of a repeated panel, once its options have come', async () => {
    const repeated = panel('stat', 'up', { id: 3, title: 'On $host', repeat: 'host' });
    const model = dashboard(repeated, [{ ...HOSTS, includeAll: true, multi: true }]);
    const { visit } = await share({ 'd.json': model }, 'd.json');
    const { sees, text, tab } = visit('var-host=$__all&viewPanel=panel-3-clone-1');

    await sees('On b');
    expect(text()).not.toContain('On a');
    expect(tab.query.get('viewPanel')).toBe('3-clone-1');
  });

  test("names a folder's dashboard, and never a path", async () => {
    const broken = 'version: 1\nrows: [{ type: hunter2 }]';
    const files = { 'sub/d.json': DETAIL, '.out.yaml': SERVICE, 'broken.yaml': broken };
    const { visit, path, logged } = await share(files);

    const { tab, press, sees, text } = visit('dashboard=.out.yaml');
    await sees(/The file has a mistake[\s\S]*no dashboard '.out.yaml'/);
    expect([existsSync(join(path, 'ran')), text().includes('hunter2')]).toEqual([false, false]);
    expect(logged.join()).toContain('hunter2');

    await press(['detail'], 'enter');
    expect([tab.query.get('dashboard'), tab.title]).toEqual(['sub/d.json', 'Detail']);
    await visit('dashboard=sub/d.json&var-host=b').sees('On b');
    tab.back();
    await sees('broken.yaml');
  });

  test("a folder's alerts run while nobody watches, and a tab shows them without a frame", async () => {
    const alerts = { above: 1, command: 'touch paged' };
    const rows = [{ type: 'stat', source: { command: 'echo 5' }, alerts }];
    const files = { 'a.yaml': { version: 1, title: 'Disk', rows }, 'service.yaml': SERVICE };
    const { visit, path } = await share(files);
    await eventually(() => expect(existsSync(join(path, 'paged'))).toBe(true));
    expect(existsSync(join(path, 'ran'))).toBe(false);

    const { tab } = visit('dashboard=a.yaml');
    await eventually(() => expect([tab.title, tab.status]).toEqual(['1 firing · Disk', 'danger']));
  });

  test('the viewer of one file cannot open another', async () => {
    const { visit, path } = await share(
      { 'home.yaml': HOME, 'service.yaml': SERVICE },
      'home.yaml',
    );
    const { press, sees } = visit('dashboard=service.yaml');
    await sees('web');
    await press('tab', 'down', 'o');
    await sees('among those that are served');
    expect(existsSync(join(path, 'ran'))).toBe(false);
  });
});
