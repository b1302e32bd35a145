import { App, Box, MemoryDevice, Text, themes, Widget } from '@mullion/core';
import { Emulator } from '@mullion/emulator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../packages/core/test/seeded.ts';
import { looks } from './looks.ts';
import { writeWithSideMargins } from './side-margins.ts';

const WORDS = [
  'a',
  'load 42',
  ' ',
  '日本語',
  '한',
  'e\u0301',
  '⚠️',
  '🚀',
  '👨‍👩‍👧',
  'ﾊﾟ',
  '\t',
  '\n',
  '──',
  'x'.repeat(14),
];
const some = (...values) => fc.constantFrom(...values, undefined);
const color = some(
  'red',
  'brightBlue',
  208,
  '#10c080',
  '#ff000060',
  'accent',
  'selection',
  'default',
);
const words = fc.array(fc.constantFrom(...WORDS), { maxLength: 8 }).map((parts) => parts.join(''));
const span = fc.record(
  {
    text: words,
    fg: color,
    bg: color,
    bold: some(true),
    underline: some(true),
    inverse: some(true),
    dim: some(true),
    link: some('https://example.com'),
  },
  { requiredKeys: ['text'] },
);
const content = fc.oneof(words, fc.array(span, { maxLength: 3 }));
const length = some(0, 1, 2, 3, 5, 9, 17, '33%', '50%', '100%');
const offset = some(-2, -1, 0, 1, 3, 8);

const PROPERTIES = {
  content,
  title: content,
  fg: color,
  bg: color,
  width: length,
  height: length,
  minWidth: length,
  maxWidth: length,
  minHeight: length,
  maxHeight: length,
  flexBasis: length,
  aspectRatio: some(2),
  left: offset,
  top: offset,
  marginLeft: offset,
  scrollY: offset,
  scrollX: offset,
  padding: some(1),
  gap: some(1),
  flex: some(1, 2),
  zIndex: some(-1, 1),
  border: some('single', 'round', 'double'),
  flexDirection: some('row'),
  flexWrap: some('wrap'),
  alignItems: some('center', 'flex-start'),
  position: some('absolute'),
  overflow: some('visible', 'scroll'),
  visible: some(false),
  disabled: some(true),
  wrap: some('none', 'character'),
  textAlign: some('right'),
  textOverflow: some('ellipsis'),
};

const index = fc.nat(11);
const setting = fc.oneof(
  ...Object.entries(PROPERTIES).map(([name, value]) => fc.tuple(fc.constant(name), value)),
);
const size = fc.record({
  width: fc.integer({ min: 2, max: 40 }),
  height: fc.integer({ min: 1, max: 14 }),
});
const change = fc.oneof(
  { weight: 12, arbitrary: fc.record({ set: index, setting }) },
  {
    weight: 4,
    arbitrary: fc.record({ set: index, setting: fc.tuple(fc.constant('content'), content) }),
  },
  { weight: 4, arbitrary: fc.record({ feed: index, by: fc.integer({ min: -3, max: 3 }) }) },
  { weight: 3, arbitrary: fc.record({ move: index, into: index }) },
  {
    weight: 2,
    arbitrary: fc.record({
      open: index,
      layer: fc.constantFrom('modal', 'popup', 'toast'),
      x: fc.nat(20),
      y: fc.nat(8),
    }),
  },
  fc.record({ remove: index }),
  fc.record({ theme: fc.constantFrom(themes.dark, themes.terminal) }),
  fc.record({ resize: size }),
);
const frames = fc.array(fc.array(change, { minLength: 1, maxLength: 4 }), {
  maxLength: 40,
  size: 'max',
});

/** Lines that move as a log's do. */
class Feed extends Widget {
  first = 100;

  override draw(view) {
    for (let y = 0; y < view.height; y++) {
      const line = this.first + y;
      view
        .at(0, y)
        .color(1 + (line % 5), line % 7 === 0 ? 'blue' : null)
        .write(`${line}${WORDS[line % 10]}${'abcdefg'[line % 7].repeat(30)}`);
    }
  }
}

function createWorld() {
  const widgets = Array.from({ length: 12 }, (_, at) =>
    at < 2
      ? new Feed({ flex: 1 })
      : at < 5
        ? new Box()
        : new Text({ content: WORDS[at - 3].repeat(3) }),
  );
  widgets[2].children = widgets.slice(5, 8);
  // This one's size does not depend on its children, so changes in it are laid out by themselves.
  Object.assign(widgets[3], { flex: 2, flexDirection: 'row', children: widgets.slice(8, 10) });
  const root = new Box({ flexDirection: 'row', children: [widgets[0], widgets[2], widgets[3]] });
  return { widgets, root, layers: new Map() };
}

function show(root, { width, height }, { mode, sideMargins }) {
  const emulator = new Emulator({ width, height });
  const shown = { emulator, sent: '' };
  const output = (text) => {
    shown.sent += text;
    writeWithSideMargins(emulator, text);
  };

  shown.app = new App({
    root,
    mode,
    device: new MemoryDevice({ width, height, output }),
    maxFps: Infinity,
  });
  shown.done = shown.app.run();
  if (sideMargins) shown.app.device.send('\x1b[?69;2$y');
  return shown;
}

function apply(step, { widgets, root, layers }, { app, emulator }) {
  const release = (widget) => {
    if (layers.delete(widget)) app.close(widget);
    widget.remove();
  };

  if ('set' in step) {
    const [name, value] = step.setting;
    if (name in widgets[step.set]) widgets[step.set][name] = value;
  } else if ('feed' in step) {
    widgets[step.feed % 2].first += step.by;
    widgets[step.feed % 2].invalidate();
  } else if ('move' in step) {
    const parent = step.into < 9 ? widgets[step.into] : root;
    if (widgets[step.move].contains(parent)) return;
    if (widgets[step.move].parent !== parent) release(widgets[step.move]);
    parent.add(widgets[step.move], { index: step.into % 3 });
  } else if ('open' in step) {
    const { layer, x, y } = step;
    release(widgets[step.open]);
    layers.set(widgets[step.open], layer === 'popup' ? { layer, anchor: { x, y } } : { layer });
    app.open(widgets[step.open], layers.get(widgets[step.open]));
  } else if ('remove' in step) {
    release(widgets[step.remove]);
  } else if ('theme' in step) {
    app.theme = step.theme;
  } else if (app.mode === 'fullscreen') {
    emulator.resize(step.resize);
    app.device.resize(step.resize);
  }
}

test.each([
  { mode: 'fullscreen', sideMargins: false },
  { mode: 'fullscreen', sideMargins: true },
  { mode: 'inline', sideMargins: false },
])(
  'after any changes, the terminal shows what a full repaint shows: %j',
  async (setup) => {
    await fc.assert(
      fc.asyncProperty(size, frames, async (firstSize, steps) => {
        const world = createWorld();
        const live = show(world.root, firstSize, setup);
        const { app, emulator } = live;

        for (const frame of steps) {
          for (const step of frame) apply(step, world, live);
          app.flush();
          // A popup may have gone with what it belonged to.
          for (const widget of world.layers.keys()) if (!widget.app) world.layers.delete(widget);
          expect(looks(emulator, app.screen.height)).toEqual(looks(app.screen));
        }

        live.sent = '';
        for (const widget of [world.root, ...world.widgets]) widget.invalidate('layout');
        app.flush();
        expect(live.sent, 'painting again sends nothing').toBe('');

        // A new app lays out and paints the same widgets from nothing.
        const incremental = looks(emulator);
        app.exit();
        await live.done;

        const fresh = show(world.root, emulator, setup);
        fresh.app.theme = app.theme;
        for (const [widget, options] of world.layers) fresh.app.open(widget, options);
        fresh.app.flush();
        expect(incremental).toEqual(looks(fresh.emulator));
        fresh.app.exit();
      }),
      seeded(150),
    );
  },
  3_600_000,
);
