import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ManualClock, MemoryDevice } from '@mullion/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import * as grafana from './grafana-server.ts';
import { prometheus } from './prometheus-mock.ts';
import { eventually, save, serve } from './running.ts';

const board = (rows, rest = {}) => ({ version: 1, rows: [rows].flat(), ...rest });
const settle = () => new Promise(setImmediate);

function share(model, variables = {}) {
  const path = save(JSON.stringify(model));
  const clock = new ManualClock({ now: grafana.NOW });
  const logged = [];
  const shared = loadDashboard(path, { variables }).share({
    clock,
    log: (line) => logged.push(line),
  });
  onTestFinished(() => {
    shared.stop();
    return shared.ended;
  });

  function view() {
    const device = new MemoryDevice({ width: 120, height: 30 });
    const app = shared.createApp({ device });
    const ended = app.run();
    const text = () => {
      app.flush();
      return app.screen.lines().join('\n');
    };

    /** Opens a picker, and takes what some text finds or is. */
    async function pick(key, typed) {
      app.press(key);
      await settle();
      device.send(`\x1b[200~${typed}\x1b[201~`);
      app.press('enter');
      await settle();
    }
    const sees = (pattern) => eventually(() => expect(text()).toMatch(pattern));
    return { app, ended, text, pick, sees };
  }

  return {
    shared,
    clock,
    logged,
    view,
    file: (name) => join(dirname(path), name),
    reload(next) {
      writeFileSync(path, JSON.stringify(next));
      clock.advance(500);
    },
  };
}

/** A server that has answered, and a dashboard of one query that names the variable `v`. */
async function typing(query, rest = {}) {
  const server = await grafana.prometheus();
  const panel = { type: 'stat', source: { prometheus: query }, ...rest };
  const model = board(panel, { variables: { v: { text: '1' } } });
  const sharing = share(model, { PROMETHEUS_URL: server.url });
  await eventually(() => expect(server.asked).not.toEqual([]));
  return { ...sharing, server, model, viewer: sharing.view() };
}

describe('once for all', () => {
  test('a viewer who comes late has the history of a command at once', async () => {
    const source = { command: 'echo >> ran; wc -l < ran' };
    const alerts = { above: 0, repeat: true, command: 'echo >> judged' };
    const { clock, view, file } = share(board({ type: 'stat', reduce: 'sum', source, alerts }));
    for (const count of [1, 2, 3]) {
      if (count > 1) clock.advance(1000);
      await eventually(() => expect(readFileSync(file('judged'))).toHaveLength(count));
    }

    const [panel] = view().app.root.content.children;
    expect(panel.report()).toMatchObject({ value: 6, alerts: ['3 is above 0'] });
    expect(readFileSync(file('ran'))).toHaveLength(3);
  });

  test('the alerts of a page that nobody has opened run their commands', async () => {
    const stat = (rest) => ({ type: 'stat', source: { command: 'echo 9' }, ...rest });
    const pages = [stat(), stat({ alerts: { above: 5, command: 'touch paged' } })];
    const { file } = share({ version: 1, pages });
    await eventually(() => expect(existsSync(file('paged'))).toBe(true));
  });

  test('later viewers ask for no history and no options that the server holds', async () => {
    const server = await grafana.prometheus({ up: ['a', 'b'], 'load{host="a"}': [[{}, 1, 2]] });
    const source = { prometheus: 'load{host="$host"}', interval: '1h' };
    const variables = { host: { prometheus: 'label_values(up, host)' } };
    const model = board({ type: 'lineChart', source }, { variables, from: 'now-1d' });
    const { clock, view } = share(model, { PROMETHEUS_URL: server.url });
    const paths = () => server.asked.map(({ path }) => path);
    await eventually(() => expect(paths()).toContain('query_range'));

    for (let count = 0; count < 3; count++) {
      clock.advance(7000);
      await view().sees(/host a.*[⠁-⣿]/s);
    }
    expect(paths()).toEqual(['label/host/values', 'query', 'query_range']);

    for (let second = 0; second < 60; second++) clock.advance(1000);
    await eventually(() => expect(paths().slice(3)).toEqual(['label/host/values']));
  });

  test("a Grafana file's queries go out once in each round, and not while nobody watches", async () => {
    const server = await grafana.prometheus({ 'up{job="a"}': [[{}, 7]], 'up{job="b"}': [[{}, 8]] });
    const variable = { name: 'job', type: 'custom', query: 'a,b' };
    const panel = grafana.panel('table', { expr: 'up{job="$job"}', instant: true });
    const model = grafana.dashboard(panel, [variable], { refresh: '30s' });
    const { clock, view } = share(model, { PROMETHEUS_URL: server.url });
    clock.advance(31_000);
    await settle();

    const viewers = [];
    for (let count = 0; count < 4; count++) {
      clock.advance(1300);
      viewers.push(view());
      await viewers[count].sees(/ 7\b/);
    }
    for (const viewer of viewers.slice(2)) await viewer.pick('v', 'b');
    await viewers[3].sees(/ 8\b/);
    await viewers[0].sees(/job a.* 7\b/s);
    expect(server.queries()).toEqual(['up{job="a"}', 'up{job="b"}']);

    clock.advance(30_000);
    await eventually(() =>
      expect(server.queries().slice(2).sort()).toEqual(['up{job="a"}', 'up{job="b"}']),
    );
  });
});

describe('each viewer', () => {
  test('has their own page, range and variables, and keeps them through a reload', async () => {
    const page = (title) => ({ type: 'text', title, source: { command: `echo in ${title}` } });
    const model = { version: 1, variables: { v: { options: ['x', 'y'] } }, from: 'now-1h' };
    const { view, reload } = share({ ...model, pages: [page('One'), page('Two')] });
    const [first, second] = [view(), view()];
    await first.pick('ctrl+p', 'Two');
    await first.pick('t', 'last 6h');
    await first.pick('v', 'y');

    reload({ ...model, title: 'Renamed', pages: [page('One'), page('Two')] });
    await first.sees(/v y.*in Two.*Renamed.*last 6h/s);
    await second.sees(/v x.*in One.*Renamed.*last 1h/s);
  });

  test('leaves nothing running by picking, or by going', async () => {
    const { server, viewer, clock } = await typing('up{job="$v"}');
    const pollsAfter = async (ms) => {
      await eventually(() => expect(server.asked.at(-1)).toHaveProperty('isCancelled'));
      const before = server.asked.length;
      await eventually(() => {
        clock.advance(ms);
        expect(server.asked.length).toBeGreaterThan(before + 8);
      });
      return new Set(server.queries().slice(-4));
    };

    for (let count = 0; count <= 30; count++) await viewer.pick('v', `job${count}`);
    expect(await pollsAfter(500)).toEqual(new Set(['up{job="1"}', 'up{job="job30"}']));
    viewer.app.exit();
    expect(await pollsAfter(500)).toEqual(new Set(['up{job="1"}']));
  });

  test('whose app throws as data comes is ended alone', async () => {
    const server = await prometheus(() => [[{}, 5]]);
    const source = { prometheus: 'up', url: server.url };
    const { view } = share(board({ type: 'table', source }));
    const [broken, sound] = [view(), view()];
    broken.app.root.content.children[0].controller.update = () => {
      throw new Error('broken');
    };

    await expect(broken.ended).rejects.toThrow('broken');
    await sound.sees(/ 5\b/);
    expect(sound.text()).not.toContain('broken');
  });

  test('is ended when the dashboard stops, and none comes after', async () => {
    const { shared, view } = share(board({ type: 'text', source: { command: 'echo' } }));
    const { app } = view();
    shared.stop();

    expect(app.running).toBe(false);
    expect(view).toThrow('The shared dashboard has stopped.');
  });
});

describe('what a viewer types', () => {
  test.each([
    ['up{job="$v"}', '"} or secret{a="', 'up{job="\\"} or secret{a=\\""}'],
    [`up{job="\${v:raw}"}`, '\\"', 'up{job="\\\\\\""}'],
    ['rate(up[$v])', '1h30m', 'rate(up[1h30m])'],
    ['up > $v', '0.5', 'up > 0.5'],
  ])('stays a value in %s', async (query, typed, sent) => {
    const { server, viewer } = await typing(query);
    await viewer.pick('v', typed);
    await eventually(() => expect(server.queries().at(-1)).toBe(sent));
  });

  test.each([
    ['up > $v', '1 or secret'],
    ['up > $v', `${'1'.repeat(900)}x`],
    ['up{job=`$v`}', '`} or secret{a=`'],
  ])('is refused in %s', async (query, typed) => {
    const { server, viewer } = await typing(query);
    await viewer.pick('v', typed);

    await viewer.sees(/it\s+would\s+change\s+the\s+query/);
    expect(new Set(server.queries())).toEqual(new Set([query.replace('$v', '1')]));
  });

  test("cannot open a built-in variable that swallows its string's end", async () => {
    const server = await grafana.prometheus();
    const panel = grafana.panel('stat', 'up{job="$v"}');
    const model = grafana.dashboard(panel, [{ name: 'v', type: 'textbox', query: 'a' }]);
    await share(model, { PROMETHEUS_URL: server.url }).view().pick('v', `\${__from:`);

    await eventually(() => expect(server.queries().at(-1)).toBe(`up{job="\${__from:"}`));
  });

  test('is forgotten when a reload makes its variable another kind', async () => {
    const server = await grafana.prometheus();
    const model = (type) =>
      grafana.dashboard(grafana.panel('stat', 'up > $v'), [
        { name: 'v', type, query: '1', current: { value: '2' }, datasource: { type: 'loki' } },
      ]);
    const { view, reload } = share(model('textbox'), { PROMETHEUS_URL: server.url });
    const viewer = view();
    await viewer.pick('v', '1 or secret');
    await viewer.sees(/would\s+change/);

    reload(model('query'));
    await viewer.sees('v 2');
    expect(server.queries().join()).not.toContain('secret');
  });

  test('reaches no command, as a variable or as a title', async () => {
    const alerts = { above: 0, repeat: true, command: 'echo "alert $v $ALERT_PANEL" >> got' };
    const source = { command: 'echo "source $v" >> got; echo 1' };
    const model = board(
      { type: 'stat', title: 'Of $v', source, alerts },
      { variables: { v: { text: 'mine' } } },
    );
    const { view, clock, file } = share(model);
    const viewer = view();
    await viewer.pick('v', 'typed');
    await viewer.sees('Of typed');

    const got = await eventually(() => {
      clock.advance(200);
      const lines = readFileSync(file('got'), 'utf8').trimEnd().split('\n');
      expect(lines.length).toBeGreaterThan(5);
      return lines;
    });
    expect(new Set(got.map((line) => line.trim()))).toEqual(new Set(['source', 'alert  Of mine']));
  });
});

describe("a failure's cause goes to the log once, and viewers get its gist", () => {
  const stat = (source, rest) => board({ type: 'stat', title: 'Queue', source, ...rest });
  const answering = (status, body) => serve((_, response) => response.writeHead(status).end(body));

  test.each([
    ['a command', () => stat({ command: 'echo "bad $KEY" >&2; exit 3' }), 'Exit status 3.'],
    ['output with no number', () => stat({ command: 'echo "$KEY"' }), 'The source failed.'],
    ['a file', () => stat({ file: 'hunter/gone' }), 'The source failed.'],
    ['a URL', async () => stat({ url: await answering(500, 'hunter') }), 'HTTP 500.'],
    [
      "an alert's command",
      () =>
        stat({ command: 'echo 9' }, { alerts: { above: 1, command: 'echo "$KEY" >&2; false' } }),
      "An alert's command",
    ],
    [
      "a variable's options",
      async () => {
        const variables = {
          v: { prometheus: 'label_values(up, job)' },
          PROMETHEUS_URL: await answering(403, 'hunter'),
        };
        return { ...stat({ prometheus: 'up{job="$v"}' }), variables };
      },
      'HTTP 403.',
    ],
  ])('for %s', async (_, make, gist) => {
    const { view, logged } = share(await make(), { KEY: 'hunter' });
    const [viewer] = [view(), view()];
    await viewer.sees(gist);
    expect(viewer.text()).not.toContain('hunter');

    await viewer.pick('i', '');
    expect(viewer.text()).toContain('Inspect Queue');
    expect(viewer.text()).not.toContain('hunter');
    expect(logged).toEqual([expect.stringMatching(/^(Queue|The variable v): .*hunter/)]);
  });
});
