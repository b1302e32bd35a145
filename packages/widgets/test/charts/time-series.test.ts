import fc from 'fast-check';
import { expect, test } from 'vitest';
import { POINTS } from '../../src/charts/series/time-series.ts';
import { TimeSeries } from '../../src/index.ts';

const valuesOf = (series) => series.toArray().map(({ value }) => value);

test('keeps the latest points, up to its capacity', () => {
  const series = new TimeSeries({ capacity: 3 });
  for (let n = 1; n <= 5; n++) series.append(n * 10, n);

  expect(valuesOf(series)).toEqual([3, 4, 5]);
  expect(series.oldest).toEqual({ time: 30, value: 3 });
  expect(series.latest).toEqual({ time: 50, value: 5 });
});

test('forgets points that are older than maxAge', () => {
  const series = new TimeSeries({ maxAge: 20 });
  for (let n = 1; n <= 5; n++) series.append(n * 10, n);
  expect(valuesOf(series)).toEqual([3, 4, 5]);

  series.append(1000, 6);
  expect(valuesOf(series)).toEqual([6]);
});

test('what is not a finite number is missing, and never 0', () => {
  const series = new TimeSeries();
  for (const value of [null, undefined, Number.NaN, Infinity, 0]) series.append(1, value);
  expect(valuesOf(series)).toEqual([undefined, undefined, undefined, undefined, 0]);
});

test('the value at a time is the last one, until maxGap has passed', () => {
  const series = new TimeSeries({ maxGap: 15 });
  series.append(10, 1);
  series.append(20, 2);

  const found = [9, 10, 19, 20, 35, 36].map((time) => series.valueAt(time));
  expect(found).toEqual([undefined, 1, 1, 2, 2, undefined]);
});

test('a clock that is set back loses no point and keeps them in order', () => {
  const series = new TimeSeries();
  series.append(100, 1);
  series.append(40, 2);
  expect(series.toArray()).toEqual([
    { time: 100, value: 1 },
    { time: 100, value: 2 },
  ]);
});

test('appending and clearing raise a change', () => {
  const series = new TimeSeries();
  const lengths = [];
  series.on('change', ({ target }) => lengths.push(target.length));

  series.append(1, 1);
  series.clear();
  expect(lengths).toEqual([1, 0]);
  expect(series.latest).toBeUndefined();
});

test('bad arguments are named', () => {
  expect(() => new TimeSeries({ capacity: 1e9 })).toThrow(/capacity must be .* up to 16777216/);
  expect(() => new TimeSeries({ capasity: 1 })).toThrow("Did you mean 'capacity'?");
  expect(() => new TimeSeries().append(1.7e18, 1)).toThrow(/time must be a time in milliseconds/);
  expect(() => new TimeSeries().append(1, '2')).toThrow("value must be a number, not '2'");
});

test('the summary gives the extent of any run, however often the ring has wrapped', () => {
  const values = fc.array(fc.option(fc.integer()), { maxLength: 400, size: 'max' });

  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 150 }),
      values,
      fc.nat(),
      fc.nat(),
      (capacity, all, a, b) => {
        const series = new TimeSeries({ capacity });
        for (const [time, value] of all.entries()) series.append(time, value);

        const kept = all.slice(-capacity);
        const [from, to] = [a, b].map((n) => n % (kept.length + 1)).sort((x, y) => x - y);
        const run = kept.slice(from, to).filter((value) => value !== null);
        expect(series[POINTS].extent(from, to)).toEqual({
          low: Math.min(...run),
          high: Math.max(...run),
        });
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
