// Mullion's entry in the comparison: the built package, through its public API.
import { App, Box, Text } from 'mullion';

const { colorOf, load, marker, range } = await import(
  process.env.YARDSTICK_SCENES ?? './scenes.mjs'
);

const scene = load(process.argv[2]);
const size = (slot) =>
  ({
    panels: { height: 1 },
    cells: { height: 1, width: 10 },
    block: { height: 48 },
    flow: {},
    beside: { height: slot === 72 ? 46 : 1 },
  })[scene.layout];
const texts = range(scene.slots).map(
  (slot) => new Text({ ...size(slot), fg: colorOf(slot), wrap: 'none' }),
);

const group = (items, count) =>
  range(Math.floor(items.length / count)).map((index) =>
    items.slice(index * count, (index + 1) * count),
  );
const row = (options) => (children) => new Box({ flexDirection: 'row', ...options, children });
const panel = (children) => new Box({ flex: 1, border: 'single', children });
const grid = (columns) => group(group(texts, 6).map(panel), columns).map(row({ height: 8 }));
const layouts = {
  panels: () => grid(4),
  cells: () => group(texts, 20).map(row({ height: 1 })),
  flow: () => group(texts, 6).map(row({ height: 1, gap: 1 })),
  block: () => texts,
  beside: () => [
    row({ height: 48 })([new Box({ width: 100, children: grid(2) }), panel([texts[72]])]),
  ],
};

const status = new Text({ height: 1 });
const body = new Box({ height: 49, children: layouts[scene.layout]() });
const app = new App({ root: new Box({ children: [body, status] }), maxFps: Infinity });

let frame = 0;
function show() {
  for (const [slot, text] of scene.script[frame]) texts[slot].content = text;
  if (scene.firstWidth) {
    for (const index of range(6))
      Object.assign(body.children[index].children[0], {
        flex: 0,
        width: scene.firstWidth(index, frame),
      });
  }
  status.content = marker(frame);
}

app.bind('n', () => {
  frame++;
  show();
});
if (scene.modal) {
  const { width, height, text } = scene.modal;
  app.on('start', () => app.open(new Text({ width, height, border: 'single', content: text })));
}
show();
await app.run();
