// Opens a Grafana dashboard on 24 hours of data in a real Prometheus, beside a plain script that only
// fetches and parses the same queries. Then refreshes it, and checks that its memory levels off.
// Usage: node bench/grafana.mjs [REFRESHES] [DASHBOARD]
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launch } from 'mullion/testing';
import { hostSeries, startPrometheus } from './prometheus.mjs';
import { judge, median } from './verdict.mjs';

const execute = promisify(execFile);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const REFRESHES = Number(process.argv[2] ?? 1000);
const DASHBOARD = process.argv[3] ?? here('../examples/dashboards/grafana-host.json');
const RUNS = 9;
const [END, DAY] = [Date.UTC(2025, 0, 2), 86_400_000];

const REPORT = `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Two ways to write the plain script. `fetch` is the shorter, and `node:http` the quicker to load. */
const CLIENTS = {
  fetch: `const ask = async (path) => (await fetch(process.env.PROMETHEUS_URL + path)).json();`,
  'node:http': `
    import { get } from 'node:http';
    const ask = (path) => new Promise((resolve) => get(process.env.PROMETHEUS_URL + path, (reply) => {
      const chunks = [];
      reply.on('data', (chunk) => chunks.push(chunk));
      reply.on('end', () => resolve(JSON.parse(Buffer.concat(chunks))));
    }));`,
};

/** The options of variables come first, one after another. The rest go six at a time. */
const PLAIN = `
  const paths = process.argv.slice(1);
  while (paths[0].includes('/label/')) await ask(paths.shift());
  await Promise.all(Array.from({ length: 6 }, async () => {
    while (paths.length > 0) await ask(paths.shift());
  }));`;

async function measure(url, args) {
  const env = { ...process.env, PROMETHEUS_URL: url, COLUMNS: '200', LINES: '50' };
  const preload = ['--import', `data:text/javascript,${REPORT}`];
  const start = performance.now();
  const { stderr } = await execute(process.execPath, [...preload, ...args], {
    env,
    cwd: here('.'),
  });

  const { userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1));
  const cpu = (userCPUTime + systemCPUTime) / 1000;
  return { time: performance.now() - start, cpu };
}

/** Stands before the server, notes what is asked, and answers a query that it has seen from memory. */
async function startRecorder(url) {
  const paths = [];
  const answers = new Map();
  const server = createServer(async (request, response) => {
    const key = request.url.replace(/\b(start|end|time)=[\d.]+/g, '');
    paths.push(request.url);
    if (!answers.has(key))
      answers.set(
        key,
        fetch(url + request.url).then((reply) => reply.text()),
      );
    response.end(await answers.get(key));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, paths, url: `http://127.0.0.1:${server.address().port}` };
}

/** The command's resident megabytes after each refresh, in a real terminal. */
async function refreshing(recorder, args, queries) {
  const env = { PROMETHEUS_URL: recorder.url };
  recorder.paths.length = 0;
  const term = await launch(process.execPath, { args, env, width: 200, height: 50 });
  const sizes = [];
  try {
    for (let round = 0; round <= REFRESHES; round++) {
      const deadline = performance.now() + 30_000;
      while (recorder.paths.filter(isQuery).length < queries) {
        if (performance.now() > deadline) throw new Error(`Refresh ${round} was never asked for.`);
        await setTimeout(10);
      }
      // The answers are read and drawn meanwhile. A refresh waits for the one before it in any case.
      await setTimeout(50);
      const { stdout } = await execute('ps', ['-o', 'rss=', '-p', String(term.pid)]);
      sizes.push((Number(stdout) * 1024) / 1e6);

      recorder.paths.length = 0;
      await term.press('r');
    }
  } finally {
    await term.close();
  }
  return sizes;
}

const isQuery = (path) => path.includes('/query');
const script = (code, ...args) => ['--input-type=module', '-e', code, ...args];

const prometheus = await startPrometheus(hostSeries(), END - DAY - 600_000, END);
const recorder = await startRecorder(prometheus.url);
try {
  const ours = [
    here('../dist/cli.js'),
    'run',
    DASHBOARD,
    '--once',
    '--from',
    `${END - DAY}`,
    '--to',
    `${END}`,
  ];
  await measure(recorder.url, ours);
  const plain = Object.values(CLIENTS).map((client) => script(client + PLAIN, ...recorder.paths));
  console.log(`${recorder.paths.length} requests for the first screen, at 200x50`);

  const sides = [ours, ...plain].map((args) => ({ args, runs: [] }));
  for (let run = 0; run < RUNS; run++) {
    for (const { args, runs } of sides) runs.push(await measure(prometheus.url, args));
  }
  for (const [key, limit] of Object.entries({ time: 2, cpu: 3 })) {
    const [mine, ...theirs] = sides.map(({ runs }) => median(runs.map((each) => each[key])));
    for (const [index, client] of Object.keys(CLIENTS).entries()) {
      const detail = `${mine.toFixed(0)} ms and ${theirs[index].toFixed(0)} ms`;
      judge(`${key}, over ${client}'s`, mine / theirs[index], limit, detail);
    }
  }

  const running = ours.filter((each) => each !== '--once');
  const sizes = await refreshing(recorder, running, recorder.paths.filter(isQuery).length);
  const quarter = Math.ceil(sizes.length / 4);
  const [early, late] = [sizes.slice(quarter, 2 * quarter), sizes.slice(-quarter)].map(median);
  judge('most memory, MB', Math.max(...sizes), 150, `over ${REFRESHES} refreshes`);
  judge(
    'last quarter, over second',
    late / early,
    1.05,
    `${late.toFixed(0)} MB and ${early.toFixed(0)} MB`,
  );
} finally {
  recorder.server.close();
  await prometheus.stop();
}
