import { chain } from '@mullion/data/transform/chain.ts';
import { expect, test } from 'vitest';
import { transformsOf } from '../src/grafana/transformations/transformations.ts';
import library from './expected/transformations.json' with { type: 'json' };
import { datasetOf, tableOf, written } from './tables.ts';

const rounded = (tables) =>
  tables.map((columns) =>
    columns.map((cells) =>
      cells.map((cell) => (typeof cell === 'number' ? +cell.toPrecision(12) : cell)),
    ),
  );

test.each(library.cases)("$name, as in Grafana's library", ({ on, transformations, expected }) => {
  const datasets = library.data[on].map(({ query, columns }) => datasetOf(query, columns));
  const result = chain(transformsOf(transformations))(datasets);
  expect(rounded(written(result))).toEqual(rounded(expected));
});

test('every step passes an empty answer on', () => {
  for (const { transformations } of library.cases) {
    expect(chain(transformsOf(transformations))([])).toEqual([]);
  }
});

test.each([
  [{ id: 'regression' }, "the transformation 'regression'"],
  [{ id: 'constructor' }, "the transformation 'constructor'"],
  [{ id: 'reduce', options: { reducers: ['mode'] } }, "the calculation 'mode'"],
  [{ id: 'calculateField', options: { mode: 'fourier' } }, "the calculation 'fourier'"],
  [{ id: 'filterByValue', options: { filters: [{ config: { id: 'near' } }] } }, "filter 'near'"],
  [{ id: 'limit', filter: { id: 'byName', options: 'x' } }, "the frame filter 'byName'"],
])('a step that cannot be taken is named, and never skipped: %j', (step, message) => {
  expect(() => transformsOf([step])).toThrow(message);
});

test('a pattern that would never finish is stopped', () => {
  const step = { id: 'renameByRegex', options: { regex: '(a+)+b' } };
  const table = tableOf({ ['a'.repeat(60)]: [1] });
  expect(() => chain(transformsOf([step]))([table])).toThrow('takes too long');
});
