// A server and its viewers, for the benchmarks of `serve`. MULLION_CLI names another build to run.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = process.env.MULLION_CLI ?? here('../dist/cli.js');
const KEYS = 40;

export const HOST_EXAMPLE = here('../examples/dashboards/host.yaml');

/** Answers each message with the server's megabytes, after a collection. */
const PROBE = `process.on('message', () => {
  gc();
  gc();
  const { rss, heapUsed, external } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  process.send({ resident: rss / 1e6, live: (heapUsed + external) / 1e6, cpu: (user + system) / 1000 });
})`;

export async function startServer(file, prometheusUrl) {
  const args = ['serve', file, '--port', '0'];
  const child = fork(CLI, args, {
    execArgv: ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(PROBE)}`],
    env: { ...process.env, PROMETHEUS_URL: prometheusUrl },
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  const [greeting] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) });

  async function usage() {
    child.send('');
    return (await once(child, 'message'))[0];
  }
  return { child, usage, url: new URL(/http:\S+/.exec(greeting)[0]) };
}

/** Does what the page does, at 200x50. Resolves when charts have been drawn. */
export async function join({ host, search, origin }) {
  const socket = new WebSocket(`ws://${host}/socket${search}&width=200&height=50`, { origin });
  const receives = (pattern) =>
    new Promise((resolve, reject) => {
      const closed = (_, reason) => reject(new Error(`A viewer was ended: ${reason}`));
      socket.on('close', closed).on('message', function check(bytes) {
        if (!pattern.test(bytes)) return;
        socket.off('message', check).off('close', closed);
        resolve();
      });
    });

  socket.on('message', ({ length }) => {
    if (length > 0) socket.send(JSON.stringify({ type: 'taken', bytes: length }));
  });
  await receives(/[⠁-⣿]/);

  const press = (key) => socket.send(Buffer.from(key));
  return {
    socket,
    press,
    receives,
    async leave() {
      socket.resume();
      press('q');
      await once(socket, 'close');
    },
  };
}

/** The milliseconds from `p` to the frame that says so, for each of some presses. */
export async function keyTimes(viewer) {
  const times = [];
  for (let count = 0; count < KEYS; count++) {
    await setTimeout(20);
    const start = performance.now();
    viewer.press('p');
    await viewer.receives(/paused/);
    times.push(performance.now() - start);

    await setTimeout(20);
    viewer.press('p');
    // Or else, on a busy machine, this press and the next make one frame that changes nothing.
    await viewer.receives(/./s);
  }
  return times;
}
