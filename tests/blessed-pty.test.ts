import { fileURLToPath } from 'node:url';
import { launch, type TestTerminal } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';

const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

function cellsOf(term: TestTerminal) {
  return Array.from({ length: term.height }, (_, y) =>
    Array.from({ length: term.width }, (_, x) => term.cell(x, y)),
  );
}

/** Unlike `lines()`, this leaves out text that is concealed. */
function textOf(term: TestTerminal) {
  return cellsOf(term).map((row) => row.map(({ text }) => text).join(''));
}

test.each(['blessed', 'contrib'])(
  'hosted %s elements are, cell for cell, what blessed draws alone',
  async (scene) => {
    const start = (where: string) =>
      launch(process.execPath, {
        args: [pathOf('fixtures/blessed/elements.mjs'), scene, where],
        width: 100,
        height: 30,
      });
    const [alone, hosted] = await Promise.all([start('alone'), start('hosted')]);

    for (const keys of [0, 1, 2]) {
      for (const term of [alone, hosted]) {
        if (keys > 0) await term.press('down');
        await term.waitForText(`keys: ${keys}`);
      }
      expect(textOf(hosted)).toEqual(textOf(alone));
      expect(cellsOf(hosted)).toEqual(cellsOf(alone));
    }

    const colors = cellsOf(hosted).flatMap((row) => row.flatMap(({ fg, bg }) => [fg, bg]));
    expect(colors).toEqual(expect.arrayContaining(['red', 'green', 'blue', 'cyan', 208]));
  },
);

test("blessed-contrib's panels sit beside ours, and under our modal", async () => {
  const term = await launch(process.execPath, {
    args: [pathOf('../examples/dist/blessed-inside.js')],
    width: 110,
    height: 40,
    clock: 'frozen',
  });
  await term.press('down');
  await term.advance(1000);
  await expect(term).toMatchScreen();

  await term.press('r');
  await expect(term).toMatchScreen();

  await term.press('escape', 'q');
  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});

test('our chart follows the list of a plain blessed app', async () => {
  const term = await launch(process.execPath, {
    args: [pathOf('../examples/dist/inside-blessed.js')],
    width: 80,
    height: 18,
  });
  await term.waitForText('■ db-1');
  await term.press('down');
  await term.waitForText('■ db-2');
  await expect(term).toMatchScreen();

  await term.press('tab', 'q');
  expect(await term.waitForExit()).toMatchObject({ code: 0 });
});

test('an app with a host still dies of SIGTERM, and gives the terminal back', async () => {
  const args = [pathOf('fixtures/blessed/elements.mjs'), 'blessed', 'hosted'];
  const term = await launch(process.execPath, { args });

  await term.signal('SIGTERM');
  expect(await term.waitForExit()).toMatchObject({ signal: 'SIGTERM' });
  await expect(term).toBeRestored();
});

test.each(['fullUnicode', 'plain'])(
  'wide text in an embedded input keeps its columns on a %s screen',
  async (mode) => {
    const args = [pathOf('fixtures/blessed/embedded-input.mjs'), mode];
    const term = await launch(process.execPath, { args, width: 20, height: 4 });
    const shows = (row: string, x: number) =>
      term.waitFor(() => term.lines()[1] === row && term.cursor.x === x && term.cursor.visible);
    await shows('│          │', 1);

    await term.type('q日🚀x');
    await shows('│q日🚀x    │', 7);

    await term.write('\x7f\x7f\x7f本🎉y');
    await shows('│q本🎉y    │', 7);

    await term.press('home', 'a');
    await shows('│aq本🎉y   │', 2);

    await term.press('ctrl+c');
    expect(await term.waitForExit()).toMatchObject({ code: 0 });
  },
);
