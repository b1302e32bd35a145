import { readLog } from '@mullion/data/logs/buffer.ts';
import { createLogDataset } from '@mullion/data/logs/dataset.ts';
import { chain } from '@mullion/data/transform/chain.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transformsFrom } from '../src/schema/transform-schema.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const NOON = Date.UTC(2026, 2, 1, 12);

const line = (time, rest = 'level=info') => `t=${new Date(time).toISOString()} ${rest}`;
const range = (from, to, timeZone = 'utc') => ({ from, to, now: to, timeZone });

function run(step, lines, context = undefined) {
  const log = createLogDataset(readLog(lines.join('\n'), NOON).slice());
  return chain(transformsFrom([step].flat()))([log], context);
}

const seriesOf = (datasets) =>
  Object.fromEntries(
    datasets.map(({ columns: [, each] }) => [each.title ?? each.name, each.values]),
  );

const REQUESTS = [
  line(NOON + 1000, 'status=500 ms=30'),
  line(NOON + 2000, 'status=200 ms=10'),
  line(NOON + 2 * MINUTE, 'status=200 ms=20'),
  line(NOON + 3000, 'status=200 ms=90'),
];

test('count makes a row of each group, and tells of rows that are in none', () => {
  expect(run({ count: { by: 'status' } }, [...REQUESTS, 'stray'])).toMatchObject([
    {
      columns: [
        { name: 'status', values: ['200', '500'] },
        { name: 'count', values: [3, 1] },
      ],
      notices: ["1 of 5 rows has no 'status'."],
    },
  ]);
  expect(run({ count: true }, [])[0].columns).toMatchObject([{ name: 'count', values: [0] }]);
});

test('with every, each group is a series, and an empty bucket is 0 over the whole range', () => {
  const step = { count: { every: '1m', by: 'status' } };
  const datasets = run(step, REQUESTS, range(NOON - MINUTE, NOON + 4 * MINUTE));

  expect(seriesOf(datasets)).toEqual({ 200: [0, 2, 0, 1, 0], 500: [0, 1, 0, 0, 0] });
  expect(datasets[0].columns[1]).toMatchObject({ name: 'count', labels: { status: '200' } });
  expect(datasets[0].notices).toBeUndefined();
  expect(seriesOf(run(step, REQUESTS))).toEqual({ 200: [2, 0, 1], 500: [1, 0, 0] });
});

test('a log with no errors counts 0 of them', () => {
  const steps = [{ filter: { column: 'level', equals: 'error' } }, { count: { every: '1m' } }];
  expect(seriesOf(run(steps, REQUESTS, range(NOON, NOON + 2 * MINUTE)))).toEqual({ count: [0, 0] });
});

test('a bucket that is not whole is marked, and none is made for the future', () => {
  const context = { ...range(NOON + 1500, NOON + HOUR), now: NOON + 2.5 * MINUTE };
  const datasets = run([{ count: { every: '1m' } }, { limit: 9 }], REQUESTS, context);

  expect(seriesOf(datasets)).toEqual({ count: [2, 0, 1] });
  expect(datasets[0].notices).toEqual([
    'The first 1m began before the range. The last 1m is not finished.',
  ]);
});

test('group takes any percentile, and has no value for an empty bucket', () => {
  const step = { group: { every: '1m', by: 'status', reduce: { ms: ['p99.9', 'count'] } } };
  expect(seriesOf(run(step, REQUESTS))).toEqual({
    '200 ms p99.9': [90, null, 20],
    '200 ms count': [2, 0, 1],
    '500 ms p99.9': [30, null, null],
    '500 ms count': [1, 0, 0],
  });
});

test('a cell that is no number is quoted', () => {
  const [{ notices }] = run({ group: { every: '1m', reduce: { ms: 'max' } } }, [
    line(NOON, 'ms=2s'),
  ]);
  expect(notices).toEqual(["In 'ms', '2s' is not a number."]);
});

test.each([
  ['1h', 'Asia/Kolkata', '2026-03-01T12:00Z', ['03-01T11:30', '03-01T12:30']],
  ['1d', 'Europe/Paris', '2026-03-29T12:00Z', ['03-28T23:00', '03-29T22:00']],
  ['1h', 'Europe/Paris', '2026-10-25T00:30Z', ['10-25T00:00', '10-25T01:00']],
  ['7d', 'utc', '2026-03-01T12:00Z', ['02-23T00:00', '03-02T00:00']],
])('buckets of %s begin at round times in %s', (every, zone, from, starts) => {
  const context = range(Date.parse(from), Date.parse(from) + 48 * HOUR, zone);
  const times = run({ count: { every } }, [], context)[0].columns[0].values;
  expect(times.slice(0, 2).map((time) => new Date(time).toISOString().slice(5, 16))).toEqual(
    starts,
  );
});

test('each row in the range is counted once, in the bucket that holds its time', () => {
  const from = Date.UTC(2026, 9, 24, 7, 7);
  const to = from + 72 * HOUR;
  const times = fc.array(fc.integer({ min: from - 9 * HOUR, max: to + 9 * HOUR }));
  const zones = fc.constantFrom('utc', 'Europe/Paris', 'Asia/Kathmandu');

  fc.assert(
    fc.property(times, fc.constantFrom('45m', '2h', '1d'), zones, (all, every, zone) => {
      const lines = all.map((time) => line(time));
      const [{ columns }] = run({ count: { every } }, lines, range(from, to, zone));
      const expected = columns[0].values.map((start, at, starts) => {
        const end = starts[at + 1] ?? to + 1;
        return all.filter((time) => time >= Math.max(from, start) && time < end).length;
      });

      expect(columns[0].values[0]).toBeLessThanOrEqual(from);
      expect(columns[1].values).toEqual(expected);
    }),
    { seed: 23, numRuns: 50 },
  );
});

test.each([
  [{ group: { every: '1m' } }, "needs 'by', or 'every' and 'reduce'"],
  [{ group: { every: '1m', reduce: { ms: 'p101' } } }, 'a reducer such as'],
  [{ count: { by: 'statu' } }, "Did you mean 'status'?"],
  [{ count: { every: '1ms' } }, 'makes over 200,000 buckets'],
  [[{ pick: 'ms' }, { count: { every: '1m' } }], 'needs a column of times'],
])('%j is refused', (step, message) => {
  expect(() => run(step, REQUESTS, range(NOON, NOON + HOUR))).toThrow(message);
});
