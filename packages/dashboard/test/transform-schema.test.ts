import { chain } from '@mullion/data/transform/chain.ts';
import { expect, test } from 'vitest';
import { Document } from '../src/files/document.ts';
import { validate } from '../src/files/validate.ts';
import { transformSchema, transformsFrom } from '../src/schema/transform-schema.ts';
import { list } from '../src/schema/values.ts';
import { seriesOf, tableOf, written } from './tables.ts';

const disks = tableOf({
  host: ['web', 'db', 'web'],
  disk: ['/', '/', '/var'],
  used: [30, 200, 45],
  size: [100, 400, 50],
});
const loads = [
  seriesOf('A', 'web', { host: 'web' }, [1, 5]),
  seriesOf('B', 'db', { host: 'db' }, [10, 20]),
];

function problemsOf(yaml) {
  const { faults, unknownKeys } = validate(new Document('test', yaml), list(transformSchema));
  return [...faults, ...unknownKeys].map(({ message }) => message).join('\n');
}

function transformed(yaml, datasets = [disks]) {
  expect(problemsOf(yaml)).toBe('');
  const { model } = validate(new Document('test', yaml), list(transformSchema));
  return written(chain(model)(datasets));
}

test('steps are taken in turn, and each knows the names that those before it gave', () => {
  const yaml = `
    - calculate: { name: full, divide: [used, size] }
    - scale: { columns: full, by: 100 }
    - filter: { column: full, above: 40 }
    - rename: { disk: Mount, full: Full }
    - sort: { column: Full, order: descending }
    - drop: [used, size]
    - order: Mount
    - limit: 2`;
  expect(transformed(yaml)).toEqual([
    [
      ['Mount', '/var', '/'],
      ['host', 'web', 'db'],
      ['Full', 90, 50],
    ],
  ]);
});

test.each([
  ['equals: web', [30, 45]],
  ['equals: web, exclude: true', [200]],
  ['matches: ^d', [200]],
])('a filter on text with %s', (condition, used) => {
  expect(transformed(`[{ filter: { column: host, ${condition} } }, { pick: used }]`)).toEqual([
    [['used', ...used]],
  ]);
});

test('a group keeps the name of a column that has one figure', () => {
  expect(transformed('- group: { by: host, reduce: { used: sum, size: [min, max] } }')).toEqual([
    [
      ['host', 'web', 'db'],
      ['used', 75, 200],
      ['size min', 50, 400],
      ['size max', 100, 400],
    ],
  ]);
});

test('tables are reshaped', () => {
  expect(transformed('- pivot: { rows: host, columns: disk, values: used }')).toEqual([
    [
      ['host', 'web', 'db'],
      ['/', 30, 200],
      ['/var', 45, null],
    ],
  ]);
  expect(transformed('[{ pick: [disk, used] }, { limit: -2 }, { transpose: true }]')).toEqual([
    [
      ['Name', 'used'],
      ['/', 200],
      ['/var', 45],
    ],
  ]);
  expect(transformed('[{ pick: [host, used] }, { split: host }]')).toEqual([
    [['used web', 30, 45]],
    [['used db', 200]],
  ]);
});

test('series are joined, summed up and made into tables', () => {
  expect(
    transformed(
      '[{ join: true }, { calculate: { name: all, add: [web, db, 1] } }, { pick: all }]',
      loads,
    ),
  ).toEqual([[['all', 12, 26]]]);
  expect(transformed('- summarize: [mean, p99]', loads)).toEqual([
    [
      ['Name', 'web', 'db'],
      ['Mean', 3, 15],
      ['p99', 5, 20],
    ],
  ]);
  expect(transformed('[{ labels: true }, { merge: true }, { drop: Time }]', loads)).toEqual([
    [
      ['Value', 1, 5, 10, 20],
      ['host', 'web', 'web', 'db', 'db'],
    ],
  ]);
});

test('buckets are put in order, and each loses the count of the one below', () => {
  const counts = [
    ['+Inf', 9],
    ['0.5', 2],
    ['10', 7],
  ].map(([le, count]) => seriesOf('A', le, { le }, [count]));
  expect(transformed('[{ buckets: true }, { drop: Time }]', counts)).toEqual([
    [['0.5', 2]],
    [['10', 5]],
    [['+Inf', 2]],
  ]);
});

test.each([
  'pick: usde',
  'order: usde',
  'rename: { usde: x }',
  'sort: { column: usde }',
  'group: { by: host, reduce: { usde: sum } }',
  'calculate: { name: x, add: [usde, 1] }',
])('a column that is not there is an error: %s', (step) => {
  expect(() => transformed(`- ${step}`)).toThrow("There is no column 'usde'. Did you mean 'used'?");
});

test('a calculation across tables asks for a join', () => {
  expect(() => transformed('- calculate: { name: x, add: [web, db] }', loads)).toThrow(
    "Put a 'join' first",
  );
});

test.each([
  ['pik: a', "Did you mean 'pick'?"],
  ['filter: { column: a }', "needs 'above', 'below', 'equals' or 'matches'"],
  ['calculate: { name: a, add: [a, b], divide: [a, b] }', "needs one of 'add'"],
  ['summarize: meen', "Did you mean 'mean'?"],
  ['merge: false', 'must be true'],
])('a mistake is explained: %s', (step, message) => {
  expect(problemsOf(`- ${step}`)).toContain(message);
});

test('a program has the same steps', () => {
  const steps = transformsFrom([{ filter: { column: 'used', above: 40 } }, { pick: ['used'] }]);
  expect(written(chain(steps)([disks]))).toEqual([[['used', 200, 45]]]);
  expect(() => transformsFrom([{ limit: 1 }, { sort: { colum: 'a' } }])).toThrow(
    "steps[1].sort.colum is not a key that belongs here. Did you mean 'column'?",
  );
});
