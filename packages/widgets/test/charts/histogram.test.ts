import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Histogram } from '../../src/index.ts';
import { drawn, mount, seriesOf } from './mount.ts';

const bucketsOf = (options) =>
  new Histogram(options).describe().value.map(({ from, to, counts }) => [from, to, ...counts]);

test('a bar has the height of its count, over the edges of its bucket', () => {
  const series = [{ values: [1, 2, 3, 4, 11, 12, 35] }];
  expect(drawn(new Histogram({ series, bucketSize: 10 }), 27, 5)).toEqual([
    '5 ┤▂▂▂▂▂',
    '  │█████',
    '  │█████ ▅▅▅▅▅',
    '0 ┤█████ █████       ▆▆▆▆▆',
    '   0    10    20    30   40',
  ]);
});

test('a value on an edge is in the bucket that starts there, and what is missing is in none', () => {
  const values = [0.1, 0.3, 0.3, null, NaN, Infinity];
  expect(bucketsOf({ series: [{ values }], bucketSize: 0.1 })).toEqual([
    [0.1, 0.2, 1],
    [0.2, 0.3, 0],
    [0.3, 0.4, 2],
  ]);
});

test('buckets can be offset, and series combined', () => {
  const series = [{ values: [-6, 4] }, { values: [4, 5] }];
  expect(bucketsOf({ series, bucketSize: 10, bucketOffset: 5, combine: true })).toEqual([
    [-15, -5, 1],
    [-5, 5, 2],
    [5, 15, 1],
  ]);
});

test('only what is in view is counted', () => {
  const series = [{ values: seriesOf([900, 1, 2, 2]) }];
  const { roles } = mount(new Histogram({ series, window: 2500 }), 30, 8);
  expect(roles('chart')[0].valueText).toBe('1 to 2: 1; 2 to 3: 2');
});

test('every value is counted once, in a bucket that holds it', () => {
  const value = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.double({ noNaN: true }));
  const size = fc.option(fc.constantFrom(0.001, 0.25, 7));

  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), size, (values, bucketSize) => {
      const known = values.filter(Number.isFinite);
      const buckets = bucketsOf({ series: [{ values }], bucketSize });

      expect(buckets.length).toBeLessThanOrEqual(bucketSize ? 1002 : 30);
      expect(buckets.reduce((sum, bucket) => sum + bucket[2], 0)).toBe(known.length);
      for (const each of known.filter((each) => Math.abs(each) < 1e300)) {
        const near = ([from, to, count]) => {
          const slack = (to / 2 - from / 2) * 1e-2;
          return count > 0 && each >= from - slack && each < to + slack;
        };
        expect(buckets.some(near)).toBe(true);
      }
    }),
    { seed: 24, numRuns: 300 },
  );
});

test('counts that are already made keep their edges, and those that overlap are added up', () => {
  const bucket = (from, to, count) => ({ from, to, count });
  const series = [
    { buckets: [bucket(4, Infinity, 1), bucket(0, 1, 5), bucket(1, 2, 2)] },
    { buckets: [bucket(0, 2, 3)] },
  ];

  expect(bucketsOf({ series })).toEqual([
    [0, 2, 7, 3],
    [2, 4, 0, 0],
    [4, null, 1, 0],
  ]);
  expect(drawn(new Histogram({ series }), 30, 8).at(-1)).toMatch(/0 +2 +4 +\+Inf$/);
});

test('the keys and the mouse read off a bucket', () => {
  const series = [
    { label: 'a', values: [1, 2, 11] },
    { label: 'b', values: [3] },
  ];
  const { press, lines, hover } = mount(new Histogram({ series, bucketSize: 10 }), 30, 10);

  press('right');
  expect([lines()[0], lines()[9].trim()]).toEqual(['■ a 2   ■ b 1', '0 to 10: 3']);
  expect(hover(25, 4)[9].trim()).toBe('10 to 20: 1');
  press('escape');
  expect(lines()[0]).toBe('■ a   ■ b');
});

test('more buckets than columns are added up', () => {
  const series = [{ values: Array.from({ length: 100 }, (_, n) => n) }];
  const { press, text } = mount(new Histogram({ series, bucketSize: 1 }), 30, 8);

  press('home');
  expect(text()).toContain('0 to 4: 4');
});

test('a narrow one has fewer round buckets, and labels at both ends', () => {
  const series = [{ values: Array.from({ length: 200 }, (_, n) => 10 + n) }];
  expect(drawn(new Histogram({ series, unit: 'milliseconds' }), 18, 8).at(-1)).toMatch(
    /0 ms +\d+ ms/,
  );
});

test('a series needs values or buckets, and a bucket cannot be upside down', () => {
  expect(() => new Histogram({ series: [{ label: 'a' }] })).toThrow(/'values' or 'buckets'/);
  expect(() => new Histogram({ series: [{ buckets: [{ from: 2, to: 1 }] }] })).toThrow(/above/);
  expect(() => new Histogram({ bucketSize: 0 })).toThrow(/above 0/);
});
