import type { Description, MemoryDevice, Widget } from '@mullion/core';
import { show } from '../data/show.ts';

export { NO_COLOR } from '../data/show.ts';

export const ASCII = { TERM: 'xterm-256color', LANG: 'C' };

/** Runs a widget in memory, with keys by their names and the other things that a user of forms does. */
export function drive(root: Widget, width = 30, height = 8, env?: Record<string, string>) {
  const shown = show(root, width, height, env);
  const { app } = shown;

  function send(input: string) {
    (app.device as MemoryDevice).send(input);
    app.flush();
  }

  return {
    ...shown,
    type: send,
    paste: (text: string) => send(`\x1b[200~${text}\x1b[201~`),
    hover: (x: number, y: number) => send(`\x1b[<35;${x + 1};${y + 1}M`),
    press(...keys: string[]) {
      app.flush();
      for (const key of keys) {
        app.press(key);
        app.flush();
      }
    },
    text: () => shown.lines().join('\n'),
    /** The text of the cells that are inverted, row after row. */
    inverted() {
      const cells = Array.from({ length: width * height }, (_, index) =>
        shown.cell(index % width, Math.floor(index / width)),
      );
      return cells.map((cell) => (cell.inverse ? cell.text : '')).join('');
    },
    roles(role: string) {
      const all = (each: Description): Description[] => [each, ...each.children.flatMap(all)];
      app.flush();
      return all(app.describe()).filter((each) => each.role === role);
    },
    clickOn(text: string) {
      const y = shown.lines().findLastIndex((line) => line.includes(text));
      if (y < 0) throw new Error(`'${text}' is not on the screen.`);
      shown.click(shown.lines()[y].indexOf(text), y);
    },
  };
}
