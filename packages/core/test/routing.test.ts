import { describe, expect, test, vi } from 'vitest';
import { Box, Text } from '../src/index.ts';
import { start, turn } from './running-app.ts';

const field = (id, options) => new Text({ id, content: id, focusable: true, ...options });

describe('keys', () => {
  function route() {
    const leaf = field('leaf');
    const root = new Box({ children: [leaf] });
    const running = start(root);
    const heard = [];
    for (const [name, target] of Object.entries({ leaf, root, app: running.app })) {
      target.on('key', (event) => heard.push(`${name} ${event.target.id}`));
    }
    return { ...running, leaf, root, heard };
  }

  test('go from the focused widget through its ancestors to the app', () => {
    const { send, heard } = route();
    send('x');
    expect(heard).toEqual(['leaf leaf', 'root leaf', 'app leaf']);
  });

  test('stop where a listener says so', () => {
    const { send, heard, root } = route();
    root.on('key', (event) => event.stopPropagation());
    send('x');
    expect(heard).toEqual(['leaf leaf', 'root leaf']);
  });

  test('stop at a binding, unless it returns false', () => {
    const { send, heard, leaf, root } = route();
    leaf.bind('x', () => false);
    root.bind(['x', 'y'], () => {});
    send('x');
    expect(heard).toEqual(['leaf leaf', 'root leaf']);
  });

  test('the bindings in force are listed nearest first, without those that are shadowed', () => {
    const { app, leaf } = route();
    const changed = vi.fn();
    app.on('bindingsChange', changed);
    app.bind(['q', 'escape'], () => {}, { description: 'quit' });
    const unbind = leaf.bind('escape', () => {}, { description: 'clear' });
    app.flush();
    expect(app.bindings()).toEqual([
      { keys: ['escape'], description: 'clear' },
      { keys: ['q'], description: 'quit' },
    ]);
    expect(changed).toHaveBeenCalledOnce();

    unbind();
    expect(app.bindings()).toEqual([{ keys: ['q', 'escape'], description: 'quit' }]);
  });

  test('can be pressed by the app itself', () => {
    const { app, leaf } = route();
    const heard = [];
    leaf.on('key', ({ key, text }) => heard.push([key, text]));
    for (const key of ['space', 'shift+a', 'Ctrl+Up']) app.press(key);
    expect(heard).toEqual([
      ['space', ' '],
      ['A', 'A'],
      ['ctrl+up', ''],
    ]);
  });

  test('a paste runs no binding', () => {
    const { app, send } = route();
    const [quit, pasted] = [vi.fn(), vi.fn()];
    app.bind('q', quit);
    app.on('paste', pasted);
    send('\x1b[200~q\rq\x1b[201~');
    expect(quit).not.toHaveBeenCalled();
    expect(pasted.mock.calls).toMatchObject([[{ text: 'q\nq' }]]);
  });
});

describe('silences', () => {
  function listen(options) {
    const running = start(new Box(), options);
    const heard = [];
    running.app.on('key', ({ key }) => heard.push(key));
    running.app.on('paste', ({ text }) => heard.push(text));
    return { ...running, heard };
  }

  test('a lone ESC is Escape only after the wait', async () => {
    const { device, clock, heard } = listen({ escapeTimeout: 80 });
    device.send('\x1b');
    clock.advance(79);
    await turn();
    expect(heard).toEqual([]);

    clock.advance(1);
    await turn();
    expect(heard).toEqual(['escape']);
  });

  test('input that was pending when the wait ended still completes the sequence', async () => {
    const { device, clock, heard } = listen();
    device.send('\x1b');
    clock.advance(500);
    device.send('[A');
    await turn();
    expect(heard).toEqual(['up']);
  });

  test('a slow paste arrives whole, and input recovers from one that never ends', async () => {
    const { device, clock, heard } = listen();
    for (const piece of ['\x1b[200~a', 'b', 'c']) {
      device.send(piece);
      clock.advance(1500);
      await turn();
    }
    clock.advance(500);
    await turn();
    device.send('q');
    expect(heard).toEqual(['abc', 'q']);
  });
});

describe('focus', () => {
  test('starts at the first stop, and Tab skips what is hidden or disabled', () => {
    const children = [
      field('a'),
      field('b', { visible: false }),
      new Box({ disabled: true, children: [field('c')] }),
      field('d'),
    ];
    const { app, send } = start(new Box({ children }));
    const visited = ['', '\t', '\t', '\x1b[Z'].map((key) => {
      send(key);
      return app.focused.id;
    });
    expect(visited).toEqual(['a', 'd', 'a', 'd']);
  });

  test('can be asked for before mounting, and asking twice raises one event', () => {
    const second = field('b');
    const focused = vi.fn();
    second.on('focus', focused);
    second.focus();
    const { app } = start(new Box({ children: [field('a'), second] }));
    second.focus();
    expect(app.focused).toBe(second);
    expect(focused).toHaveBeenCalledOnce();
  });

  test('follows a click, and moves on from a widget that is removed', () => {
    const [a, b] = [field('a'), field('b')];
    const { app, click } = start(new Box({ children: [a, b] }));
    click(0, 1);
    expect(app.focused).toBe(b);
    b.remove();
    expect(app.focused).toBe(a);
  });

  test('shows in the nearest border, with or without colour', () => {
    const panels = () =>
      new Box({
        children: ['a', 'b'].map((id) => new Box({ border: 'single', children: [field(id)] })),
      });
    const colored = start(panels(), { height: 6 });
    colored.send('\t');
    expect([colored.cell(0, 0).fg, colored.cell(0, 3).fg]).toEqual([241, 'cyan']);

    const plain = start(panels(), { height: 6, env: { NO_COLOR: '1' } });
    expect([plain.cell(0, 0).text, plain.cell(0, 3).text]).toEqual(['╔', '┌']);
  });
});

describe('the mouse', () => {
  function target(options) {
    const widget = new Box({ width: 6, height: 3, margin: 1, border: 'single', ...options });
    const running = start(new Box({ children: [widget] }));
    const heard = [];
    widget.on('mouse', ({ action, localX, localY, clicks }) =>
      heard.push([action, localX, localY, clicks]),
    );
    return { ...running, widget, heard };
  }

  test('a press and a release make a click, and two quick ones a double click', () => {
    const { click, clock, heard } = target();
    click(3, 2);
    expect(heard).toEqual([
      ['down', 1, 0, 0],
      ['up', 1, 0, 0],
      ['click', 1, 0, 1],
    ]);
    click(3, 2);
    expect(heard.at(-1)).toEqual(['click', 1, 0, 2]);
    clock.advance(1000);
    click(3, 2);
    expect(heard.at(-1)).toEqual(['click', 1, 0, 1]);
  });

  test('a drag stays with the widget that it began on, and is no click', () => {
    const { mouse, heard } = target();
    mouse(0, 2, 2);
    mouse(32, 15, 0);
    mouse(0, 15, 0, 'm');
    expect(heard).toEqual([
      ['down', 0, 0, 0],
      ['drag', 13, -2, 0],
      ['up', 13, -2, 0],
    ]);
  });

  test('hovering enters and leaves', () => {
    const { mouse, widget } = target();
    const heard = [];
    for (const type of ['mouseEnter', 'mouseLeave'])
      widget.on(type, () => heard.push([type, widget.hovered]));
    for (const x of [0, 2, 3, 15]) mouse(35, x, 2);
    expect(heard).toEqual([
      ['mouseEnter', true],
      ['mouseLeave', false],
    ]);
  });

  test('hits the topmost widget as painted, clips included', () => {
    const over = new Box({ id: 'over', position: 'absolute', width: 2, height: 1, zIndex: 1 });
    const clipped = new Box({ id: 'clipped', width: 10, height: 1 });
    const { app, mouse } = start(
      new Box({ id: 'root', children: [over, new Box({ width: 4, children: [clipped] })] }),
    );
    const hits = [];
    app.on('mouse', (event) => hits.push(event.target.id));
    for (const x of [1, 3, 5]) mouse(35, x, 0);
    expect(hits).toEqual(['over', 'clipped', 'root']);
  });

  test('a disabled widget hears nothing', () => {
    const { click, heard } = target({ disabled: true });
    click(3, 2);
    expect(heard).toEqual([]);
  });
});
