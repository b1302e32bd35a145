// One viewer's time from a key to the screen, alone and while another does something slow.
// Usage: node bench/serve-fairness.mjs [ROUNDS] [PATTERN], where the pattern picks some of the slow things
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { hostSeries, startPrometheus } from './prometheus.mjs';
import { HOST_EXAMPLE, join, keyTimes, startServer } from './serve-clients.mjs';
import { judge } from './verdict.mjs';

const ROUNDS = Number(process.argv[2] ?? 5);
const KEY_REPEAT_MS = 33;
const SLOW_QUERY_MS = 4000;
const COPIED_BYTES = 600_000;

/** It is the dashboard's last row, on the screen's row 48. */
const LONG_TEXT = `
  - { type: text, height: 3, source: { command: cat long.txt, interval: 1h } }
`;
const CLICK = '\x1b[<0;10;48M\x1b[<0;10;48m';

const repeat = (viewer, input, ms) => {
  const timer = setInterval(() => viewer.press(input), ms);
  return () => clearInterval(timer);
};

/** Each starts something, and returns what stops it. */
const SLOW_THINGS = {
  'a held key': (viewer) => repeat(viewer, 'z', KEY_REPEAT_MS),
  'a held key that queries': (viewer) => repeat(viewer, '<', KEY_REPEAT_MS),
  'a flood of keys': (viewer) => repeat(viewer, 'z'.repeat(255), 100),
  'large copies': async (viewer) => {
    viewer.press(CLICK.repeat(3));
    await viewer.receives({ test: ({ length }) => length > COPIED_BYTES });
    return repeat(viewer, CLICK.repeat(3), 600);
  },
  'slow queries': async (viewer) => {
    for (const keys of ['t', '30d']) await setTimeout(100, viewer.press(keys));
    viewer.press('\r');
    await once(delayer, 'slow', { signal: AbortSignal.timeout(10_000) });
    return () => {};
  },
};

const p95 = (times) => times.toSorted((a, b) => a - b)[Math.floor(0.95 * times.length)];

async function measure(url, start) {
  const viewer = await join(url);
  const [alone, beside] = [[], []];
  await keyTimes(viewer);

  for (let round = 0; round < ROUNDS; round++) {
    alone.push(...(await keyTimes(viewer)));

    const other = await join(url);
    const stop = await start(other);
    beside.push(...(await keyTimes(viewer)));
    stop();
    other.socket.terminate();
    await setTimeout(200);
  }
  await viewer.leave();
  return [beside, alone].map(p95);
}

const folder = mkdtempSync(`${tmpdir()}/mullion-bench-`);
writeFileSync(`${folder}/board.yaml`, readFileSync(HOST_EXAMPLE, 'utf8') + LONG_TEXT);
writeFileSync(`${folder}/long.txt`, 'word '.repeat(COPIED_BYTES / 5));

const prometheus = await startPrometheus(
  hostSeries(),
  Date.now() - 1_800_000,
  Date.now() + 1_800_000,
);
const delayer = createServer(async (request, response) => {
  const { searchParams } = new URL(request.url, prometheus.url);
  if (searchParams.has('step') && searchParams.get('end') - searchParams.get('start') > 86_400) {
    setImmediate(() => delayer.emit('slow'));
    await setTimeout(SLOW_QUERY_MS);
  }
  const answer = await fetch(prometheus.url + request.url).catch(() => undefined);
  response.end(await answer?.text());
});
await once(delayer.listen(0, '127.0.0.1'), 'listening');

try {
  for (const [name, start] of Object.entries(SLOW_THINGS)) {
    if (!name.match(process.argv[3])) continue;

    const file = name === 'large copies' ? `${folder}/board.yaml` : HOST_EXAMPLE;
    const { child, url } = await startServer(file, `http://127.0.0.1:${delayer.address().port}`);
    const [slow, quick] = await measure(url, start).finally(() => child.kill());

    const detail = `95th percentile: ${slow.toFixed(1)} ms and ${quick.toFixed(1)} ms`;
    judge(`beside ${name}`, slow / quick, 3, detail);
  }
} finally {
  delayer.close();
  await prometheus.stop();
  rmSync(folder, { recursive: true });
}
