import { PassThrough, Writable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { App, Box, ManualClock, StreamDevice, Text, themes, Widget } from '../src/index.ts';
import { FlexNode } from '../src/layout/flex-node.ts';
import { start, turn } from './running-app.ts';

describe('frames', () => {
  test('the first is painted before run returns, in one write', () => {
    const { writes } = start(new Text({ content: 'hello' }));
    expect(writes).toEqual([expect.stringContaining('hello')]);
  });

  test('changes in one tick make one, across awaits', async () => {
    const text = new Text();
    const { writes } = start(text);
    text.content = 'a';
    await null;
    text.content = 'b';
    await turn();
    expect(writes.slice(1)).toEqual(['b']);
  });

  test('a key on an idle app paints at once, and maxFps limits only the burst', () => {
    const text = new Text();
    const { app, device, clock, writes } = start(text, { maxFps: 10 });
    app.on('key', ({ key }) => (text.content = key));
    clock.advance(1000);

    for (const key of 'abc') device.send(key);
    expect(writes.slice(1)).toEqual(['a']);
    clock.advance(100);
    expect(writes.slice(1)).toEqual(['a', '\rc']);
    expect(clock.untilNext()).toBeUndefined();
  });

  test('a clock that is set back does not stall them', () => {
    const text = new Text();
    const { app, device, clock, writes } = start(text, { maxFps: 10 });
    app.on('key', ({ key }) => (text.content = key));
    clock.set(-1e9);
    device.send('a');
    expect(writes.at(-1)).toBe('a');
  });

  test('only what changed is drawn again, and nothing else is measured', () => {
    class Spy extends Widget {
      override draw = vi.fn();
      override measure = vi.fn(() => ({ width: 1, height: 1 }));
    }
    const [text, spy] = [new Text({ content: '1' }), new Spy()];
    const { sentFor } = start(new Box({ border: 'single', children: [text, spy] }));
    vi.clearAllMocks();

    expect(sentFor(() => (text.content = '22'))).toBe('\x1b[2;2H\x1b[m22');
    expect(spy.draw).not.toHaveBeenCalled();
    expect(spy.measure).not.toHaveBeenCalled();
  });
});

test('a new natural size lays out no more than the nearest box whose own size is settled', () => {
  const label = new Text({ content: 'a' });
  const row = new Box({
    flexDirection: 'row',
    height: 1,
    children: [label, new Text({ content: '|' })],
  });
  const { lines } = start(new Box({ children: [row] }), { height: 1 });
  const wholeLayouts = vi.spyOn(FlexNode.prototype, 'calculate');

  label.content = 'abc';
  expect(lines()).toEqual(['abc|']);
  expect(wholeLayouts).not.toHaveBeenCalled();

  row.paddingLeft = 1;
  expect(lines()).toEqual([' abc|']);
  expect(wholeLayouts).toHaveBeenCalledOnce();
  wholeLayouts.mockRestore();
});

test('a change that moves other widgets makes one frame', () => {
  const label = new Text({ content: 'a' });
  const { app } = start(
    new Box({ flexDirection: 'row', children: [label, new Text({ content: '|' })] }),
  );
  app.flush();
  const frame = vi.fn();
  app.on('frame', frame);

  label.content = 'abc';
  app.flush();
  app.flush();
  expect(frame).toHaveBeenCalledOnce();
});

describe('a device that stops reading', () => {
  test('is sent nothing more, and then only the newest frame', async () => {
    const chunks = [];
    let resume;
    const output = new Writable({
      highWaterMark: 1,
      write(chunk, _, done) {
        chunks.push(`${chunk}`);
        resume = done;
      },
    });
    const text = new Text();
    const app = new App({
      root: text,
      maxFps: Infinity,
      device: new StreamDevice({ input: new PassThrough(), output }),
    });
    const done = app.run();
    const queued = output.writableLength;

    for (let count = 1; count <= 1000; count++) {
      text.content = `${count}`;
      app.flush();
    }
    expect(output.writableLength).toBe(queued);

    resume();
    await turn();
    expect(chunks.slice(1)).toEqual(['1000']);

    output.destroy(new Error('gone'));
    await expect(done).resolves.toBeUndefined();
  });
});

describe('ending', () => {
  test('Ctrl+C ends the app, unless beforeExit objects', async () => {
    const { app, send, done } = start(new Box());
    app.once('beforeExit', (event) => event.preventDefault());
    send('\x03');
    expect(app.running).toBe(true);
    send('\x03');
    await expect(done).resolves.toBeUndefined();
  });

  test('the last change is painted, and no timer is left', () => {
    const text = new Text();
    const { app, clock } = start(text, { height: 1 });
    app.every(10, () => {});
    text.content = 'bye';
    app.exit();
    expect(app.screen.lines()).toEqual(['bye']);
    expect(clock.untilNext()).toBeUndefined();
  });

  test.each([
    ['a handler', ({ app, send }, fail) => app.bind('x', fail) && send('x')],
    ['a timer', ({ app, clock }, fail) => app.after(1, fail) && clock.advance(1)],
    [
      'an async timer',
      ({ app, clock }, fail) => app.after(1, async () => fail()) && clock.advance(1),
    ],
  ])('a throw in %s gives the terminal back, and run rejects', async (_, provoke) => {
    const running = start(new Box());
    provoke(running, () => {
      throw new Error('boom');
    });
    await expect(running.done).rejects.toThrow('boom');
    expect(running.writes.at(-1)).toMatch(/\?1049l$/);
  });

  test('an app can run again', async () => {
    const { app, lines } = start(new Text({ content: 'again' }), { height: 1 });
    await expect(app.run()).rejects.toThrow('running already');
    app.exit();
    app.run();
    expect(lines()).toEqual(['again']);
  });
});

describe('while running', () => {
  test('the root and the theme can be replaced', () => {
    const { app, cell } = start(new Text({ content: 'a' }));
    app.root = new Text({ content: 'b' });
    app.theme = themes.light;
    expect(cell(0, 0)).toMatchObject({
      text: 'b',
      fg: themes.light.text,
      bg: themes.light.background,
    });
  });

  test('several apps are independent', () => {
    const [first, second] = [
      start(new Text({ content: '1' }), { height: 1 }),
      start(new Text({ content: '2' }), { height: 1 }),
    ];
    first.app.exit();
    second.app.root.content = '22';
    expect([first.lines(), second.lines()]).toEqual([['1'], ['22']]);
  });
});

test('a manual clock runs timers in order, each at its own time', () => {
  const clock = new ManualClock({ now: 100 });
  const times = [];
  for (const [name, ms] of [
    ['late', 20],
    ['first', 10],
    ['second', 10],
  ])
    clock.after(ms, () => times.push([name, clock.now()]));
  clock.advance(50);
  expect(times).toEqual([
    ['first', 110],
    ['second', 110],
    ['late', 120],
  ]);
});
