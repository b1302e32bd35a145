import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { App, Box, ManualClock, MemoryDevice, Text, Widget } from '../src/index.ts';
import { start } from './running-app.ts';
import { seeded } from './seeded.ts';

const field = (id, options) => new Text({ id, content: id, focusable: true, ...options });
const fields = (ids) => [...ids].map((id) => field(id));

describe('when the focused widget', () => {
  const WAYS = {
    'is removed': (widget) => widget.remove(),
    'is hidden': (widget) => Object.assign(widget, { visible: false }),
    'is disabled': (widget) => Object.assign(widget, { disabled: true }),
    'stops being focusable': (widget) => Object.assign(widget, { focusable: false }),
  };

  test.each(Object.entries(WAYS))('%s, the next takes over, or else the one before', (_, lose) => {
    const children = fields('abcde');
    const { app } = start(new Box({ children }));
    children[3].focus();

    const heirs = [3, 4, 2].map((index) => {
      lose(children[index]);
      return app.focused.id;
    });
    expect(heirs).toEqual(['e', 'c', 'b']);
  });

  test('comes back, it has the focus again, unless the user has moved on', () => {
    const [a, b, c] = fields('abc');
    const { app, send } = start(new Box({ children: [a, b, c] }));
    a.disabled = true;
    a.disabled = false;
    expect(app.focused.id).toBe('a');

    a.disabled = true;
    send('\t');
    a.disabled = false;
    expect(app.focused.id).toBe('c');
  });

  test('is replaced along with its siblings, the one in its place takes over', () => {
    const root = new Box({ children: fields('abc') });
    const { app } = start(root);
    root.children[1].focus();
    root.children = fields('xyz');
    expect(app.focused.id).toBe('y');
  });

  test('moves to another parent, it keeps the focus and hears nothing', () => {
    const [a, b] = fields('ab');
    const other = new Box();
    const { app } = start(new Box({ children: [a, b, other] }));
    b.focus();
    const heard = [];
    for (const type of ['focus', 'blur']) b.on(type, () => heard.push(type));

    other.add(b);
    expect([app.focused.id, heard]).toEqual(['b', []]);
  });
});

test('layers that close in any order give the focus back', () => {
  const [a, b, first, second] = fields('abxy');
  const { app } = start(new Box({ children: [a, b] }));
  b.focus();
  app.open(first);
  app.open(second);

  app.close(first);
  expect(app.focused.id).toBe('y');
  app.close(second);
  expect(app.focused.id).toBe('b');
});

test('the wheel leaves the focus out of sight, until the widget is used', () => {
  const children = fields('abcdefgh');
  children[0].bind('x', () => {});
  const { mouse, send, lines } = start(new Box({ overflow: 'scroll', children }), { height: 2 });

  mouse(65, 0, 0);
  children[7].content = 'h\nh';
  expect(lines()).toEqual(['d', 'e']);
  send('x');
  expect(lines()).toEqual(['a', 'b']);
});

test('a popup goes when its anchor is scrolled away', () => {
  const children = [...'abcdefgh'].map((content) => new Text({ content }));
  const root = new Box({ overflow: 'scroll', children });
  const { app, lines } = start(root, { height: 3 });
  app.open(new Text({ content: 'popup' }), { layer: 'popup', anchor: children[0] });
  expect(lines()).toEqual(['a', 'popup', 'c']);

  root.scrollY = 4;
  expect(lines()).toEqual(['e', 'f', 'g']);
});

/** Marks its caret, which Down moves. */
class Input extends Widget {
  row = 0;

  constructor(height) {
    super({ height, minWidth: 2, focusable: true });
    this.bind('down', () => {
      this.row = (this.row + 1) % height;
      this.invalidate();
    });
  }

  caret() {
    return { x: 0, y: this.row };
  }

  draw(view) {
    view.at(0, this.row).write(this.focused ? '@' : '.');
  }
}

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof({ maxDepth: 3 }, fc.integer({ min: 1, max: 7 }), tie('box'), tie('box')),
  // One that lets its children spill is as tall as they are, so that none is painted over.
  box: fc
    .record({
      overflow: fc.constantFrom('hidden', 'scroll', 'visible'),
      height: fc.constantFrom('auto', 'auto', 2, 5),
      children: fc.array(tie('tree'), { maxLength: 4 }),
    })
    .map((box) => (box.overflow === 'visible' ? { ...box, height: 'auto' } : box)),
}));

const ACTIONS = 'focus remove hide disable reverse move add modal popup close resize'.split(' ');
const KEYS = ['tab', 'shift+tab', 'down', 'down', 'escape'];
const step = fc.tuple(fc.constantFrom(...ACTIONS, ...KEYS), fc.nat(), fc.nat(), tree);

const lineOf = (widget) => (widget ? [widget, ...lineOf(widget.parent)] : []);
const rootOf = (widget) => lineOf(widget).at(-1);
const within = (widget) => [widget, ...widget.children.flatMap(within)];
const isUsable = (widget) => widget.app && lineOf(widget).every((w) => w.visible && !w.disabled);

function play(shape, steps) {
  const widgets = [];
  const told = new Set();
  function build(spec) {
    const widget =
      typeof spec === 'number'
        ? new Input(spec)
        : new Box({ ...spec, children: spec.children.map(build) });
    widget.on('focus', () => told.add(widget));
    widget.on('blur', () => told.delete(widget));
    widgets.push(widget);
    return widget;
  }

  const device = new MemoryDevice({ width: 12, height: 6 });
  const root = new Box({ children: [build(shape)] });
  const app = new App({ root, device, clock: new ManualClock() });
  const ended = app.run();
  const layers = [{ root }];
  const open = () => layers.filter((layer) => layer.root.app);
  const reachable = () =>
    open().slice(
      Math.max(
        0,
        open().findLastIndex(({ modal }) => modal),
      ),
    );
  let asked;

  function act(action, widget, other, spec) {
    const box = other instanceof Box ? other : root;
    if (action === 'focus' && widget instanceof Input) widget.focus();
    if (action === 'remove') widget.remove();
    if (action === 'hide') widget.visible = !widget.visible;
    if (action === 'disable') widget.disabled = !widget.disabled;
    if (action === 'reverse') box.children = box.children.toReversed();
    if (action === 'move' && !widget.contains(box)) box.add(widget, { index: 1 });
    if (action === 'add') box.add(build(spec), { index: 0 });
    if (action === 'close' && widget.app && rootOf(widget) !== root) app.close(widget);
    if (action === 'resize') device.resize({ width: 12, height: 1 + (widgets.indexOf(other) % 8) });
    if (KEYS.includes(action)) app.press(action);

    const canAnchor = isUsable(widget) && rootOf(widget) === open().at(-1).root;
    if (action === 'modal' || (action === 'popup' && canAnchor)) {
      const modal = action === 'modal';
      const layer = { root: new Box({ children: [build(spec)] }), modal, anchor: !modal && widget };
      layers.push(layer);
      app.open(layer.root, modal ? undefined : { layer: 'popup', anchor: widget });
    }
  }

  try {
    for (const [action, first, second, spec] of steps) {
      const [widget, other] = [first, second].map((index) => widgets[index % widgets.length]);
      const before = app.focused;
      const layersBefore = open();
      const canReach = (each) =>
        isUsable(each) && reachable().some((layer) => layer.root === rootOf(each));
      const asks = action === 'focus' && widget instanceof Input && canReach(widget);
      if (action === 'focus' && !widget.app) continue;

      act(action, widget, other, spec);
      app.flush();
      const { focused } = app;

      // It is on something that keys can reach, whenever there is such a thing.
      const stops = reachable().flatMap((layer) => within(layer.root));
      const able = stops.filter((each) => each instanceof Input && isUsable(each));
      expect(able.includes(focused) || (able.length === 0 && !focused)).toBe(true);
      expect(told.size === (focused ? 1 : 0) && (!focused || told.has(focused))).toBe(true);

      // It is on what was last asked for. A layer that opens asks, too.
      if (asks) asked = { widget, root: rootOf(widget) };
      else if (/tab|down/.test(action) && focused)
        asked = { widget: focused, root: rootOf(focused) };
      else if (open().some((layer) => !layersBefore.includes(layer))) asked = undefined;
      if (asked && able.includes(asked.widget) && rootOf(asked.widget) === asked.root)
        expect(focused === asked.widget).toBe(true);

      // Reordering alone never moves it.
      if (action === 'reverse' && open().length === layersBefore.length)
        expect(focused === before).toBe(true);

      for (const { anchor } of open()) expect(!anchor || isUsable(anchor)).toBe(true);
      if (focused && rootOf(focused) === open().at(-1).root && hasRoom(focused))
        expect(app.screen.lines().join('\n')).toContain('@');
    }
  } finally {
    app.exit();
  }
  return ended;
}

/** Whether no box around a widget has been squeezed to nothing. */
const hasRoom = (widget) => lineOf(widget).every(({ contentBounds }) => contentBounds.height > 0);

test('the rule for focus holds after every step, whatever the tree, the changes and the keys', async () => {
  const steps = fc.array(step, { minLength: 10, maxLength: 40 });
  await fc.assert(fc.asyncProperty(tree, steps, play), seeded(250));
});
