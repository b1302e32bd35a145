import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Box, ManualClock, MemoryDevice, Widget } from '@mullion/core';
import { fromFunction } from '@mullion/sources/source/function.ts';
import { type Attempt, type Sample, Source } from '@mullion/sources/source/source.ts';
import { onTestFinished, vi } from 'vitest';
import { type DashboardFile, loadDashboard } from '../src/board/load.ts';

/** Retries until a real process, file or server has done its part. */
export function eventually<Result>(assertion: () => Result) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 5 });
}

/** Runs an app in memory, on a clock that the test moves, for the length of the test. */
export function run(
  subject: Widget | DashboardFile = new Box(),
  { width = 60, height = 10, now = 0, env = undefined } = {},
) {
  const clock = new ManualClock({ now });
  let written = '';
  const device = new MemoryDevice({ width, height, env, output: (text) => (written += text) });
  const app =
    subject instanceof Widget
      ? new App({ root: subject, device, clock })
      : subject.createApp({ device, clock });
  const ended = app.run();
  onTestFinished(() => {
    app.exit();
    return ended;
  });

  const settle = () => new Promise((resolve) => setImmediate(resolve));

  return {
    app,
    clock,
    written: () => written,
    text() {
      app.flush();
      return app.screen.lines().join('\n');
    },
    press(...keys: string[]) {
      for (const key of keys) app.press(key);
    },
    /** Moves the clock from timer to timer, and lets promises settle at each. */
    async advance(ms: number) {
      const end = clock.now() + ms;
      await settle();
      do {
        clock.advance(Math.min(end - clock.now(), clock.untilNext() ?? Infinity));
        await settle();
      } while (clock.now() < end);
    },
  };
}

/** Starts a source, and keeps all that it reports. */
export function listen<Value>(source: Source<Value>, now = 0) {
  const running = run(undefined, { now });
  const samples: Sample<Value>[] = [];
  const values: Value[] = [];
  const failures: string[] = [];
  source.on('sample', (sample) => samples.push(sample) && values.push(sample.value));
  source.on('failure', ({ message }) => failures.push(message));
  const stop = source.start(running.app);

  /** Keeps the clock going, in steps, until an assertion holds. */
  function until(assertion: () => void, step = source.interval) {
    return eventually(() => {
      try {
        assertion();
      } catch (error) {
        running.clock.advance(step);
        throw error;
      }
    });
  }
  return { ...running, samples, values, failures, stop, until };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a dashboard file in a folder of its own. */
export function save(content: string | Buffer) {
  const path = join(scratchFolder(), 'dashboard.yaml');
  writeFileSync(path, content);
  return path;
}

/** The report of each panel of a file, by its title. */
export async function sample(content: string | Buffer, variables = {}) {
  const { panels } = await loadDashboard(save(content), { variables }).sampleOnce();
  return Object.fromEntries(panels.map((panel) => [panel.title, panel]));
}

/** A source of lines that the test writes. */
export function typedLines(timeout = 10_000) {
  let attempt: Attempt<string>;
  const collect = (given: Attempt<string>) => {
    attempt = given;
    return new Promise<void>(() => {});
  };
  const type = (...lines: string[]) =>
    attempt.deliver(lines.map((value) => ({ time: attempt.app.clock.now(), value })));
  return { source: new Source({ kind: 'lines', collect }, { timeout }), type };
}

/** A polled source that gives these, one a second, and then the last again. It throws an `Error`. */
export function scripted(...samples: unknown[]) {
  return fromFunction(() => {
    const next = samples.length > 1 ? samples.shift() : samples[0];
    if (next instanceof Error) throw next;
    return next;
  });
}

/** A server on loopback. Resolves with its URL. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A process that has ended may stay listed, in a container where nothing collects it. */
export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
