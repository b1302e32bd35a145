import { App, ManualClock, MemoryDevice, type Widget } from '@mullion/core';
import { onTestFinished } from 'vitest';

const KEYS: Record<string, string> = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageup: '\x1b[5~',
  pagedown: '\x1b[6~',
  'ctrl+pageup': '\x1b[5;5~',
  'ctrl+pagedown': '\x1b[6;5~',
  enter: '\r',
  tab: '\t',
  space: ' ',
  escape: '\x1b',
};

export const NO_COLOR = { TERM: 'xterm-256color', NO_COLOR: '1' };

/** Runs a widget in an app in memory, for the length of a test. What it throws fails the test. */
export function show(root: Widget, width: number, height: number, env?: Record<string, string>) {
  const device = new MemoryDevice({ width, height, env });
  const app = new App({ root, device, clock: new ManualClock() });
  const ended = app.run();
  onTestFinished(() => {
    app.exit();
    return ended;
  });

  function send(input: string) {
    device.send(input);
    app.flush();
  }

  function mouse(button: number, x: number, y: number, final = 'M') {
    send(`\x1b[<${button};${x + 1};${y + 1}${final}`);
  }

  return {
    app,
    lines() {
      app.flush();
      return app.screen.lines();
    },
    cell(x: number, y: number) {
      app.flush();
      return app.screen.cell(x, y);
    },
    press(...keys: string[]) {
      for (const key of keys) send(KEYS[key] ?? key);
    },
    click(x: number, y: number) {
      mouse(0, x, y);
      mouse(0, x, y, 'm');
    },
    drag(from: [number, number], to: [number, number]) {
      mouse(0, ...from);
      mouse(32, ...to);
      mouse(0, ...to, 'm');
    },
    wheel(x: number, y: number, steps: number) {
      for (let step = 0; step < Math.abs(steps); step++) mouse(steps > 0 ? 65 : 64, x, y);
    },
    resize(newWidth: number, newHeight: number) {
      device.resize({ width: newWidth, height: newHeight });
      app.flush();
    },
  };
}
