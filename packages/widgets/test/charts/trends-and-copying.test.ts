import { describe, expect, test } from 'vitest';
import { BigText, Figures, Stat } from '../../src/index.ts';
import { withClipboard } from '../clipboard.ts';
import { drawn } from './mount.ts';

describe('a trend', () => {
  const textOf = (widget, height = 6) => drawn(widget, 60, height).join('\n');

  test.each([
    [{ value: 60, previous: 50, unit: 'percent' }, '▲ 20%'],
    [{ value: 3000, previous: 100 }, '▲ 2900%'],
    [{ value: -15, previous: -10 }, '▼ 50%'],
    [{ value: 5, previous: 5 }, ' 0%'],
    [{ value: 2048, previous: 0, unit: 'bytes' }, '▲ 2 KiB'],
  ])('in percent, of %j', (figure, expected) => {
    const items = [{ label: 'a', ...figure }];

    expect(textOf(new Stat({ ...figure, trend: 'percent' }))).toContain(expected);
    expect(textOf(new Figures({ items, trend: 'percent' }))).toContain(expected);
  });

  test('can be left out', () => {
    expect(textOf(new Stat({ values: [1, 2], trend: 'none' }))).not.toContain('▲');
  });

  test('is beside each of several figures, big or small, and is spoken', () => {
    const items = [
      { label: 'up', value: 12, previous: 10 },
      { label: 'down', value: 5, previous: 10 },
      { label: 'gone', value: null, previous: 10 },
    ];
    const figures = () => new Figures({ items });

    expect(textOf(figures())).toMatch(/up {2}▲ 20% +down {2}▼ 50% +gone$/m);
    expect(drawn(figures(), 20, 3).join('\n')).toMatch(/up +12 ▲ 20%\n.*down +5 ▼ 50%/);
    expect(figures().describe().valueText).toBe('up: 12, up 20%; down: 5, down 50%; gone: missing');
  });
});

describe('a drag over big characters', () => {
  function copied(widget, from, to) {
    const { drag, clipboard, lines } = withClipboard(widget, 40, 6);
    lines();
    drag(from, to);
    return clipboard();
  }

  test('copies the whole figure, from any part of it', () => {
    const stat = () => new Stat({ value: 4217, unit: { suffix: ' ms' }, label: 'latency' });

    expect(copied(stat(), [19, 2], [21, 2])).toBe('4217 ms');
    expect(copied(stat(), [0, 0], [39, 5])).toBe('4217 ms\nlatency');
  });

  test('copies only the figure that it touches', () => {
    const items = [
      { label: 'a', value: 11 },
      { label: 'b', value: 22 },
    ];
    expect(copied(new Figures({ items }), [28, 1], [32, 3])).toBe('22');
  });

  test('copies big text as it was given', () => {
    expect(copied(new BigText({ content: 'Hi\nyou' }), [0, 0], [39, 5])).toBe('Hi\nyou');
  });
});
