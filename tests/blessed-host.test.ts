import { createHook } from 'node:async_hooks';
import blessed, { type Widgets } from 'blessed';
import contrib from 'blessed-contrib';
import { App, Box, ManualClock, MemoryDevice, Text, type Widget } from 'mullion';
import { BlessedHost } from 'mullion/blessed';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

function show(root: Widget, width = 20, height = 4) {
  const device = new MemoryDevice({ width, height });
  const app = new App({ root, device, clock: new ManualClock(), maxFps: Infinity });
  const ended = app.run();
  onTestFinished(() => app.exit());

  const lines = () => {
    app.flush();
    return app.screen.lines();
  };
  const send = (...inputs: string[]) => {
    for (const input of inputs) device.send(input);
    app.flush();
  };
  return { app, device, ended, lines, send };
}

function hostOf<Result>(create: (screen: Widgets.Screen) => Result) {
  return new BlessedHost({ flex: 1, create });
}

const row = (...children: Widget[]) => new Box({ flexDirection: 'row', children });
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
const click = (x: number, y: number) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
const list = () =>
  blessed.list({
    items: ['one', 'two', 'three'],
    keys: true,
    mouse: true,
  }) as Widgets.ListElement & {
    selected: number;
  };

describe('drawing', () => {
  test('flex layout sizes each host, before and after a resize', () => {
    const panel = (content: string) => hostOf(() => blessed.box({ border: 'line', content }));
    const { device, lines } = show(row(panel('a'), panel('b')), 12, 3);
    expect(lines()).toEqual(['┌────┐┌────┐', '│a   ││b   │', '└────┘└────┘']);

    device.resize({ width: 8, height: 3 });
    expect(lines()).toEqual(['┌──┐┌──┐', '│a ││b │', '└──┘└──┘']);
  });

  test('a change shows only after screen.render(), and many renders make one frame', async () => {
    const host = hostOf(() => blessed.box({ content: 'old' }));
    const { app, lines } = show(host);
    host.element!.setContent('new');
    host.invalidate();
    expect(lines()[0]).toBe('old');

    let frames = 0;
    app.on('frame', () => frames++);
    for (let count = 0; count < 10; count++) host.element!.screen.render();
    await nextTurn();
    expect([frames, app.screen.lines()[0]]).toEqual([1, 'new']);
  });

  test('a layer covers it, and a scroller clips it', () => {
    const host = new BlessedHost({
      height: 5,
      focusable: false,
      create: () => blessed.box({ content: 'aaaaa\nbbbbb\nccccc\nddddd\neeeee' }),
    });
    const { app, lines } = show(
      new Box({ overflow: 'scroll', scrollY: 1, children: [host] }),
      7,
      3,
    );
    app.open(new Text({ content: 'X' }));
    expect(lines().map((line) => line.slice(0, 5))).toEqual(['bbbbb', 'cccXc', 'ddddd']);
  });

  test('wide text and emoji leave the border in its column', () => {
    const content = '日本e\u0301\n🚀 go\n🚀go';
    const host = hostOf(() => blessed.box({ border: 'line', content }));
    expect(show(host, 8, 5).lines().slice(1, 4)).toEqual([
      '│日本e\u0301 │',
      '│🚀go  │',
      '│?go   │',
    ]);
  });

  test('it describes itself by its text', () => {
    const host = hostOf(() => blessed.box({ content: '日本\nb' }));
    show(host);
    expect(host.describe()).toMatchObject({ role: 'document', value: '日本\nb' });
  });

  test('what create throws spoils only its own panel', async () => {
    const broken = hostOf(() => contrib.table({}));
    const { app, lines, ended } = show(row(broken, new Text({ content: 'fine' })), 80, 2);
    expect(lines()[0]).toMatch(/A table must get columnWidth.*fine/);

    app.exit();
    await expect(ended).rejects.toThrow('columnWidth');
  });

  test('options are checked', () => {
    expect(() => new BlessedHost({} as never)).toThrow(/BlessedHost.create must be a function/);
    expect(() => new BlessedHost({ create: list, prefixKey: 'ctrl+nope' })).toThrow(/prefixKey/);
  });
});

describe("blessed-contrib's charts", () => {
  const series = [{ title: 'a', x: ['1', '2', '3'], y: [1, 5, 2] }];
  const charts = {
    line: [() => contrib.line({}), (line) => line.setData(series)],
    bar: [() => contrib.bar({}), (bar) => bar.setData({ titles: ['a', 'b'], data: [2, 5] })],
    donut: [() => contrib.donut({}), (donut) => donut.setData([{ percent: 40, label: 'a' }])],
    gauge: [() => contrib.gauge({} as never), (gauge) => gauge.setPercent(40)],
    lcd: [() => contrib.lcd({}), (lcd) => lcd.setDisplay('42')],
    map: [
      () => contrib.map({}),
      (map) => {
        map.addMarker({ lon: 0, lat: 0, char: 'A' });
        map.clearMarkers();
        map.addMarker({ lon: -79, lat: 37, char: 'B' });
        map.addMarker({ lon: 100, lat: 10, char: 'C' });
      },
    ],
  };

  test.each(Object.keys(charts))('a %s keeps its data through any size', async (name) => {
    const [make, fill] = charts[name]!;
    const start = (width: number, height: number) => {
      const host = hostOf(make);
      const shown = show(host, width, height);
      fill(host.element);
      (host.element as Widgets.BoxElement).screen.render();
      return shown;
    };

    const { app, device, lines, ended } = start(2, 2);
    for (const width of [0, 1, 2, 3, 7, 12]) {
      for (const height of [0, 1, 2, 3, 4]) {
        device.resize({ width, height });
        app.flush();
      }
    }
    device.resize({ width: 60, height: 14 });
    expect(lines()).toEqual(start(60, 14).lines());
    expect(lines().join('').trim()).not.toBe('');

    app.exit();
    await ended;
  });
});

describe('input', () => {
  test('only the focused host gets keys, and Tab moves on', () => {
    const [left, right] = [hostOf(list), hostOf(list)];
    const { send } = show(row(left, right));
    send('\x1b[B', '\t', '\x1b[B', '\x1b[B');
    expect([left.element!.selected, right.element!.selected]).toEqual([1, 2]);
  });

  test('a key bound in blessed ends there, and the others reach the app', () => {
    const seen: string[] = [];
    const host = hostOf((screen) => screen.key(['C-r', 'enter'], (_, key) => seen.push(key.full)));
    const { app, send } = show(host);
    app.on('key', ({ key }) => seen.push(`app ${key}`));

    send('\x12', '\r', 'q');
    expect(seen).toEqual(['C-r', 'enter', 'app q']);
  });

  test('an input that is reading takes keys and pastes, and has the cursor', async () => {
    const host = hostOf(() => blessed.textbox({ top: 1, height: 1 }));
    const { app, send } = show(host);
    app.bind('q', () => app.exit());
    host.element!.readInput();
    await nextTurn();

    send('q', '日', '\x1b[200~a\rq\x1b[201~');
    expect(host.element!.value).toBe('q日a q');
    expect(host.caret()).toEqual({ x: 6, y: 1 });

    send('\x03');
    expect(app.running).toBe(false);
  });

  test('a paste runs no binding', () => {
    const quit = vi.fn();
    show(hostOf((screen) => screen.key('q', quit))).send('\x1b[200~q\x1b[201~');
    expect(quit).not.toHaveBeenCalled();
  });

  test('Tab stays in a form until the prefix key comes before it', () => {
    const form = hostOf((screen) => {
      const parent = blessed.form({ parent: screen, keys: true });
      const buttons = [0, 1].map((top) => blessed.button({ parent, top, height: 1 }));
      parent.focusNext();
      return buttons;
    });
    const other = hostOf(list);
    const { app, send } = show(row(form, other));

    send('\t');
    expect(form.element![1]!.screen.focused).toBe(form.element![1]);
    send('\t');
    expect(app.focused).toBe(form);
    send('\x1d', '\t');
    expect(app.focused).toBe(other);
  });

  test('clicks and the wheel arrive in its own coordinates', () => {
    const host = new BlessedHost({ flex: 1, border: 'single', create: list });
    const { send } = show(row(new Text({ content: 'margin' }), host), 20, 5);

    send(click(8, 3));
    expect(host.element!.selected).toBe(2);
    send('\x1b[<64;9;3M');
    expect(host.element!.selected).toBe(0);
  });

  test('screen.spawn has the terminal for as long as its child runs', async () => {
    const written: string[] = [];
    const host = hostOf((screen) => screen);
    const device = new MemoryDevice({ output: (text) => written.push(text) });
    const app = new App({ root: host, device });
    app.run();
    onTestFinished(() => app.exit());

    host.element!.spawn('true', [], {});
    expect(written.at(-1)).toContain('\x1b[?1049l');
    await vi.waitFor(() => expect(written.at(-1)).toContain('\x1b[?1049h'), 30_000);
  });
});

describe("blessed's globals", () => {
  const processListeners = () =>
    Object.fromEntries(process.eventNames().map((name) => [name, process.listenerCount(name)]));

  test('it adds no process listener, and leaves no screen or program', () => {
    const before = processListeners();
    const { app } = show(row(hostOf(list), hostOf(list)));
    expect(processListeners()).toEqual(before);

    app.exit();
    const { Screen, Program } = blessed;
    expect(processListeners()).toEqual(before);
    expect([Screen.instances, Screen.global, Screen.total, Program.instances]).toEqual([
      [],
      null,
      0,
      [],
    ]);
  });

  test('it leaves no timer: of a spinner, a message, a carousel or the old code', () => {
    const host = hostOf((screen) => {
      new contrib.carousel([() => {}], { screen, interval: 50_000 }).start();
      setInterval(() => screen.render(), 50_000);
      return [blessed.loading({ parent: screen }), blessed.message({ parent: screen })] as const;
    });

    const timers: { _destroyed: boolean }[] = [];
    const hook = createHook({
      init: (_id, type, _trigger, timer) => type === 'Timeout' && timers.push(timer as never),
    }).enable();
    show(new Box({ children: [host] }));
    host.element![0].load('wait');
    host.element![0].detach();
    host.element![1].display('hello', 50, () => {});
    hook.disable();

    const live = () => timers.filter((timer) => !timer._destroyed).length;
    expect(live()).toBe(4);
    host.remove();
    expect(live()).toBe(0);
  });

  test('with several hosts, an element with no parent goes to the one whose code made it', async () => {
    const panel = (name: string) =>
      hostOf((screen) => {
        const later = blessed.box({ top: 1, content: `later ${name}` });
        screen.key('n', () => {
          screen.append(blessed.box({ content: `new ${name}` }));
          screen.append(later);
          screen.render();
        });
      });
    const { send, lines } = show(row(panel('a'), panel('b')), 16, 2);
    await nextTurn();

    send('n', '\t', 'n');
    expect(lines()).toEqual(['new a   new b', 'later a later b']);
  });

  test('create runs again after each mount', () => {
    let count = 0;
    const host = hostOf(() => blessed.box({ content: `run ${++count}` }));
    const root = new Box({ children: [host] });
    const { lines } = show(root);

    host.remove();
    expect(host.element).toBeUndefined();
    root.add(host);
    expect(lines()[0]).toBe('run 2');
  });
});
