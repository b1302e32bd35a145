import { renderToString, themes } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { FONT_HEIGHT, pictureOf } from '../../src/charts/marks/font.ts';
import { BigText, Stat } from '../../src/index.ts';
import { drawn, mount, NOON, seriesOf, TERMINALS } from './mount.ts';

describe('BigText', () => {
  test('is three rows high', () => {
    expect(renderToString(new BigText({ content: 'Hi 5' })).split('\n')).toEqual([
      '▄ ▄ ▄▄▄   ▄▄▄',
      '█▄█  █    █▄▄',
      '█ █ ▄█▄   ▄▄█',
    ]);
  });

  test('the font has all of printable ASCII, and no two digits or letters alike', () => {
    for (let code = 0x20; code < 0x7f; code++) {
      const picture = pictureOf(String.fromCharCode(code));
      expect(picture).toHaveLength(FONT_HEIGHT);
      expect(new Set(picture.map((row) => row.length)).size).toBe(1);
    }

    const pictures = [...'0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((each) =>
      pictureOf(each).join(),
    );
    expect(new Set(pictures).size).toBe(36);
  });

  test('what the font lacks is written small', () => {
    expect(drawn(new BigText({ content: '1日' }), 8, 3)[2]).toBe('▄█▄ 日');
  });

  test('shrinks to fit, and at last is plain text', () => {
    const text = () => new BigText({ content: '10', scale: 2 });
    expect(drawn(text(), 14, 5)[0]).toBe('████    ██████');
    expect(drawn(text(), 13, 5)[0]).toBe('▄▄  ▄▄▄');
    expect(drawn(text(), 6, 5)[0]).toBe('10');
  });

  test('needs five rows in ASCII', () => {
    expect(drawn(new BigText({ content: '7' }), 6, 5, TERMINALS.ascii).slice(0, 2)).toEqual([
      '######',
      '    ##',
    ]);
  });
});

describe('Stat', () => {
  test('has a big figure, a small unit and a trend', () => {
    const stat = new Stat({ value: 12, previous: 16, unit: 'milliseconds', label: 'p95' });
    expect(drawn(stat, 12, 4)).toEqual([' ▄▄  ▄▄▄', '  █  ▄▄█', ' ▄█▄ █▄▄ ms', ' p95  ▼ 25%']);
  });

  test.each([
    ['lower', 'success'],
    ['higher', 'danger'],
    [undefined, 'muted'],
  ])('a fall where %s is better is %s', (better, role) => {
    const { cell } = mount(new Stat({ value: 1, previous: 2, better }), 5, 2);
    expect(cell(0, 1)).toMatchObject({ text: '▼', fg: themes.dark[role] });
  });

  test('a rise from zero is given in the unit', () => {
    expect(drawn(new Stat({ values: [0, 2048], unit: 'bytes' }), 7, 2)).toEqual([
      ' 2 KiB',
      '▲ 2 KiB',
    ]);
  });

  test('a percentage changes by points', () => {
    expect(drawn(new Stat({ value: 3, previous: 2, unit: 'percent' }), 6, 2)[1]).toBe('▲ 1 pp');
  });

  test('follows a series, and shows a missing value as missing', () => {
    const values = seriesOf([5]);
    const stat = new Stat({ values });
    const { lines } = mount(stat, 7, 1);
    expect(lines()).toEqual(['   5']);

    values.append(NOON + 1, null);
    expect(lines()).toEqual(['No data']);
    expect(stat.describe()).toMatchObject({ role: 'status', value: null });

    stat.end = NOON;
    expect(stat.describe().value).toBe(5);
  });
});
