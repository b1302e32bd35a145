// The flags that add data sources and panel types. packages/dashboard/test/plugins.test.ts has their rules.
import { spawnSync } from 'node:child_process';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';
import { cli, lend, mullion, sandbox } from './fixtures/cli/sandbox.ts';
import { launchRun, rows, serve } from './fixtures/dashboard/running.ts';
import { typeErrors } from './type-check.ts';

const BODY = `
  setInterval(() => {}, 1000);
  const dataSources = {
    queues: { query: ({ text, to }) => [{ columns: [{ type: 'number', name: text, values: [5] }] }] },
  };
  const panelTypes = {
    tally: { create: () => new Text(), show(widget, { datasets }) { widget.content = datasets.length + ' series'; } },
  };`;
const files = {
  'd.json': rows({ type: 'tally', source: { dataSource: 'queues', query: 'depth' } }),
  'mine.mjs': `import { Text } from 'mullion'; import 'mullion/widgets'; ${BODY} export { dataSources, panelTypes };`,
  'mine.cjs': `const { Text } = require('mullion'); ${BODY} module.exports = { dataSources, panelTypes };`,
  'node_modules/mullion/package.json': '{ "name": "mullion", "main": "index.js" }',
  'node_modules/mullion/index.js': 'throw new Error("This is another copy.");',
};

test.each(['mine.mjs', 'mine.cjs'])(
  '%s gets the running Mullion, and cannot keep --once from ending',
  async (plugin) => {
    const result = await mullion(['run', 'd.json', '--once', '--plugin', plugin], {
      cwd: sandbox(files),
    });

    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 series'),
      stderr: '',
    });
  },
);

test('nor the app, once the user quits', async () => {
  const term = await launchRun(['d.json', '--plugin', 'mine.mjs'], { cwd: sandbox(files) });
  await term.waitForText('1 series');
  await term.press('q');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});

test.each([
  [[], 'Load a type of your own with --plugin'],
  [['gone.mjs'], 'The plugin gone.mjs does not exist.'],
  [['empty.mjs'], 'exports neither dataSources nor panelTypes'],
  [['broken.mjs'], 'The plugin broken.mjs could not be loaded: no licence'],
  [['mine.mjs', 'mine.cjs'], 'has dataSources.queues, and so does an earlier one'],
])('the plugins %j are refused with the cause', async (plugins, cause) => {
  const cwd = sandbox({
    ...files,
    'empty.mjs': '',
    'broken.mjs': 'throw new Error("no licence");',
  });
  const { status, stderr } = await mullion(
    ['run', 'd.json', ...plugins.flatMap((each) => ['--plugin', each])],
    { cwd },
  );

  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
});

test('what add source and add panel write can be loaded at once', async () => {
  const panel = { type: 'topList', source: { dataSource: 'jobQueue', query: 'depth' } };
  const cwd = sandbox({ 'package.json': '{ "type": "module" }', 'd.json': rows(panel) });
  lend(cwd, 'tsx');
  await mullion(['add', 'source', 'job queue'], { cwd });
  await mullion(['add', 'panel', 'TopList'], { cwd });

  const plugins = ['--plugin', 'src/sources/job-queue.ts', '--plugin', 'src/panels/top-list.ts'];
  expect((await mullion(['run', 'd.json', '--once', ...plugins], { cwd })).stdout).toMatch(
    /depth: \d/,
  );
});

test("a file's servers are chosen by uid, name and default, and get no token from the environment", async () => {
  const heard = [];
  const port = await serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://mock');
    heard.push(
      [pathname.split('/')[1], searchParams.get('query'), request.headers.authorization ?? '']
        .join(' ')
        .trim(),
    );
    response.end('{"status":"success","data":{"resultType":"vector","result":[]}}');
  });
  const at = (name) => `http://127.0.0.1:${port}/${name}`;
  const datasources = [
    {
      name: 'East',
      uid: 'e1',
      type: 'prometheus',
      url: at('east'),
      jsonData: { timeInterval: '1m' },
    },
    { name: 'West', type: 'prometheus', url: at('west'), isDefault: true },
  ];
  const panels = [
    { type: 'prometheus', uid: 'e1' },
    'East',
    { type: 'prometheus', uid: 'gone' },
  ].map((datasource, index) => ({
    type: 'stat',
    datasource,
    targets: [{ expr: `g${index}[$__rate_interval]` }],
  }));
  const cwd = sandbox({
    'servers.yaml': JSON.stringify({ apiVersion: 1, datasources }),
    'grafana.json': JSON.stringify({ schemaVersion: 39, panels }),
    'ours.json': rows({
      type: 'gauge',
      source: [{ prometheus: 'a' }, { dataSource: 'East', query: 'b' }],
    }),
  });

  const env = { PROMETHEUS_URL: at('environment'), PROMETHEUS_TOKEN: 'secret' };
  for (const file of ['grafana.json', 'ours.json']) {
    await mullion(['run', file, '--json', '--data-sources', 'servers.yaml'], { cwd, env });
  }
  expect([...new Set(heard)].sort()).toEqual([
    'east b',
    'east g0[4m]',
    'east g1[4m]',
    'west a',
    'west g2[1m]',
  ]);
});

test('the status is not 0 if the output could not all be written', () => {
  const cwd = sandbox({ 'd.json': rows({ type: 'text', source: { command: 'seq 9000' } }) });
  const script = 'trap "" XFSZ; ulimit -f 8; "$0" "$1" run d.json --json > out.json';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, cli], {
    cwd,
    encoding: 'utf8',
  });

  expect([status, stderr]).toEqual([1, expect.stringContaining('could not all be written')]);
});

test('a dashboard that is given as an object is typed', () => {
  const load = (panel, options = '{}') =>
    `import { loadDashboard } from 'mullion/dashboard';
     loadDashboard({ version: 1, rows: [{ columns: [${panel}] }] }, ${options});`;
  const source = `source: { command: 'date', interval: '5s', pattern: /(\\d+)/ }`;

  const errors = typeErrors([
    load(`{ type: 'gauge', max: 9, unit: 'bytes', ${source} }`),
    load(`{ type: 'tally', options: { n: 1 } }`, '{ panelTypes: { tally: null as never } }'),
    load(`{ type: 'guage', ${source} }`),
    load(`{ type: 'gauge', maximum: 9, ${source} }`),
    load(`{ type: 'gauge', max: 'nine', ${source} }`),
  ]);
  expect(errors.map((each) => each.length > 0)).toEqual([false, false, true, true, true]);
});
