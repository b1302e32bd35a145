import { Text } from 'mullion';
import { launch, mount } from 'mullion/testing';
import 'mullion/testing/vitest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createLive } from './fixtures/testing/live.js';
import { createPanel } from './fixtures/testing/panel.js';

const cwd = `${import.meta.dirname}/fixtures/testing`;
const usual = { width: 40, height: 7, clock: 'frozen' };

describe.each([
  {
    name: 'launch',
    panel: (options) => launch('node', { args: ['run-panel.js'], cwd, ...usual, ...options }),
    live: () => launch('node', { args: ['run-live.js'], cwd }),
  },
  {
    name: 'mount',
    panel: (options) => mount(createPanel(), { ...usual, ...options }),
    live: () => mount(createLive(), { clock: 'running' }),
  },
])('$name', ({ panel, live }) => {
  test('the first frame is there at once', async () => {
    const term = await panel();
    expect(term.lines()[0]).toBe('no input');
    expect(term.cell(1, 4)).toMatchObject({ text: '日', width: 2, fg: 'green' });
    expect(term.modes()).toMatchObject({ alternateScreen: true, raw: true, kittyFlags: 5 });
    await expect(term).toMatchScreen();
  });

  test('each action is on the screen when it resolves', async () => {
    const term = await panel();
    const heard = () => term.lines()[0];

    await term.press('escape', 'shift+enter', 'Ctrl+Up');
    expect(heard()).toBe('escape shift+enter ctrl+up');
    await term.type('é日\n');
    expect(heard()).toBe('é 日 enter');
    await term.paste('q\nq');
    expect(heard()).toBe('日 enter "q\\nq"');
    await term.write(Buffer.from('\xffa\x1b[Bb', 'latin1'));
    expect(heard()).toBe('a down b');
    await term.click({ x: 3, y: 1 });
    expect(heard()).toBe('down@3,1 up@3,1 click@3,1');
    await term.drag({ x: 0, y: 0 }, { x: 2, y: 2 });
    expect(heard()).toBe('drag@1,1 drag@2,2 up@2,2');
    await term.hover({ x: 9, y: 1 });
    await term.wheel({ x: 9, y: 1 }, { deltaY: -2 });
    expect(heard()).toBe('move@9,1 wheel-1@9,1 wheel-1@9,1');
    await term.resize({ width: 30, height: 8 });
    expect(term.lines()[2]).toBe('30x8');
    expect(term.lines()[5]).toBe('╰─────────────╯╰─────────────╯');
  });

  test('a lone ESC needs no wait, on a terminal without the kitty protocol', async () => {
    const term = await panel({ keyboard: 'legacy' });
    await term.press('escape', 'x');
    expect(term.lines()[0]).toBe('escape x');
  });

  test('an async handler has finished', async () => {
    const term = await panel();
    await term.press('f1');
    expect(term.lines()[0]).toMatch(/later$/);
  });

  test('the clock is advanced, set and resumed', async () => {
    const term = await panel();
    await term.advance(60_000);
    expect(term.lines()[1]).toBe('ticks 60 at 12:01:00');

    await term.setTime(new Date('2030-01-01T08:00:00Z'));
    await term.advance(999);
    expect(term.lines()[1]).toBe('ticks 60 at 12:01:00');
    await term.advance(1);
    expect(term.lines()[1]).toBe('ticks 61 at 08:00:01');

    await term.advance(990);
    await term.resume();
    await term.waitForText(/ticks 6[2-9]/);
  });

  test('a live app is never seen in the middle of a frame', async () => {
    const term = await live();
    const seen = new Set();
    await term.waitFor(async () => {
      await term.press('x');
      const digits = new Set(term.lines().slice(1, 21).join(''));
      expect(digits.size).toBe(1);
      return seen.add([...digits][0]).size === 10;
    });
  });

  test('a long advance runs every timer, and paints the last frame but not all', async () => {
    const term = await panel();
    await term.advance(3_600_000);
    expect(term.lines()[1]).toBe('ticks 3600 at 13:00:00');
    expect(term.toAsciicast().split('\n').length).toBeLessThan(200);
  });

  test('locators find by text, role, label and id', async () => {
    const term = await panel();
    expect(await term.getByText('up').count()).toBe(2);
    expect(await term.getByText(/本 u/).nth(-1).bounds()).toEqual({
      x: 23,
      y: 4,
      width: 4,
      height: 1,
    });
    await expect(term.getByText('up').click()).rejects.toThrow(
      '2 matches for text "up", at (6, 4), (26, 4)',
    );

    const second = term.getByRole('group', { label: 'db-2' });
    await second.getByText('up').click();
    await expect(second).toShowText('clicked');
    await expect(second).toMatchDescription({ focused: true });
    await expect(second.getByRole('text')).toMatchDescription({ value: 'clicked' });
    await expect(term.getByLabel('db-1')).not.toShowText('clicked');
    await expect(term.getByLabel('db')).not.toBeOnScreen();
    expect(await term.getById('ticks').lines()).toEqual(['ticks 0']);
    await expect(second).toMatchScreen();
  });

  test('masks hide text and styles', async () => {
    const term = await panel();
    const mask = [/ticks \d/, '本', term.getById('size'), { x: 21, y: 4, width: 1, height: 1 }];
    await expect(term).toMatchScreen({ mask });
  });

  test('a wait that fails shows the screen, the actions and the clock', async () => {
    const term = await panel();
    await term.press('a');
    const { message } = await term.waitForText('ticks 1', { timeout: 1 }).catch((error) => error);
    expect(message).toContain('Waited 1 ms for text "ticks 1".');
    expect(message).toContain('1│ticks 0 ');
    expect(message).toContain('Last actions: press "a"');
    expect(message).toContain('frozen, with a timer due in 1000 ms');
  });

  test('a widget that throws in draw fails the action, unless that is ignored', async () => {
    await expect((await panel()).press('f2')).rejects.toThrow(/Fragile threw.*out of ink/);

    const tolerant = await panel({ widgetErrors: 'ignore' });
    await tolerant.press('f2');
    expect(tolerant.text()).toBe('Fragile: out of ink');
  });

  test('after the exit the terminal is restored, and actions say why they fail', async () => {
    const term = await panel();
    await expect(term).not.toBeRestored();
    await term.press('q');
    expect(await term.waitForExit()).toEqual({ code: 0, signal: null });
    await expect(term).toBeRestored();

    await expect(term.press('a')).rejects.toThrow(
      'Cannot press "a": the program exited with code 0',
    );
    await expect(term.resize({ width: 9, height: 9 })).rejects.toThrow('exited with code 0');
    await expect(term.waitForText('never')).rejects.toThrow('but the program exited');
  });

  test('a recording has the output, the resizes and the actions, and none of the handshake', async () => {
    const term = await panel();
    await term.resize({ width: 30, height: 8 });
    const [header, ...events] = term
      .toAsciicast()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const dataOf = (kind) => events.filter((event) => event[1] === kind).map((event) => event[2]);

    expect(header).toMatchObject({ version: 2, width: 40, height: 7 });
    expect(dataOf('r')).toEqual(['30x8']);
    expect(dataOf('m')).toEqual(['resize to 30x8']);
    expect(dataOf('o').join('')).toBe(term.output());
    expect(term.output()).toContain('no input');
    expect(term.output()).not.toContain('7741');
  });

  test('fake timers do not stop the harness', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const term = await panel();
    await term.advance(1000);
    await expect(term.waitForText('never', { timeout: 1 })).rejects.toThrow('ticks 1');
    await term.close();
  });
});

test('a widget is mounted by itself', async () => {
  const term = await mount(new Text({ content: 'Hello' }), { width: 20, height: 1 });
  expect(term.lines()).toEqual(['Hello']);
});

test('a change made by the test is on the screen for the next assertion', async () => {
  const text = new Text({ content: 'before' });
  const term = await mount(text);
  text.content = 'after';
  await expect(term).not.toShowText('before', { timeout: 0 });
});

test("what a mounted app's handler throws is thrown by the action", async () => {
  const term = await mount(createPanel());
  await expect(term.press('f4')).rejects.toThrow('a bad handler');
  expect(term.status).toEqual({ code: 1, signal: null });
});

test('a mounted app is closed even if it objects', async () => {
  const app = createPanel();
  app.on('beforeExit', (event) => event.preventDefault());
  await (await mount(app)).close();
  expect(app.running).toBe(false);
});

test('bad arguments are named', async () => {
  await expect(mount({})).rejects.toThrow('must be an App or a Widget');
  await expect(mount(new Text(), { widht: 3 })).rejects.toThrow("Did you mean 'width'?");
  await expect(launch('node', ['app.js'])).rejects.toThrow('must be an object, not an array');

  const term = await mount(createPanel({ mouse: 'off' }));
  await expect(term.press('entr')).rejects.toThrow("Did you mean 'enter'?");
  await expect(term.click({ x: 80, y: 0 })).rejects.toThrow('no cell at 80, 0');
  await expect(term.click({ x: 0, y: 0 })).rejects.toThrow('has not asked for the mouse');
  await expect(term.advance(-1)).rejects.toThrow('advance: ms must be');
  await expect(term.signal('SIGTERM')).rejects.toThrow('Use launch()');
});
