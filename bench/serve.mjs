// Serves the host example, over a real Prometheus, to 50 viewers and then to 1,000 who come and go.
// Usage: node bench/serve.mjs [SECONDS], for each count of the requests
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { hostSeries, startPrometheus } from './prometheus.mjs';
import { HOST_EXAMPLE, join, keyTimes, startServer } from './serve-clients.mjs';
import { judge, median } from './verdict.mjs';

const COUNTED = 1000 * Number(process.argv[2] ?? 60);
const [VIEWERS, PASSERS, ROUNDS] = [50, 1000, 5];

async function startCounter(url) {
  const server = createServer(async (request, response) => {
    counter.requests++;
    response.end(await (await fetch(url + request.url)).text());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const counter = { server, requests: 0, url: `http://127.0.0.1:${server.address().port}` };
  return counter;
}

const joinMany = (url, length) => Promise.all(Array.from({ length }, () => join(url)));
const leaveAll = (viewers) => Promise.all(viewers.map((viewer) => viewer.leave()));

/** It stops reading, and zooms until more has been drawn for it than is sent ahead. */
async function stalledViewer(url) {
  const viewer = await join(url);
  viewer.socket.pause();
  for (let count = 0; count < 30; count++) {
    viewer.press('z');
    await setTimeout(20);
  }

  return {
    async leave() {
      let unread = 0;
      viewer.socket.on('message', ({ length }) => (unread += length));
      await viewer.leave();
      if (unread < 32 * 1024) throw new Error('The stalled viewer never filled its window.');
    },
  };
}

async function measure({ url, usage }, counter) {
  /** The requests and the share of a core over a fixed time, which starts with an action. */
  async function counted(action) {
    const [before, over] = [counter.requests, setTimeout(COUNTED)];
    const result = await action();
    const [start, { cpu }] = [performance.now(), await usage()];
    await over;
    const requests = counter.requests - before;
    const after = await usage();
    return { ...after, requests, result, load: (after.cpu - cpu) / (performance.now() - start) };
  }

  const first = await join(url);
  // Between two polls, so that neither count starts in the middle of one.
  await setTimeout(2500);
  const one = await counted(() => {});
  const all = await counted(() => joinMany(url, VIEWERS - 1));
  const each = (key) => (all[key] - one[key]) / (VIEWERS - 1);
  const both = (key) => `${all[key].toFixed(0)} and ${one[key].toFixed(0)}`;

  judge(`requests, ${VIEWERS} viewers over 1`, all.requests / one.requests, 1, both('requests'));
  judge('MB for a further viewer', each('resident'), 5, `resident: ${both('resident')}`);
  judge('', each('live'), 5, `live: ${both('live')}`);
  console.log(`CPU: ${[all, one].map(({ load }) => `${(100 * load).toFixed(1)}%`).join(' and ')}`);

  const crowded = median(await keyTimes(first));
  await leaveAll(all.result);
  const [alone, beside] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    alone.push(...(await keyTimes(first)));
    const stalled = await stalledViewer(url);
    beside.push(...(await keyTimes(first)));
    await stalled.leave();
  }
  const [slow, quick] = [beside, alone].map(median);
  const detail = `${slow.toFixed(2)} ms and ${quick.toFixed(2)} ms; among ${VIEWERS}, ${crowded.toFixed(2)} ms`;
  judge('key, beside a stalled viewer', slow / quick, 2, detail);

  const before = await usage();
  for (let count = 0; count < PASSERS; count += 10) await leaveAll(await joinMany(url, 10));
  // V8 gives pages back to the system only at a later collection.
  await usage();
  await setTimeout(10_000);
  const after = await usage();
  for (const key of ['live', 'resident']) {
    const sizes = `${key}: ${after[key].toFixed(1)} MB and ${before[key].toFixed(1)} MB; at first ${one[key].toFixed(1)} MB`;
    judge(`memory after ${PASSERS} viewers`, after[key] / before[key], 1.1, sizes);
  }
  await first.leave();
}

const prometheus = await startPrometheus(
  hostSeries(),
  Date.now() - 1_800_000,
  Date.now() + 1_800_000,
);
const counter = await startCounter(prometheus.url);
let server;
try {
  server = await startServer(HOST_EXAMPLE, counter.url);
  await measure(server, counter);
} finally {
  if (server?.child.kill()) await once(server.child, 'exit');
  counter.server.close();
  await prometheus.stop();
}
