import { BoxRenderable, createCliRenderer, TextRenderable } from '@opentui/core';
import { colorOf, load, marker, range } from '../scenes.mjs';

const scene = load(process.argv[2]);
const renderer = await createCliRenderer({ targetFps: 1000, maxFps: 1000 });
const box = (options, children) => {
  const made = new BoxRenderable(renderer, options);
  for (const child of children) made.add(child);
  return made;
};
const size = (slot) =>
  ({
    panels: { height: 1 },
    cells: { height: 1, width: 10 },
    block: { height: 48 },
    flow: {},
    beside: { height: slot === 72 ? 46 : 1 },
  })[scene.layout];
const texts = range(scene.slots).map(
  (slot) => new TextRenderable(renderer, { ...size(slot), fg: colorOf(slot), wrapMode: 'none' }),
);

const share = { flexGrow: 1, flexBasis: 0 };
const panels = [];
const grid = (columns) =>
  range(6).map((row) =>
    box(
      { flexDirection: 'row', height: 8 },
      range(columns).map((column) => {
        const index = row * columns + column;
        panels[index] = box(
          { ...(scene.firstWidth && column === 0 ? {} : share), border: true },
          texts.slice(index * 6, index * 6 + 6),
        );
        return panels[index];
      }),
    ),
  );
const rows = (count, options) =>
  range(48).map((row) =>
    box(
      { flexDirection: 'row', height: 1, ...options },
      texts.slice(row * count, (row + 1) * count),
    ),
  );
const layouts = {
  panels: () => grid(4),
  cells: () => rows(20),
  flow: () => rows(6, { gap: 1 }),
  block: () => texts,
  beside: () => [
    box({ flexDirection: 'row', height: 48 }, [
      box(share, grid(2)),
      box({ width: 100, border: true }, [texts[72]]),
    ]),
  ],
};
const status = new TextRenderable(renderer, { height: 1 });
renderer.root.add(box({ height: 49 }, layouts[scene.layout]()));
renderer.root.add(status);
if (scene.modal) {
  const { x, y, width, height, text } = scene.modal;
  const place = { position: 'absolute', left: x, top: y, width, height, zIndex: 1 };
  renderer.root.add(
    box({ ...place, border: true, backgroundColor: 'black' }, [
      new TextRenderable(renderer, { content: text }),
    ]),
  );
}

let frame = 0;
function show() {
  for (const [slot, text] of scene.script[frame]) texts[slot].content = text;
  if (scene.firstWidth)
    for (const row of range(6)) panels[row * 4].width = scene.firstWidth(row, frame);
  status.content = marker(frame);
}
renderer.keyInput.on('keypress', (key) => {
  if (key.name === 'n') {
    frame++;
    show();
  }
});
show();
