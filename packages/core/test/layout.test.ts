import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Box, renderToString, Text, Widget } from '../src/index.ts';
import { countLiveNodes } from '../src/layout/yoga.ts';
import { start } from './running-app.ts';
import { seeded } from './seeded.ts';

class Fill extends Widget {
  override draw(view) {
    view.fill(this.id);
  }
}

const text = (content, options) => new Text({ content, ...options });
const fills = (ids, options) => [...ids].map((id) => new Fill({ id, ...options }));
const row = (children, options) => new Box({ flexDirection: 'row', children, ...options });
const shown = (root, width, height) => renderToString(root, { width, height }).split('\n');
const numbered = (count) => Array.from({ length: count }, (_, index) => text(`line ${index}`));

test('what is inside a box with no width shows once the box has some', () => {
  const box = new Box({ width: 0, children: fills('a', { flex: 1 }) });
  const { lines } = start(row([box]), { width: 3, height: 1 });

  box.width = 2;
  expect(lines()).toEqual(['aa']);
});

test('text that overran a narrow box is measured again in a wider one', () => {
  const label = text('abcd\n\t');
  const box = row([label], { width: 2 });
  const { lines } = start(new Box({ children: [box] }), { width: 8, height: 8 });

  box.width = 8;
  lines();
  expect(label.bounds.height).toBe(2);
});

test('text with a margin unwraps in a box that grows by less than the margin', () => {
  const label = text('ab cd e', { marginLeft: 3 });
  const box = new Box({ width: 9, alignItems: 'flex-start', children: [label] });
  const { lines } = start(new Box({ children: [box] }), { width: 12, height: 2 });
  expect(lines()).toEqual(['   ab cd', '   e']);

  box.width = 10;
  expect(lines()).toEqual(['   ab cd e', '']);
});

describe('flex in a parent that is sized by its content', () => {
  test('takes the natural size, in both directions', () => {
    const column = new Box({ children: [text('a\nb', { flex: 1 })] });
    const line = row([text('cd', { flex: 1 }), text('e', { flex: 1 })], { alignSelf: 'center' });

    expect(shown(new Box({ children: [column, line] }), 7, 3)).toEqual(['a', 'b', '  cde']);
  });

  test('shares the room evenly once an ancestor has some', () => {
    const inner = new Box({
      flex: 1,
      children: [text('a\nb\nc', { flex: 1 }), text('d', { flex: 1 })],
    });
    const outer = new Box({ children: [inner] });
    const { lines } = start(new Box({ children: [outer] }), { width: 1, height: 4 });
    expect(lines()).toEqual(['a', 'b', 'c', 'd']);

    outer.height = 4;
    expect(lines()).toEqual(['a', 'b', 'd', '']);
  });
});

describe('rounding', () => {
  test.each([
    [81, 'ab', { width: '50%' }],
    [80, 'abc', { flex: 1 }],
    [29, 'abc', { flexGrow: 1, maxWidth: 10 }],
    [30, 'abc', { flexGrow: 1, maxWidth: 10 }],
    [31, 'abc', { flexGrow: 1, maxWidth: 10 }],
    [29, 'abc', { flex: 1, maxWidth: 10 }],
    [30, 'abc', { flex: 1, maxWidth: 10 }],
    [31, 'abc', { flex: 1, maxWidth: 10 }],
  ])('%i columns shared by %s with %j have no gap and no overlap', (width, ids, options) => {
    const children = [...ids].map((id) => text(id, options));
    start(row(children), { width });

    let edge = 0;
    for (const { bounds } of children) {
      expect(bounds.x).toBe(edge);
      edge += bounds.width;
    }
    expect(edge).toBe(options.maxWidth ? Math.min(width, 30) : width);
  });

  test('nested shares cover every cell', () => {
    const shares = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 200 }), shares, shares, (width, outer, inner) => {
        const group = (flex) =>
          row(
            inner.map((share) => new Fill({ id: '#', flex: share })),
            { flex },
          );
        expect(shown(row(outer.map(group)), width, 1)).toEqual(['#'.repeat(width)]);
      }),
      seeded(200),
    );
  });
});

describe('flexbox', () => {
  test.each([
    [{ gap: 1 }, 'aa bb'],
    [{ justifyContent: 'center' }, '   aabb'],
    [{ justifyContent: 'space-between' }, 'aa      bb'],
    [{ flexDirection: 'row-reverse' }, '      bbaa'],
    [{ paddingLeft: '20%' }, '  aabb'],
  ])('%j', (options, line) => {
    expect(shown(row(fills('ab', { width: 2 }), options), 10, 1)).toEqual([line]);
  });

  test('wraps children', () => {
    expect(shown(row(fills('abc', { width: 2, height: 1 }), { flexWrap: 'wrap' }), 5, 2)).toEqual([
      'aabb',
      'cc',
    ]);
  });

  test('an automatic margin pushes', () => {
    expect(shown(row([text('a'), text('b', { marginLeft: 'auto' })]), 5, 1)).toEqual(['a   b']);
  });

  test('text gives way in a row, and a width in cells does not', () => {
    expect(shown(row([text('one two'), new Fill({ id: '#', width: 2 })]), 5)).toEqual([
      'one##',
      'two##',
    ]);
  });

  test('what grows in a column also gives way', () => {
    expect(
      shown(new Box({ children: [text('1\n2\n3\n4', { flexGrow: 1 }), text('end')] }), 5, 3),
    ).toEqual(['1', '2', 'end']);
  });

  test('an absolute child is placed inside the border, over the flow', () => {
    const badge = text('!', { position: 'absolute', top: 0, right: 0 });
    expect(shown(new Box({ border: 'single', children: [badge, text('abc')] }), 5, 3)).toEqual([
      '┌───┐',
      '│ab!│',
      '└───┘',
    ]);
  });

  test('zIndex orders siblings', () => {
    const [a, b] = fills('ab', { position: 'absolute', width: 1, height: 1 });
    const { lines } = start(new Box({ children: [a, b] }), { height: 1 });
    expect(lines()).toEqual(['b']);
    a.zIndex = 1;
    expect(lines()).toEqual(['a']);
  });

  test('a hidden widget takes no room', () => {
    const children = numbered(2);
    const { lines } = start(new Box({ children }), { height: 2 });
    children[0].visible = false;
    expect(lines()).toEqual(['line 1', '']);
    children[0].visible = null;
    expect(lines()).toEqual(['line 0', 'line 1']);
  });

  test('a new natural size moves the neighbours', () => {
    const label = text('a');
    const { lines } = start(row([label, text('|')]), { height: 1 });
    label.content = 'abc';
    expect(lines()).toEqual(['abc|']);
  });

  test('a title and a subtitle sit in the border, or on a row of their own', () => {
    expect(shown(text('x', { title: 'CPU', subtitle: '9%', border: 'round' }), 17)).toEqual([
      '╭─ CPU ──── 9% ─╮',
      '│x              │',
      '╰───────────────╯',
    ]);
    expect(shown(text('x', { title: 'CPU' }), 8)).toEqual(['CPU', 'x']);
  });
});

describe('overflow', () => {
  test('five lines in three rows show the first three, whole', () => {
    expect(
      shown(new Box({ children: [new Box({ height: 3, children: numbered(5) })] }), 8, 5),
    ).toEqual(['line 0', 'line 1', 'line 2', '', '']);
  });

  test('visible lets children out', () => {
    expect(
      shown(
        new Box({ children: [new Box({ height: 1, overflow: 'visible', children: numbered(2) })] }),
        8,
        2,
      ),
    ).toEqual(['line 0', 'line 1']);
  });

  test('a scroller in a scroller is clipped by both', () => {
    const inner = new Box({ height: 3, overflow: 'scroll', scrollY: 1, children: numbered(9) });
    const outer = new Box({
      height: 2,
      overflow: 'scroll',
      scrollY: 2,
      children: [text('top'), inner, text('end')],
    });
    expect(shown(new Box({ paddingTop: 1, children: [outer] }), 8, 4)).toEqual([
      '',
      'line 2',
      'line 3',
      '',
    ]);
  });

  test('an offset is brought into range, and raises one event', () => {
    const box = new Box({ overflow: 'scroll', children: numbered(9) });
    const { lines } = start(box, { height: 2 });
    const scrolled = vi.fn();
    box.on('scroll', scrolled);

    box.scrollY = Infinity;
    expect(lines()).toEqual(['line 7', 'line 8']);
    expect([box.scrollY, box.scrollSize.height]).toEqual([7, 9]);
    expect(scrolled).toHaveBeenCalledOnce();
  });

  test('a Text scrolls its own lines, both ways', () => {
    expect(
      shown(
        text('abc\ndef\nghi', { wrap: 'none', overflow: 'scroll', scrollX: 1, scrollY: 1 }),
        2,
        2,
      ),
    ).toEqual(['ef', 'hi']);
  });

  test('the wheel scrolls the nearest widget that can still move', () => {
    const inner = new Box({ height: 2, overflow: 'scroll', children: numbered(4) });
    const outer = new Box({ overflow: 'scroll', children: [inner, ...numbered(9)] });
    const { mouse } = start(outer);
    mouse(65, 0, 0);
    mouse(65, 0, 0);
    expect([inner.scrollY, outer.scrollY]).toEqual([2, 3]);
  });

  test('the focus is scrolled into sight', () => {
    const children = numbered(9);
    const { lines } = start(new Box({ overflow: 'scroll', children }), { height: 2 });
    children[5].focus();
    expect(lines()).toEqual(['line 4', 'line 5']);
  });
});

describe("Yoga's nodes", () => {
  test('are all freed after mounting and removing, and after the app', () => {
    const atStart = countLiveNodes();
    const root = new Box();
    const { app } = start(root);
    const mounted = countLiveNodes();

    const child = text('x');
    for (let count = 0; count < 100_000; count++) {
      root.add(child);
      child.remove();
    }
    expect(countLiveNodes()).toBe(mounted);

    app.open(text('left open'));
    app.exit();
    expect(countLiveNodes()).toBe(atStart);
  });

  test('are not read for a widget removed while a frame is queued', () => {
    const children = numbered(2);
    const { lines } = start(new Box({ children }), { height: 2 });
    children[0].content = 'much\nlonger';
    children[0].remove();
    expect(lines()).toEqual(['line 1', '']);
  });

  test('nest to the stated limit and no further', () => {
    let widget = text('deep');
    for (let depth = 1; depth < 256; depth++) widget = new Box({ children: [widget] });
    expect(renderToString(widget)).toBe('deep');
    expect(() => new Box({ children: [widget] })).toThrow(
      'Widgets cannot be nested over 256 deep.',
    );
  });
});
