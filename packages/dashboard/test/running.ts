import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Box, ManualClock, MemoryDevice, type Widget } from '@mullion/core';
import { onTestFinished, vi } from 'vitest';
import type { Sample, Source } from '../src/sources/source.ts';

/** Retries until a real process, file or server has done its part. */
export function eventually<Result>(assertion: () => Result) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 5 });
}

/** Runs an app in memory, on a clock that the test moves, for the length of the test. */
export function run(root: Widget = new Box(), { width = 60, height = 10, now = 0 } = {}) {
  const clock = new ManualClock({ now });
  let written = '';
  const device = new MemoryDevice({ width, height, output: (text) => (written += text) });
  const app = new App({ root, device, clock });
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
