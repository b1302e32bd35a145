import { expect, test } from 'vitest';
import { Box, Text } from '../src/index.ts';
import { start } from './running-app.ts';

const row = { flexDirection: 'row' };

/** `[style, ...children]` is a box. A bare style is text, of 4 by 1 unless it says otherwise. */
function build(spec, leaves) {
  if (Array.isArray(spec))
    return new Box({ ...spec[0], children: spec.slice(1).map((each) => build(each, leaves)) });

  leaves.push(new Text({ content: 'text', wrap: 'none', ...spec }));
  return leaves.at(-1);
}

// Each text as x,y,width,height, where CSS flexbox puts it on a screen of 60 by 30.
test.each([
  [
    'a limit is a share of the parent',
    [{ ...row, width: 20 }, { minWidth: '50%' }, {}],
    '0,0,10,1 10,0,4,1',
  ],
  [
    'so is one in a column',
    [{ height: 10 }, { flex: 1, maxHeight: '20%' }, {}],
    '0,0,60,2 0,2,60,1',
  ],
  [
    'a share of a natural height adds nothing to it',
    [{}, [{}, { height: '100%' }], {}],
    '0,0,60,1 0,1,60,1',
  ],
  ['nor does a share of a natural width', [row, [{}, { width: '50%' }], {}], '0,0,2,1 4,0,4,1'],
  [
    'a share of a stretched height',
    [row, [{}, { height: '50%' }], { height: 6 }],
    '0,0,4,3 4,0,4,6',
  ],
  [
    'a basis counts in a scroller',
    [{ overflow: 'scroll' }, [{}, { flexBasis: 3 }, {}]],
    '0,0,60,3 0,3,60,1',
  ],
  [
    'a minimum is no head start',
    [row, { flex: 1, minWidth: 20 }, { flex: 1 }],
    '0,0,30,1 30,0,30,1',
  ],
  [
    'what limits leave over is shared until none is passed',
    [row, { flex: 1, maxWidth: 10 }, { flex: 1, maxWidth: 22 }, { flex: 1 }],
    '0,0,10,1 10,0,22,1 32,0,28,1',
  ],
  [
    'text shrinks to its minimum, and the rest gives way',
    [{ ...row, width: 5 }, { minWidth: 3 }, {}],
    '0,0,3,1 3,0,2,1',
  ],
  ['a minimum wins over a maximum', [{}, { minHeight: 3, maxHeight: 2 }], '0,0,60,3'],
  [
    'an offset in a row that wraps',
    [{ ...row, flexWrap: 'wrap' }, {}, { top: 1 }],
    '0,0,4,1 4,1,4,1',
  ],
  ['an offset in a reversed row', [{ flexDirection: 'row-reverse' }, { right: 2 }], '54,0,4,1'],
  [
    'a margin in a column that wraps',
    [{ flexWrap: 'wrap' }, { marginTop: 2 }, {}],
    '0,2,4,1 0,3,4,1',
  ],
  ['a ratio with a margin', [{ width: 12 }, { aspectRatio: 2, margin: 1 }], '1,1,10,5'],
  ['a ratio of a natural width', [row, { aspectRatio: 2 }], '0,0,4,2'],
  [
    'a box with no width is as tall as its content',
    [{}, [row, [{ alignItems: 'flex-start' }, [{}, { content: '' }]]], {}],
    '0,0,0,1 0,1,60,1',
  ],
])('%s', (_, spec, wanted) => {
  const leaves = [];
  const { app, device } = start(new Box({ children: [build(spec, leaves)] }), {
    width: 60,
    height: 30,
  });
  const placed = () => leaves.map(({ bounds: b }) => [b.x, b.y, b.width, b.height]).join(' ');
  expect(placed()).toBe(wanted);

  for (const size of [
    { width: 7, height: 3 },
    { width: 60, height: 30 },
  ]) {
    device.resize(size);
    app.flush();
  }
  expect(placed()).toBe(wanted);
});
