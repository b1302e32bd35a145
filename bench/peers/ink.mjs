import { Box, render, Text, useInput } from 'ink';
import { createElement as h, memo, useState } from 'react';
import { colorOf, load, marker, range } from '../scenes.mjs';

const scene = load(process.argv[2]);
const texts = [];
const apply = (frame) => {
  for (const [slot, text] of scene.script[frame]) texts[slot] = text;
};
const Slot = memo(({ slot, text }) => h(Text, { color: colorOf(slot) }, text));
const slot = (index) => h(Slot, { key: index, slot: index, text: texts[index] });

const layouts = {
  panels: () =>
    range(6).map((row) =>
      h(
        Box,
        { key: row, height: 8 },
        range(4).map((column) =>
          h(
            Box,
            {
              key: column,
              flexGrow: 1,
              flexBasis: 0,
              borderStyle: 'single',
              flexDirection: 'column',
            },
            range(6).map((line) => slot((row * 4 + column) * 6 + line)),
          ),
        ),
      ),
    ),
  cells: () =>
    range(48).map((row) =>
      h(
        Box,
        { key: row, height: 1 },
        range(20).map((column) => h(Box, { key: column, width: 10 }, slot(row * 20 + column))),
      ),
    ),
  block: () => slot(0),
};

function App() {
  const [frame, setFrame] = useState(0);
  useInput((input) => {
    if (input === 'n') {
      apply(frame + 1);
      setFrame(frame + 1);
    }
  });
  return h(
    Box,
    { flexDirection: 'column', width: 200, height: 50 },
    h(Box, { flexDirection: 'column', height: 49 }, layouts[scene.layout]()),
    h(Text, null, marker(frame)),
  );
}
apply(0);
render(h(App), { maxFps: 1000, incrementalRendering: true, alternateScreen: true });
