import { rgb, ui } from '@rezi-ui/core';
import { createNodeApp } from '@rezi-ui/node';
import { colorOf, load, marker, range } from '../scenes.mjs';

const scene = load(process.argv[2]);
const texts = [];
const apply = (frame) => {
  for (const [slot, text] of scene.script[frame]) texts[slot] = text;
};
const styles = {
  green: { fg: rgb(0, 200, 0) },
  cyan: { fg: rgb(0, 200, 200) },
  yellow: { fg: rgb(200, 200, 0) },
};
const slot = (index, text = texts[index]) => ui.text(text, { style: styles[colorOf(index)] });

const layouts = {
  panels: () =>
    range(6).map((row) =>
      ui.row(
        { height: 8, gap: 0 },
        range(4).map((column) =>
          ui.box(
            { width: 50, height: 8, border: 'single', gap: 0 },
            range(6).map((line) => slot((row * 4 + column) * 6 + line)),
          ),
        ),
      ),
    ),
  cells: () =>
    range(48).map((row) =>
      ui.row(
        { height: 1, gap: 0 },
        range(20).map((column) => slot(row * 20 + column, texts[row * 20 + column].padEnd(10))),
      ),
    ),
  block: () => texts[0].split('\n').map((line) => slot(0, line)),
};

apply(0);
const app = createNodeApp({
  initialState: { frame: 0 },
  config: { fpsCap: 1000, rootPadding: 0, executionMode: process.env.REZI_MODE ?? 'inline' },
});
app.view(({ frame }) =>
  ui.column({ gap: 0 }, [
    ui.column({ height: 49, gap: 0 }, layouts[scene.layout]()),
    ui.text(marker(frame)),
  ]),
);
app.keys({
  n: () =>
    app.update(({ frame }) => {
      apply(frame + 1);
      return { frame: frame + 1 };
    }),
});
await app.run();
