// The scenes as one React app, which every React renderer runs with its own elements.
import { COLUMNS, colorOf, load, marker, ROWS, range } from './scenes.mjs';

/**
 * The element for the scene that the command line names. `kit` has a renderer's `Box` and `Text`,
 * its props for a `border` and a `color`, and a hook that calls back when N is pressed.
 */
export function sceneElement({ createElement: h, memo, useState }, kit) {
  const { Box, Text } = kit;
  const scene = load(process.argv[2]);
  const texts = [];
  const apply = (frame) => {
    for (const [slot, text] of scene.script[frame]) texts[slot] = text;
  };

  const Slot = memo(({ slot, text }) => h(Text, kit.color(colorOf(slot)), text));
  const slot = (index) => h(Slot, { key: index, slot: index, text: texts[index] });
  const rows = (count, height, cells) =>
    range(count).map((row) => h(Box, { key: row, flexDirection: 'row', height }, cells(row)));
  const panel = (index) =>
    h(
      Box,
      { key: index, flexDirection: 'column', flexGrow: 1, flexBasis: 0, ...kit.border },
      range(6).map((line) => slot(index * 6 + line)),
    );
  const cell = (index) => h(Box, { key: index, width: 10 }, slot(index));

  const layouts = {
    panels: () => rows(6, 8, (row) => range(4).map((column) => panel(row * 4 + column))),
    cells: () => rows(48, 1, (row) => range(20).map((column) => cell(row * 20 + column))),
    block: () => slot(0),
  };

  function Scene() {
    const [frame, setFrame] = useState(0);
    kit.useNext(() => {
      apply(frame + 1);
      setFrame(frame + 1);
    });
    return h(
      Box,
      { flexDirection: 'column', width: COLUMNS, height: ROWS },
      h(Box, { flexDirection: 'column', height: ROWS - 1 }, layouts[scene.layout]()),
      h(Text, null, marker(frame)),
    );
  }

  apply(0);
  return h(Scene);
}
