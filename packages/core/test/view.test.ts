import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Screen, themes } from '../src/index.ts';
import { Glyphs } from '../src/screen/glyphs.ts';
import { seeded } from './seeded.ts';

function drawn(width, height, draw) {
  const screen = new Screen({ width, height });
  draw(screen.view);
  return screen;
}

describe('the chain', () => {
  test('sets position, size, colour and style', () => {
    const screen = drawn(6, 3, (view) =>
      view.at(1, 1).size(3, 2).color('#ff8800', 'black').style({ bold: true }).fill('#'),
    );
    expect(screen.lines()).toEqual(['', ' ###', ' ###']);
    expect(screen.cell(1, 1)).toMatchObject({
      text: '#',
      width: 1,
      fg: '#ff8800',
      bg: 'black',
      bold: true,
    });
  });

  test("without at, shares its view's cursor but not its colours", () => {
    const screen = drawn(4, 1, (view) => {
      view.color('red').write('a');
      view.write('b');
    });
    expect(screen.lines()).toEqual(['ab']);
    expect([screen.cell(0, 0).fg, screen.cell(1, 0).fg]).toEqual(['red', 'default']);
  });

  test('at starts a cursor of its own, to which line breaks return', () => {
    const screen = drawn(6, 2, (view) => {
      const place = view.at({ x: 2, y: 0 });
      place.write('a');
      place.write('b\nc');
      view.write('x');
    });
    expect(screen.lines()).toEqual(['x ab', '  c']);
  });

  test('fill and draw ignore the cursor, and reach the far corner', () => {
    const screen = drawn(4, 3, (view) => {
      view.write('ab\nc');
      view.draw();
      view.at(2, 1).fill('.');
    });
    expect(screen.lines()).toEqual(['┌──┐', '│ ..', '└─..']);
  });

  test('a size clips, aligns and cuts what is written', () => {
    const screen = drawn(8, 4, (view) => {
      view.at(1, 0).size(3, 1).write('abcdef\nghi');
      view.at(1, 2).size(5, 1).write('ab', { textAlign: 'right' });
      view.at(1, 3).size(4, 1).write('abcdef', { textOverflow: 'ellipsis' });
    });
    expect(screen.lines()).toEqual([' abc', '', '    ab', ' abc…']);
  });

  test('a wide pattern fills whole glyphs only', () => {
    expect(drawn(5, 1, (view) => view.fill('日')).lines()).toEqual(['日日']);
  });

  test.each([
    [(view) => view.at(1), 'view.at: y must be a number, not undefined.'],
    [(view) => view.at(Number.NaN, 0), 'view.at: x must be a number, not NaN.'],
    [(view) => view.color('rde'), "Did you mean 'red'?"],
    [(view) => view.style({ blod: true }), "has no option 'blod'. Did you mean 'bold'?"],
    [
      (view) => view.draw({ line: 'dotted' }),
      "line must be 'single', 'round', 'heavy' or 'double', not 'dotted'.",
    ],
    [(view) => view.write(3), 'must be a string, a span, or an array of them, not 3.'],
    [(view) => view.write(['a', { text: 'b', fg: 256 }]), 'content[1].fg must be a colour'],
  ])('checks its arguments: %#', (draw, message) => {
    expect(() => drawn(2, 2, draw)).toThrow(message);
  });
});

describe('scope', () => {
  test('moves the origin, inherits colours and clips negative coordinates', () => {
    const screen = drawn(8, 2, (view) => {
      const pane = view.scope({ x: 2, y: 1, width: 3, height: 1, fg: 'cyan' }).scope({ x: -1 });
      expect(pane.clip).toEqual({ x: 1, y: 0, width: 3, height: 1 });
      pane.write('abcdef');
    });
    expect(screen.lines()).toEqual(['', '  bcd']);
    expect(screen.cell(2, 1).fg).toBe('cyan');
  });

  test('nothing drawn through a view lands outside it', () => {
    const number = fc.oneof(
      fc.integer({ min: -4, max: 14 }),
      fc.constantFrom(0.5, 1e12, -1e12, Infinity, -Infinity),
    );
    const box = (value) => fc.record({ x: value, y: value, width: value, height: value });
    const stroke = fc.record({
      inner: box(number),
      area: box(number),
      verb: fc.constantFrom('write', 'fill', 'draw'),
      text: fc.constantFrom('abcdefghijklmnop', '日本語日本語', 'a\tb\nc', '👨‍👩‍👧x', ' '),
      bg: fc.constantFrom(null, 'red', '#00ff0080'),
    });

    fc.assert(
      fc.property(box(fc.integer({ min: -2, max: 9 })), fc.array(stroke), (outer, strokes) => {
        const screen = drawn(12, 8, (view) => view.fill('.'));
        const untouched = screen.cell(0, 0);
        for (const { inner, area, verb, text, bg } of strokes) {
          const chain = screen.view.scope(outer).scope(inner).at(area).size(area).color('blue', bg);
          chain[verb](verb === 'draw' ? undefined : text);
        }

        for (let y = 0; y < 8; y++) {
          for (let x = 0; x < 12; x++) {
            const inside =
              x >= outer.x &&
              x < outer.x + outer.width &&
              y >= outer.y &&
              y < outer.y + outer.height;
            if (!inside) expect(screen.cell(x, y)).toEqual(untouched);
          }
        }
      }),
      seeded(200),
    );
  });
});

describe('wide glyphs', () => {
  test.each([
    [1, ' |本'],
    [0, '| 本'],
  ])('covering half of one at %i blanks the other half', (x, line) => {
    const screen = drawn(4, 1, (view) => {
      view.color('red', 'blue').style({ underline: true }).write('日本');
      view.at(x, 0).write('|');
    });
    expect(screen.lines()).toEqual([line]);
    expect(screen.cell(1 - x, 0)).toMatchObject({ text: ' ', bg: 'blue', underline: false });
  });

  test('one cut by either edge becomes a blank', () => {
    expect(drawn(4, 1, (view) => view.at(-1, 0).write('日本語')).lines()).toEqual([' 本']);
  });
});

describe('lines', () => {
  const box = (view) => view.draw({ line: 'double' });
  const across = (view) => view.at(0, 2).size(5, 1).draw();
  const down = (view) => view.at(2, 0).size(1, 5).draw();

  test.each([[[box, across, down]], [[down, across, box]]])('join in any order: %#', (steps) => {
    const screen = drawn(5, 5, (view) => {
      for (const step of steps) step(view);
    });
    expect(screen.lines()).toEqual(['╔═╤═╗', '║ │ ║', '╟─┼─╢', '║ │ ║', '╚═╧═╝']);
  });

  test('boxes that share a side join at the corners', () => {
    const screen = drawn(5, 2, (view) => {
      view.size(3, 2).draw({ line: 'round' });
      view.at(2, 0).draw({ line: 'round' });
    });
    expect(screen.lines()).toEqual(['╭─┬─╮', '╰─┴─╯']);
  });

  test('a line character in text is only text', () => {
    const screen = drawn(3, 1, (view) => {
      view.write('│││');
      view.draw();
    });
    expect(screen.lines()).toEqual(['───']);
  });
});

describe('colours', () => {
  test('a role takes its colour from the theme', () => {
    const screen = new Screen({ width: 1, height: 1, theme: themes.dark });
    screen.view.color('danger').write('x');
    expect(screen.cell(0, 0)).toMatchObject({ fg: themes.dark.danger, bg: themes.dark.background });
  });

  test('a translucent fill tints the text beneath it', () => {
    const screen = drawn(1, 1, (view) => {
      view.color('#ffffff', '#000000').write('x');
      view.color(null, '#ff000080').fill();
    });
    expect(screen.cell(0, 0)).toMatchObject({ text: 'x', fg: '#ff7f7f', bg: '#800000' });
  });
});

describe('limits', () => {
  test('a screen too large is refused', () => {
    expect(() => new Screen({ width: 1e5, height: 1e5 })).toThrow('over the limit');
  });

  test('the table of clusters keeps what is on screen and no more than a bound', () => {
    const glyphs = new Glyphs();
    const cells = new Int32Array(4);
    glyphs.users.push({ cells });
    cells[0] = glyphs.pack('e\u0301', 0, 2, 1);

    for (let code = 0x4e00; code < 0x9e00; code++)
      glyphs.pack(`${String.fromCharCode(code)}\u0301`, 0, 2, 2);
    expect(glyphs.clusters.size).toBeLessThan(5000);
    expect(glyphs.unpack(cells[0])).toBe('e\u0301');
  });
});
