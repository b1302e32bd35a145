// A real Prometheus on loopback, loaded with made-up series.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const SCRAPE_SECONDS = 15;
const GIB = 2 ** 30;

/** Between 0 and 1: a daily swell, with quicker ripples on it. */
function wave(time, seed) {
  const swell = Math.sin(time / 13_751 + seed);
  return 0.5 + 0.3 * swell + 0.15 * Math.sin(time / 611 + 3 * seed) + 0.05 * Math.sin(time / 47);
}

function counter(rate) {
  let total = 0;
  return (time) => {
    total += rate(time) * SCRAPE_SECONDS;
    return total;
  };
}

/** What node_exporter might say of one machine, as `[selector, value by time and end]`. */
export function hostSeries() {
  const all = [];
  const add = (name, labels, value) =>
    all.push([`node_${name}{${['instance="web-1:9100"', 'job="node"', ...labels]}}`, value]);

  const modes = Object.entries({
    user: 0.5,
    system: 0.2,
    iowait: 0.1,
    irq: 0.02,
    softirq: 0.05,
    nice: 0.03,
    steal: 0.01,
  });
  for (let cpu = 0; cpu < 8; cpu++) {
    const rates = modes.map(([mode, most], at) => [
      mode,
      (time) => most * wave(time, at + cpu / 9),
    ]);
    const idle = (time) => rates.reduce((rest, [, rate]) => rest - rate(time), 1);
    for (const [mode, rate] of [...rates, ['idle', idle]]) {
      add('cpu_seconds_total', [`cpu="${cpu}"`, `mode="${mode}"`], counter(rate));
    }
  }

  add('uname_info', ['nodename="web-1"'], () => 1);
  add('boot_time_seconds', [], (_, end) => end - 40 * 86_400);
  add('time_seconds', [], (time) => time);
  add('load1', [], (time) => 6 * wave(time, 1));
  add('memory_MemTotal_bytes', [], () => 16 * GIB);
  for (const [name, most] of Object.entries({
    MemAvailable: 12,
    MemFree: 4,
    Cached: 7,
    Buffers: 1,
  })) {
    add(`memory_${name}_bytes`, [], (time) => Math.round(most * GIB * wave(time, 2)));
  }

  for (const [at, mount] of ['/', '/var', '/home'].entries()) {
    const [labels, size] = [[`mountpoint="${mount}"`], 100e9 * (at + 1)];
    add('filesystem_size_bytes', labels, () => size);
    for (const name of ['avail', 'free']) {
      add(`filesystem_${name}_bytes`, labels, (time) => Math.round(size * wave(time / 50, 2 * at)));
    }

    for (const [seed, way] of ['receive', 'transmit'].entries()) {
      const rate = (time) => 4e6 * wave(time, at + 4 * seed);
      add(`network_${way}_bytes_total`, [`device="eth${at}"`], counter(rate));
    }
  }
  return all;
}

export async function freeAddress() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return `127.0.0.1:${port}`;
}

/** It has the series between two times, in milliseconds. Resolves with its `url` and a `stop`. */
export async function startPrometheus(series, from, to) {
  const cwd = mkdtempSync(join(tmpdir(), 'mullion-'));
  const end = Math.floor(to / 1000);
  const count = Math.floor((to - from) / 1000 / SCRAPE_SECONDS);
  const times = Array.from({ length: count + 1 }, (_, at) => end - (count - at) * SCRAPE_SECONDS);

  for (const [selector, value] of series) {
    const lines = times.map((time) => `${selector} ${value(time, end)} ${time}\n`);
    appendFileSync(join(cwd, 'series'), lines.join(''));
  }
  appendFileSync(join(cwd, 'series'), '# EOF\n');
  writeFileSync(join(cwd, 'prometheus.yml'), '{}');
  const load = 'tsdb create-blocks-from openmetrics -q --max-block-duration=72h series data';
  execFileSync('promtool', load.split(' '), { cwd });

  const address = await freeAddress();
  const flags = ['--config.file=prometheus.yml', '--storage.tsdb.path=data'];
  const server = spawn('prometheus', [...flags, `--web.listen-address=${address}`], {
    cwd,
    stdio: 'ignore',
  });
  const stop = async () => {
    if (server.kill('SIGKILL')) await once(server, 'exit');
    rmSync(cwd, { recursive: true, force: true });
  };

  const url = `http://${address}`;
  while (!(await fetch(`${url}/-/ready`).catch(() => ({}))).ok) {
    if (server.exitCode !== null) throw new Error(`prometheus ended with ${server.exitCode}.`);
    await setTimeout(50);
  }
  return { url, stop };
}
