// Lists of alerts, from a real Alertmanager and a real Prometheus.
import { join } from 'node:path';
import { loadDashboard } from 'mullion/dashboard';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { sandbox } from './fixtures/cli/sandbox.ts';
import { eventually } from './fixtures/dashboard/running.ts';
import {
  freeAddress,
  isInstalled,
  startPrometheus,
  startServer,
} from './fixtures/dashboard/servers.ts';

const brief = ({ value }) => value.map(({ state, name }) => `${state} ${name}`).sort();

describe('Alertmanager', () => {
  const hasServer = isInstalled('prometheus-alertmanager');
  const cwd = sandbox(
    {
      'config.json': JSON.stringify({
        route: { receiver: 'nobody' },
        receivers: [{ name: 'nobody' }],
        inhibit_rules: [
          { source_matchers: ['alertname="Down"'], target_matchers: ['alertname="Slow"'] },
        ],
      }),
    },
    afterAll,
  );
  let url: string;

  beforeEach(({ skip }) => skip(!hasServer, 'prometheus-alertmanager is not on the PATH.'));
  beforeAll(async () => {
    if (!hasServer) return;

    const address = await freeAddress();
    const flags = ['--config.file=config.json', '--storage.path=data', '--cluster.listen-address='];
    const stop = startServer('prometheus-alertmanager', address, cwd, flags);
    const post = async (path, body) => {
      const headers = { 'content-type': 'application/json' };
      const options = { method: 'POST', headers, body: JSON.stringify(body) };
      expect((await fetch(`${url}/api/v2/${path}`, options)).status).toBe(200);
    };
    const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000);
    const alert = (alertname, team) => ({
      labels: { alertname, team },
      annotations: { summary: `${alertname} at ${team}` },
      startsAt: hoursAgo(3),
    });

    url = `http://${address}`;
    const alerts = [alert('Down', 'db'), alert('Slow', 'db'), alert('Full', 'a "b", \\c')];
    await eventually(() => post('alerts', alerts));
    await post('silences', {
      matchers: [{ name: 'alertname', value: 'Full', isRegex: false }],
      startsAt: hoursAgo(1),
      endsAt: hoursAgo(-1),
      createdBy: 'test',
      comment: 'known',
    });
    await eventually(async () => {
      expect(await (await fetch(`${url}/api/v2/alerts?active=false`)).json()).toHaveLength(2);
    });
    return stop;
  });

  const list = (source, options = {}) =>
    loadDashboard(
      { version: 1, from: 'now-5m', rows: [{ type: 'alertList', source }] },
      options,
    ).sampleOnce();

  test('tells apart what is silenced, with no colour, and whatever the range', async () => {
    const { screen, panels } = await list(
      { alertmanager: true },
      { variables: { ALERTMANAGER_URL: url } },
    );
    expect(screen).toMatch(
      /▲ firing +Down +3h +Down at db +team=db.*- silenced +Full.*- inhibited +Slow/s,
    );
    expect(panels[0].value[0]).toMatchObject({ state: 'firing', name: 'Down', team: 'db' });
  });

  test.each([
    ['team="db"', ['firing Down', 'inhibited Slow']],
    ['{team=db, alertname!~"S.*"}', ['firing Down']],
    ['team="a \\"b\\", \\\\c"', ['silenced Full']],
    ['team="none"', []],
  ])('filters by %s', async (alertmanager, expected) => {
    expect(brief((await list({ alertmanager, url })).panels[0])).toEqual(expected);
  });

  test('may be a provisioned server', async () => {
    const datasources = [{ name: 'pager', type: 'alertmanager', url }];
    const folder = sandbox({ 'servers.json': JSON.stringify({ apiVersion: 1, datasources }) });
    const { panels } = await list(
      { alertmanager: true },
      { dataSourcesFile: join(folder, 'servers.json') },
    );
    expect(panels[0].value).toHaveLength(3);
  });

  test.each([
    [{ alertmanager: 'team=~"("' }, /HTTP 400.*regexp/],
    [{ alertmanager: true, path: '/nothing' }, /HTTP 404/],
  ])(
    'fails, and does not say that there are none, for %o',
    async ({ path = '', ...source }, error) => {
      const { screen, panels } = await list({ ...source, url: url + path });
      expect(panels[0]).toMatchObject({ status: 'failed', error: expect.stringMatching(error) });
      expect(screen).not.toContain('No alerts');
    },
  );

  test('a mistake in the matchers is found in the file', () => {
    expect(() => list({ alertmanager: 'team', url })).toThrow(/'team' is not a matcher/);
  });
});

describe("Prometheus's rules", () => {
  const hasServer = isInstalled('prometheus');
  const two =
    'label_replace(vector(1), "host", "a", "", "") or label_replace(vector(1), "host", "b", "", "")';
  const rules = [
    {
      alert: 'Down',
      expr: two,
      labels: { team: 'db' },
      annotations: { summary: '{{ $labels.host }} is down' },
    },
    { alert: 'Creeping', expr: 'vector(1)', for: '1h' },
    { alert: 'Quiet', expr: 'vector(1) > 2', labels: { team: 'db' } },
    { alert: 'Broken', expr: `(${two}) + on() (${two})` },
    { record: 'one', expr: 'vector(1)' },
  ];
  const cwd = sandbox(
    {
      'config.json': JSON.stringify({
        global: { evaluation_interval: '200ms' },
        rule_files: ['rules.json'],
      }),
      'rules.json': JSON.stringify({ groups: [{ name: 'all', rules }] }),
    },
    afterAll,
  );
  let url: string;

  beforeEach(({ skip }) => skip(!hasServer, 'The prometheus program is not on the PATH.'));
  beforeAll(async () => {
    if (!hasServer) return;

    const address = await freeAddress();
    const stop = startPrometheus(address, cwd);
    url = `http://${address}`;
    await eventually(async () =>
      expect(await (await fetch(`${url}/api/v1/rules`)).text()).toContain('"err"'),
    );
    return stop;
  });

  test.each([
    [true, ['error Broken', 'firing Down', 'firing Down', 'normal Quiet', 'pending Creeping']],
    ['team="db", host!="a"', ['firing Down', 'normal Quiet']],
  ])('are listed for %s', async (prometheusRules, expected) => {
    const rows = [{ type: 'alertList', source: { prometheusRules, url } }];
    expect(brief((await loadDashboard({ version: 1, rows }).sampleOnce()).panels[0])).toEqual(
      expected,
    );
  });

  async function grafana(options) {
    const panels = [{ type: 'alertlist', options, gridPos: { x: 0, y: 0, w: 24, h: 12 } }];
    const templating = { list: [{ type: 'custom', name: 'host', query: 'b,a' }] };
    const folder = sandbox({
      'board.json': JSON.stringify({ schemaVersion: 39, panels, templating }),
    });
    const variables = { PROMETHEUS_URL: url };
    return loadDashboard(join(folder, 'board.json'), { variables }).sampleOnce();
  }

  test.each([
    [{}, 'Creeping Down Down'],
    [{ sortOrder: 3 }, 'Down Down Creeping'],
    [{ sortOrder: 2, maxItems: 1 }, 'Down Down'],
    [{ alertName: 'creep' }, 'Creeping'],
    [{ stateFilter: { firing: false } }, 'Creeping'],
    [
      { stateFilter: { normal: true, pending: false }, showInactiveAlerts: true },
      'Broken Down Down Quiet',
    ],
    [{ alertInstanceLabelFilter: '{host=~"$host"}' }, 'Down'],
    [{ dashboardAlerts: true }, ''],
  ])("Grafana's alert list takes %j", async (options, names) => {
    const { panels } = await grafana(options);
    expect(panels[0].value.map(({ name }) => name).join(' ')).toBe(names);
  });

  test('it groups alerts, counts rules, and tells of a rule that is broken', async () => {
    const { screen } = await grafana({ groupMode: 'custom', groupBy: ['host'] });
    expect(screen).toMatch(/1 rule cannot be evaluated.*host=a +▲ firing +Down.*a is down/s);
    expect((await grafana({ viewMode: 'stat' })).panels[0].value).toEqual({ Alerts: 2 });
  });
});
