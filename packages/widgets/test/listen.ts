import { App, ManualClock, MemoryDevice } from '@mullion/core';
import { onTestFinished } from 'vitest';

/** Runs a widget in screen reader mode. `heard` gives the lines that are new since it was last called. */
export function listen(root, options = {}) {
  let text = '';
  const env = { TERM: 'xterm-256color', MULLION_SCREEN_READER: '1' };
  const device = new MemoryDevice({ width: 40, height: 12, env, output: (more) => (text += more) });
  const clock = new ManualClock();
  const app = new App({ root, device, clock, ...options });
  const ended = app.run();
  onTestFinished(() => {
    app.exit();
    return ended;
  });

  function heard() {
    app.flush();
    const lines = text.split('\r\n').filter(Boolean);
    text = '';
    return lines;
  }

  function press(...keys) {
    return keys.flatMap((key) => {
      app.press(key);
      return heard();
    });
  }
  return { app, clock, device, heard, press };
}
