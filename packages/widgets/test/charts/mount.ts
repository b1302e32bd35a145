import { App, ManualClock, MemoryDevice, themes } from '@mullion/core';
import { onTestFinished } from 'vitest';
import { TimeSeries } from '../../src/index.ts';

export const NOON = Date.UTC(2026, 2, 3, 12);

export const TERMINALS = {
  modern: { TERM: 'xterm-256color', COLORTERM: 'truecolor' },
  console: { TERM: 'linux' },
  ascii: { TERM: 'xterm', LANG: 'C' },
  colourless: { TERM: 'xterm-256color', NO_COLOR: '1' },
};

/** Runs a widget in memory. What it throws while drawing fails the test. */
export function mount(root, width, height, env = TERMINALS.modern) {
  const clock = new ManualClock({ now: NOON });
  const device = new MemoryDevice({ width, height, env });
  const app = new App({ root, device, clock, theme: themes.dark });
  const errors = [];

  app.on('error', ({ error }) => errors.push(error));
  app.run();
  onTestFinished(() => app.exit());

  const lines = () => {
    app.flush();
    if (errors.length > 0) throw errors[0];
    return app.screen.lines();
  };
  const send = (input) => {
    device.send(input);
    return lines();
  };

  lines();
  return {
    app,
    clock,
    lines,
    send,
    text: () => lines().join('\n'),
    hover: (x, y) => send(`\x1b[<35;${x + 1};${y + 1}M`),
    cell: (x, y) => lines() && app.screen.cell(x, y),
  };
}

export function show(root, width, height, env) {
  const { app, lines } = mount(root, width, height, env);
  const shown = lines();
  app.exit();
  return shown;
}

/** A series with a point for each value, the last of them at noon. */
export function seriesOf(values, step = 1000, options = {}) {
  const series = new TimeSeries({ capacity: Math.max(1, values.length) + 10, ...options });
  for (const [index, value] of values.entries()) {
    series.append(NOON - (values.length - 1 - index) * step, value);
  }
  return series;
}
