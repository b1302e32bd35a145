import { App, ManualClock, MemoryDevice } from '@mullion/core';
import { onTestFinished } from 'vitest';

export const NO_COLOR = { TERM: 'xterm-256color', NO_COLOR: '1' };
export const ASCII = { TERM: 'xterm-256color', LANG: 'C' };

const everyPart = (description) => [description, ...description.children.flatMap(everyPart)];

/** Runs a widget in an app in memory, for the length of a test. What it throws fails the test. */
export function show(root, width = 30, height = 8, env = undefined, options = {}) {
  const device = new MemoryDevice({ width, height, env });
  const app = new App({ root, device, clock: new ManualClock(), ...options });
  const ended = app.run();
  onTestFinished(() => {
    app.exit();
    return ended;
  });

  function painted() {
    app.flush();
    return app;
  }
  function type(input) {
    device.send(input);
    app.flush();
  }
  const mouse = (button, x, y, final = 'M') => type(`\x1b[<${button};${x + 1};${y + 1}${final}`);
  const lines = () => painted().screen.lines();
  const cell = (x, y) => painted().screen.cell(x, y);

  function click(x, y) {
    mouse(0, x, y);
    mouse(0, x, y, 'm');
  }

  return {
    app,
    clock: app.clock,
    lines,
    cell,
    type,
    click,
    text: () => lines().join('\n'),
    roles: (role) => everyPart(painted().describe()).filter((each) => each.role === role),
    paste: (text) => type(`\x1b[200~${text}\x1b[201~`),

    /** The text of the cells that are inverted, row after row. */
    inverted() {
      const cells = Array.from({ length: width * height }, (_, index) =>
        cell(index % width, Math.floor(index / width)),
      );
      return cells.map(({ inverse, text }) => (inverse ? text : '')).join('');
    },
    press(...keys) {
      for (const key of keys) painted().press(key);
      app.flush();
    },
    clickOn(text) {
      const y = lines().findLastIndex((line) => line.includes(text));
      if (y < 0) throw new Error(`'${text}' is not on the screen.`);
      click(lines()[y].indexOf(text), y);
    },
    hover(x, y) {
      mouse(35, x, y);
      return lines();
    },
    drag(from, to) {
      mouse(0, ...from);
      mouse(32, ...to);
      mouse(0, ...to, 'm');
    },
    wheel(x, y, steps) {
      for (let step = 0; step < Math.abs(steps); step++) mouse(steps > 0 ? 65 : 64, x, y);
    },
    resize(newWidth, newHeight) {
      device.resize({ width: newWidth, height: newHeight });
      app.flush();
    },
  };
}
