import { Emulator } from '@mullion/emulator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { App, Box, ManualClock, MemoryDevice, Text, Widget } from '../src/index.ts';
import { seeded } from './seeded.ts';

/** Tall enough that no live row is pushed into the scrollback, where nothing can reach it. */
const HEIGHT = 80;
const EARLIER = Array.from({ length: HEIGHT }, (_, line) => `${line}`);

class Caret extends Widget {
  x = undefined;
  takesFocus = () => true;
  caret = () => (this.x === undefined ? undefined : { x: this.x, y: 0 });
}

const row = fc.record({
  text: fc.string({ unit: fc.constantFrom('a', ' ', '語'), maxLength: 30, size: 'max' }),
  bg: fc.constantFrom(null, null, 'red'),
});
const step = fc.record({
  rows: fc.array(row, { maxLength: 4 }),
  caret: fc.option(fc.nat(30), { nil: undefined }),
  width: fc.integer({ min: 10, max: 40 }),
});

test('whatever an inline app showed, xterm.js has each row once after a change of width', () => {
  const property = fc.property(fc.array(step, { maxLength: 4 }), (steps) => {
    const replies = [];
    const size = { width: 40, height: HEIGHT };
    const emulator = new Emulator({
      ...size,
      scrollback: 1000,
      reply: (text) => replies.push(text),
    });
    const device = new MemoryDevice({ ...size, output: (text) => emulator.write(text) });
    emulator.write(`${EARLIER.join('\r\n')}\r\n`);

    const reply = new Box();
    const input = new Caret({ border: 'round', height: 3 });
    const root = new Box({ children: [reply, input] });
    const app = new App({ root, device, clock: new ManualClock(), mode: 'inline' });
    app.run();
    device.send(replies.join(''));

    for (const { rows, caret, width } of steps) {
      reply.children = rows.map(({ text, bg }) => new Text({ content: text, bg, wrap: 'none' }));
      input.x = caret;
      input.invalidate();
      app.flush();

      emulator.resize({ width, height: HEIGHT });
      device.resize({ width, height: HEIGHT });
      app.flush();
      const history = [...emulator.scrollback(), ...emulator.lines()].join('\n').trimEnd();
      expect(history.split('\n')).toEqual([...EARLIER, ...app.screen.lines()]);
    }
    app.exit();
  });
  fc.assert(property, seeded(60));
});
