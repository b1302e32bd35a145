// blessed has no flex layout, so this places each element where the scene says that it belongs.
import blessed from 'blessed';
import { colorOf, load, marker, range } from '../scenes.mjs';

const scene = load(process.argv[2]);
const screen = blessed.screen({ smartCSR: true, fullUnicode: process.argv[2] === 'unicode' });
const contents = scene.script[0].map(([, text]) => text);
let frame = 0;

function placeOf(slot, margin = 0) {
  const { x, y, width } = scene.origin(slot, frame, contents);
  return { left: x - margin, top: y - margin, width: width + 2 * margin };
}

const heightOf = (slot) => contents[slot].split('\n').length;
const framed = scene.layout === 'panels' || scene.layout === 'beside';
const panels = range(framed ? Math.ceil(scene.slots / 6) : 0).map((panel) =>
  blessed.box({
    parent: screen,
    ...placeOf(panel * 6, 1),
    height: Math.max(6, heightOf(panel * 6)) + 2,
    border: 'line',
  }),
);
const texts = range(scene.slots).map((slot) => {
  const place = framed
    ? {
        parent: panels[Math.floor(slot / 6)],
        left: 0,
        top: slot % 6,
        ...(scene.firstWidth ? { right: 0 } : { width: placeOf(slot).width }),
      }
    : { parent: screen, ...placeOf(slot) };
  return blessed.box({ ...place, height: heightOf(slot), wrap: false, fg: colorOf(slot) });
});
const status = blessed.box({ parent: screen, bottom: 0, height: 1 });
if (scene.modal) {
  const { x, y, width, height, text } = scene.modal;
  blessed.box({ parent: screen, left: x, top: y, width, height, border: 'line', content: text });
}

function reflow(changed) {
  for (let slot = changed; slot === changed || slot % 6 !== 0; slot++)
    Object.assign(texts[slot], placeOf(slot));
}

function show() {
  for (const [slot, text] of scene.script[frame]) {
    if (scene.layout === 'flow') {
      contents[slot] = text;
      reflow(slot);
    }
    texts[slot].setContent(text);
  }
  if (scene.firstWidth)
    for (const [index, panel] of panels.entries()) Object.assign(panel, placeOf(index * 6, 1));
  status.setContent(marker(frame));
  screen.render();
}

screen.key('n', () => {
  frame++;
  show();
});
show();
