// What a real server cannot be made to do at will. tests/dashboard-prometheus.test.ts has a real one.
import { LineChart } from '@mullion/widgets';
import { expect, test } from 'vitest';
import { fromPrometheus, Panel } from '../src/index.ts';
import { eventually, listen, run, serve } from './running.ts';

const NOW = 1_000_000;

/** Answers as a server whose clock says 5000 s, and whose one series has each time as its value. */
function answer({ url }, response) {
  const { pathname, searchParams } = new URL(url, 'http://mock');
  const [start, end, step] = ['start', 'end', 'step'].map((name) => +searchParams.get(name));
  const point = (time) => [time, `${time}`];
  const values = Array.from({ length: (end - start) / step + 1 }, (_, n) =>
    point(start + n * step),
  );

  const data = pathname.endsWith('range')
    ? { resultType: 'matrix', result: [{ metric: { job: 'db' }, values }] }
    : { resultType: 'vector', result: [{ metric: { job: 'db' }, value: point(5000) }] };
  response.end(JSON.stringify({ status: 'success', data }));
}

test('the past is moved to our clock, and raises no alert', async () => {
  const source = fromPrometheus('up', { url: await serve(answer), range: 2000 });
  const panel = new Panel({ widget: new LineChart(), source, alerts: [{ below: 5000 }] });
  const fired = [];
  panel.on('alert', (event) => fired.push(event));
  run(panel, { now: NOW });

  await eventually(() => expect(panel.report().status).toBe('ok'));
  expect(panel.widget.series[0].values.toArray()).toEqual([
    { time: NOW - 2000, value: 4998 },
    { time: NOW - 1000, value: 4999 },
    { time: NOW, value: 5000 },
  ]);
  expect(fired).toEqual([]);
});

test('a server that was down at the start fills the past when it comes up', async () => {
  let isUp = false;
  const url = await serve((request, response) =>
    isUp ? answer(request, response) : response.writeHead(503).end(),
  );
  const source = fromPrometheus('up', { url, range: 3000 });
  const panel = new Panel({ widget: new LineChart(), source });
  const { advance } = run(panel, { now: NOW });
  await eventually(() => expect(panel.report().error).toMatch('HTTP 503'));

  isUp = true;
  await advance(1000);
  await eventually(() => expect(panel.report().status).toBe('ok'));
  const points = panel.widget.series[0].values.toArray();
  expect(points.map(({ time }) => time - NOW)).toEqual([-2000, -1000, 0, 1000]);
});

test('a range that is refused does not keep the present from showing', async () => {
  const url = await serve((request, response) =>
    request.url.includes('range') ? response.writeHead(422).end() : answer(request, response),
  );
  const { samples } = listen(fromPrometheus('up', { url }));

  await eventually(() =>
    expect(samples).toMatchObject([{ value: { db: 5000 }, note: 'no history' }]),
  );
});

test.each([
  [{ PROMETHEUS_TOKEN: 't0ken' }, 'Bearer t0ken'],
  [{ PROMETHEUS_USERNAME: 'user', PROMETHEUS_PASSWORD: 'word' }, `Basic ${btoa('user:word')}`],
])("%j goes to the environment's server, and to no other", async (secrets, header) => {
  const heard = {};
  const url = await serve((request, response) => {
    heard[request.url.split('/')[1]] = request.headers.authorization ?? 'nothing';
    answer(request, response);
  });
  const env = { ...secrets, PROMETHEUS_URL: `${url}/own/` };
  listen(fromPrometheus('up', { env }));
  listen(fromPrometheus('up', { env, url: `${url}/other` }));

  await eventually(() => expect(heard).toEqual({ own: header, other: 'nothing' }));
});

test('an answer from something else is told apart', async () => {
  const url = await serve((_, response) => response.end('<h1>Sign in</h1>'));
  const { failures } = listen(fromPrometheus('up', { url }));

  await eventually(() => expect(failures[0]).toMatch("'<h1>Sign in</h1>', which is not from Prom"));
});
