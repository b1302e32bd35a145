import { ManualClock, themes } from '@mullion/core';
import { TimeSeries } from '../../src/index.ts';
import { ASCII, NO_COLOR, show } from '../show.ts';

export const NOON = Date.UTC(2026, 2, 3, 12);

export const TERMINALS = {
  modern: { TERM: 'xterm-256color', COLORTERM: 'truecolor' },
  console: { TERM: 'linux' },
  ascii: ASCII,
  colourless: NO_COLOR,
};

/** Shows a chart at noon, in a theme whose colours blend. */
export function mount(root, width, height, env = TERMINALS.modern) {
  return show(root, width, height, env, {
    clock: new ManualClock({ now: NOON }),
    theme: themes.dark,
  });
}

export function drawn(root, width, height, env) {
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
