// Mullion's entry in the comparison: the built package, through its public API.
import { App, Box, Text } from 'mullion';

const { colorOf, load, marker, range } = await import(process.env.YARDSTICK_SCENES);

const scene = load(process.argv[2]);
const size = { panels: { height: 1 }, cells: { height: 1, width: 10 }, block: { height: 48 } };
const texts = range(scene.slots).map(
  (slot) => new Text({ ...size[scene.layout], fg: colorOf(slot), wrap: 'none' }),
);

const group = (items, count) =>
  range(items.length / count).map((index) => items.slice(index * count, (index + 1) * count));
const row = (height) => (children) => new Box({ flexDirection: 'row', height, children });
const panel = (children) => new Box({ flex: 1, border: 'single', children });
const layouts = {
  panels: () => group(group(texts, 6).map(panel), 4).map(row(8)),
  cells: () => group(texts, 20).map(row(1)),
  block: () => texts,
};

const status = new Text({ height: 1 });
const body = new Box({ height: 49, children: layouts[scene.layout]() });
const app = new App({ root: new Box({ children: [body, status] }), maxFps: Infinity });

let frame = 0;
function show() {
  for (const [slot, text] of scene.script[frame]) texts[slot].content = text;
  status.content = marker(frame);
}

app.bind('n', () => {
  frame++;
  show();
});
show();
await app.run();
