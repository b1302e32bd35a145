import { onTestFinished } from 'vitest';
import { App, ManualClock, MemoryDevice } from '../src/index.ts';

/** Runs a widget in memory until the test ends. Reading the screen paints what is pending. */
export function start(root, { width = 20, height = 5, env, ...options } = {}) {
  const writes = [];
  const clock = new ManualClock();
  const device = new MemoryDevice({ width, height, env, output: (text) => writes.push(text) });
  const app = new App({ root, device, clock, maxFps: Infinity, ...options });
  const done = app.run();
  onTestFinished(() => app.exit());

  const mouse = (code, x, y, final = 'M') => device.send(`\x1b[<${code};${x + 1};${y + 1}${final}`);
  return {
    app,
    device,
    clock,
    done,
    writes,
    mouse,
    send(input) {
      device.send(input);
      app.flush();
    },
    click(x, y) {
      mouse(0, x, y);
      mouse(0, x, y, 'm');
    },
    lines() {
      app.flush();
      return app.screen.lines();
    },
    cell(x, y) {
      app.flush();
      return app.screen.cell(x, y);
    },
    /** What the terminal is sent for a change. */
    sentFor(change) {
      app.flush();
      writes.length = 0;
      change();
      app.flush();
      return writes.join('');
    },
  };
}

export const turn = () => new Promise((resolve) => setImmediate(resolve));
