// How the cost of a panel grows with its data, from a server's answer to the screen.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { App, MemoryDevice } from 'mullion';
import { fromFunction, fromPrometheus, Panel } from 'mullion/dashboard';
import { BarChart, LineChart, Table } from 'mullion/widgets';
import { range } from './scenes.mjs';
import { verdict } from './verdict.mjs';

const LIMIT = 12;
const ROUNDS = 7;

/** For the query `1000`, that many series. */
const answers = new Map();
const server = createServer((request, response) => {
  const count = Number.parseInt(new URL(request.url, 'http://bench').searchParams.get('query'), 10);
  const series = (n) => ({
    metric: { pod: `web-${(n * 7919) % count}`, zone: `z${n % 3}` },
    value: [1, `${(n * 31) % 977}`],
  });
  if (!answers.has(count)) {
    answers.set(
      count,
      JSON.stringify({
        status: 'success',
        data: { resultType: 'vector', result: range(count).map(series) },
      }),
    );
  }
  response.end(answers.get(count));
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const url = `http://127.0.0.1:${server.address().port}`;
const query = (count, label) =>
  fromPrometheus(`${count} ${label}`, { url, range: 0 }).select({ label });

/** The CPU from starting a panel to its first frame with data, in milliseconds. */
async function costOf(options) {
  const before = process.cpuUsage();
  const panel = new Panel(options);
  const app = new App({ root: panel, device: new MemoryDevice({ width: 160, height: 46 }) });
  const ended = app.run();
  while (panel.describe().value !== 'ok')
    await new Promise((resolve) => panel.once('change', resolve));
  app.flush();

  const { user, system } = process.cpuUsage(before);
  app.exit();
  await ended;
  return (user + system) / 1000;
}

const CASES = {
  'a table that joins three queries of so many series': [
    1000,
    (count) => ({
      widget: new Table({ sort: { key: 'b' } }),
      source: ['a', 'b', 'c'].map((label) => query(count, label)),
    }),
  ],
  'the 10 highest bars of so many series, with an alert on each': [
    1000,
    (count) => ({
      widget: new BarChart(),
      source: query(count, 'a'),
      limit: 10,
      alerts: [{ above: 1000 }],
    }),
  ],
  'a chart of a CSV text of so many rows': [
    5000,
    (count) => {
      const text = [
        'time,a,b',
        ...range(count).map((n) => `${1_700_000_000 + n},${n % 97},${n % 89}`),
      ].join('\n');
      return { widget: new LineChart(), source: fromFunction(() => text) };
    },
  ],
};

for (const [name, [small, optionsFor]] of Object.entries(CASES)) {
  const costs = [Infinity, Infinity];
  for (const _ of range(ROUNDS)) {
    for (const [index, count] of [small, 10 * small].entries()) {
      costs[index] = Math.min(costs[index], await costOf(optionsFor(count)));
    }
  }

  const ratio = costs[1] / costs[0];
  const figures = costs
    .map((ms, index) => `${small * 10 ** index}: ${ms.toFixed(1)} ms`)
    .join(', ');
  console.log(`${name}. ${figures}: ${verdict(ratio, LIMIT)}`);
}
server.closeAllConnections();
server.close();
