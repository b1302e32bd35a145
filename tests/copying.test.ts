import { App, Box, Text, Widget } from 'mullion';
import { Terminal } from 'mullion/terminal';
import { mount } from 'mullion/testing';
import { List, ScrollView, Split, TextArea, TextInput, Tree } from 'mullion/widgets';
import { describe, expect, onTestFinished, test } from 'vitest';

/** Everything here goes through the emulator: mouse reports in, and OSC 52 out. */
async function show(root, width = 30, height = 6) {
  const app = new App({ root });
  const term = await mount(app, { width, height });
  onTestFinished(() => term.close());

  const report = (code, x, y, final = 'M') => term.write(`\x1b[<${code};${x + 1};${y + 1}${final}`);
  return {
    term,
    report,
    async drag([x, y], [toX, toY]) {
      await term.drag({ x, y }, { x: toX, y: toY });
      return term.clipboard;
    },
    async click(x, y, times) {
      for (let count = 0; count < times; count++) await term.click({ x, y });
      return term.clipboard;
    },
    async press(...keys) {
      await term.press(...keys);
      return term.clipboard;
    },
    inverted: (y) =>
      Array.from({ length: width }, (_, x) => term.cell(x, y))
        .map(({ inverse, text }) => (inverse ? text : ''))
        .join(''),
  };
}

const panel = (content, options) => new Text({ content, border: 'round', width: 13, ...options });
const row = (...children) => new Box({ flexDirection: 'row', children });
const numbered = (length) => Array.from({ length }, (_, index) => `line ${index}`);

describe('the mouse', () => {
  test('copies the text alone: no border, no neighbour, no break from wrapping', async () => {
    const { drag, inverted } = await show(row(panel('one two three four\nfive'), panel('other')));
    expect(await drag([5, 1], [20, 3])).toBe('two three four\nfive');
    expect([1, 2, 3].map(inverted)).toEqual(['two', 'three four', 'five']);
    expect(await drag([5, 2], [0, 0])).toBe('one two three');
  });

  test('takes wide characters and clusters whole, from either half', async () => {
    const { drag } = await show(new Text({ content: '日本語 👨‍👩‍👧 e\u0301x' }));
    expect(await drag([1, 0], [2, 0])).toBe('日本');
    expect(await drag([8, 0], [10, 0])).toBe('👨‍👩‍👧 e\u0301');
  });

  test('takes a word on a double click, and a line on a triple one', async () => {
    const { click } = await show(panel('at db-1.eu:5432, it is down\nnext', { width: 20 }));
    expect(await click(6, 1, 1)).toBeUndefined();
    expect(await click(6, 1, 1)).toBe('db-1.eu:5432');
    expect(await click(6, 1, 1)).toBe('at db-1.eu:5432, it is down');
  });

  test('copies no control', async () => {
    const { click } = await show(new Text({ content: 'ls\x1b[201~\r; rm' }));
    expect(await click(0, 0, 3)).toBe('ls[201~; rm');
  });

  test('scrolls while it is held at an edge', async () => {
    const lines = numbered(30);
    const text = new Text({ content: lines.join('\n') });
    const { term, report } = await show(new ScrollView({ border: 'round', children: [text] }));
    await report(0, 1, 1);
    await report(32, 20, 5);
    await term.advance(5000);
    await report(0, 20, 5, 'm');
    expect(term.clipboard).toBe(lines.join('\n'));
  });

  test('stops showing a selection whose text has been replaced', async () => {
    const text = new Text({ content: 'load 1' });
    const { term, drag, inverted } = await show(text);
    await drag([0, 0], [5, 0]);
    text.content = 'load 2';
    await term.waitForText('load 2');
    expect(inverted(0)).toBe('');
  });

  test('selects what any widget draws', async () => {
    class Badge extends Widget {
      draw = (view) => view.at(2, 1).write('drawn text');
    }
    expect(await (await show(new Badge())).click(4, 1, 2)).toBe('drawn');
  });

  test("leaves alone a widget's own drags, and what is marked as not to be selected", async () => {
    const [left, right] = [panel('left', { userSelect: 'none' }), panel('right')];
    const { drag } = await show(new Split({ flexDirection: 'row', children: [left, right] }));
    expect([await drag([1, 1], [4, 1]), await drag([15, 1], [20, 1])]).toEqual([
      undefined,
      undefined,
    ]);
    expect(left.bounds.width).toBe(20);
  });

  test("copies a program's lines from a terminal, joined where they wrapped", async () => {
    const args = ['-c', 'echo one two three four; echo five; exec cat'];
    const { term, drag } = await show(new Terminal({ command: 'sh', args }), 8);
    await term.waitForText('five');
    expect(await drag([4, 0], [2, 3])).toBe('two three four\nfiv');
  });
});

describe('the keyboard', () => {
  test("copies a list's item, or all of them", async () => {
    const { press } = await show(new List({ items: ['api', 'a name too long for the list'] }), 10);
    expect(await press('end', 'y')).toBe('a name too long for the list');
    expect(await press('Y')).toBe('api\na name too long for the list');
  });

  test("copies a tree's node, or all that are open with their indents", async () => {
    const nodes = [{ label: 'src', expanded: true, children: [{ label: 'app' }] }];
    const { press } = await show(new Tree({ nodes }));
    expect([await press('end', 'y'), await press('Y')]).toEqual(['app', 'src\n  app']);
  });

  test("copies and cuts an input's selection, or copies all of it", async () => {
    const area = new TextArea({ value: 'one\ntwo' });
    const { press } = await show(area);
    expect(await press('alt+w')).toBe('one\ntwo');
    expect([await press('shift+left', 'ctrl+x'), area.value]).toEqual(['o', 'one\ntw']);
  });
});

test('an input copies what the mouse selects', async () => {
  const { drag, click } = await show(new TextInput({ value: 'one two' }));
  expect([await drag([0, 0], [3, 0]), await click(5, 0, 2)]).toEqual(['one', 'two']);
});

test('a password is never copied', async () => {
  const input = new TextInput({ value: 'hunter2', password: true, readOnly: true });
  const { term, drag, click, press } = await show(input);
  await drag([0, 0], [5, 0]);
  await click(2, 0, 3);
  await press('y', 'Y', 'alt+w', 'alt+a', 'ctrl+insert', 'ctrl+x');
  expect(term.clipboard).toBeUndefined();
});
