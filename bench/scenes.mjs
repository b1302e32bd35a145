// The work every contender does on a 200x50 terminal. A scene is a fixed arrangement of text
// slots; `changes(frame)` lists the [slot, text] pairs that differ from the frame before, and
// `origin(slot, frame, texts)` says where a slot must then be.
// Frame 0 lists every slot. The last screen row always reads `marker(frame)`.

import { widgetScene } from './widget-scene.mjs';

export const COLUMNS = 200;
export const ROWS = 50;

const noise = (a, b) => (Math.imul(a + 1, 2654435761) ^ (Math.imul(b + 7, 40503) * 977)) >>> 0;
const range = (length) => Array.from({ length }, (_, index) => index);
const pick = (words, a, b) => words[noise(a, b) % words.length];

const WORDS = [
  'accepted',
  'cache miss',
  'retrying upstream',
  'ok',
  'slow query on orders',
  'evicted',
];
const WIDE = ['東京サーバー', '서울 노드', '北京机房', 'café 🚀', 'Zürich ✅', 'Αθήνα 🔥'];

const metric = (slot, frame) =>
  `metric ${slot} load ${noise(slot, frame) % 1000} ms ${noise(frame, slot) % 100000} req`;
const wideMetric = (slot, frame) => `${pick(WIDE, slot, frame)} ${noise(slot, frame) % 100000} 件`;
const logLine = (line) =>
  `${String(line).padStart(6, '0')} ` +
  range(4 + (noise(line, 0) % 4))
    .map((word) => pick(WORDS, line, word))
    .join(' | ');

const every = (count, text) => (frame) => range(count).map((slot) => [slot, text(slot, frame)]);
const one = (count, text) => (frame) => {
  if (frame === 0) return every(count, text)(0);
  const slot = (frame * 37) % count;
  return [[slot, text(slot, frame)]];
};

// 6 rows of 4 bordered panels, each holding 6 one-line texts.
const panels = {
  layout: 'panels',
  slots: 144,
  origin(slot) {
    const panel = Math.floor(slot / 6);
    return { x: (panel % 4) * 50 + 1, y: Math.floor(panel / 4) * 8 + 1 + (slot % 6), width: 48 };
  },
};
// 48 rows of 20 texts, each 10 cells wide.
const cells = {
  layout: 'cells',
  slots: 960,
  origin: (slot) => ({ x: (slot % 20) * 10, y: Math.floor(slot / 20), width: 10 }),
};
// One text of 48 lines.
const block = { layout: 'block', slots: 1, origin: () => ({ x: 0, y: 0, width: COLUMNS }) };

// 48 rows of 6 texts, each as wide as its content, so that a change moves those after it.
const flow = {
  layout: 'flow',
  slots: 288,
  origin(slot, _frame, texts) {
    const before = texts.slice(slot - (slot % 6), slot);
    const x = before.reduce((sum, text) => sum + text.length + 1, 0);
    return { x, y: Math.floor(slot / 6), width: texts[slot].length };
  },
};
// The panels again. In each frame the first of one row gets a new width, and the other three share the rest.
const firstWidth = (row, frame) => 41 + 3 * (Math.floor((frame + 5 - row) / 6) % 7);
const sliding = {
  ...panels,
  firstWidth,
  origin(slot, frame) {
    const panel = Math.floor(slot / 6);
    const first = firstWidth(Math.floor(panel / 4), frame);
    const rest = (COLUMNS - first) / 3;
    const [x, width] = panel % 4 === 0 ? [0, first] : [first + ((panel % 4) - 1) * rest, rest];
    return { x: x + 1, y: panels.origin(slot).y, width: width - 2 };
  },
};
// The left half of the panels, and beside them a bordered text of 46 lines: the last slot.
const beside = {
  layout: 'beside',
  slots: 73,
  origin: (slot) =>
    slot === 72 ? { x: 101, y: 1, width: 98 } : panels.origin(slot + 12 * Math.floor(slot / 12)),
};
const logFrom = (frame, lines, width) =>
  range(lines)
    .map((row) =>
      logLine(frame + row)
        .slice(0, width)
        .trimEnd(),
    )
    .join('\n');

export const scenes = {
  tick: { ...panels, changes: one(144, metric) },
  churn: { ...panels, changes: every(144, metric) },
  unicode: { ...panels, changes: every(144, wideMetric) },
  many: { ...cells, changes: one(960, (slot, frame) => `${noise(slot, frame) % 1e8}`) },
  log: { ...block, changes: (frame) => [[0, logFrom(frame, 48, COLUMNS)]] },
  natural: {
    ...flow,
    changes: one(288, (slot, frame) => `${pick(WORDS, slot, frame)} ${noise(slot, frame) % 1000}`),
  },
  widths: { ...sliding, changes: one(144, metric) },
  modal: {
    ...panels,
    modal: { x: 70, y: 19, width: 60, height: 12, text: 'Restart the server?' },
    changes: every(144, metric),
  },
  sidelog: {
    ...beside,
    changes: (frame) => [...one(72, metric)(frame), [72, logFrom(frame, 46, 98)]],
  },
  widgets: widgetScene,
};

/** Every contender draws so many frames to warm up, and then so many that are counted. */
export const WARM_UP = 200;
export const COUNTED = 400;

/** The named scene with every frame's changes worked out ahead, so that no contender pays for them. */
export function load(name) {
  if (name === 'start') return { ...scenes.tick, script: [scenes.tick.changes(0)] };
  return { ...scenes[name], script: range(WARM_UP + COUNTED + 1).map(scenes[name].changes) };
}

export const colorOf = (slot) => ['green', 'cyan', 'yellow'][slot % 3];
export const marker = (frame) => `frame ${String(frame).padStart(4, '0')};`;
export { range };
