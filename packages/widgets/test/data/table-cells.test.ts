import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Table } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const single = (values, column = {}, options = {}) =>
  new Table({
    columns: [{ key: 'v', ...column }],
    rows: values.map((v) => ({ v })),
    hideHeader: true,
    ...options,
  });

const cellsOf = (table) => table.describe().children.map(({ label }) => label);
const thresholds = [
  { value: 70, color: 'yellow' },
  { value: 90, color: 'red' },
];

describe('a cell', () => {
  test.each([
    [{ unit: 'bytes' }, [1536, '2048', '4.0K', null], ['1.5 KiB', '2 KiB', '4.0K', '']],
    [{ unit: 'percent' }, [99.96, 0.004, Number.NaN], ['99.96%', '0.004%', '–']],
    [{ decimals: 2 }, [1, 2.345678], ['1.00', '2.35']],
    [{}, [123456, 0.123456], ['123456', '0.123456']],
    [{ unit: 'bytes', format: (v) => `<${v}>` }, [1], ['<1>']],
  ])('is written as its column says: %j', (column, values, texts) => {
    expect(cellsOf(single(values, column))).toEqual(texts);
  });

  test('takes text from a mapping, even if its value is missing', () => {
    const mappings = [
      { value: 0, text: 'down' },
      { value: null, text: 'unknown' },
      { value: 'true', text: 'yes' },
    ];
    expect(cellsOf(single([0, '0', undefined, true, 'x'], { mappings }))).toEqual([
      'down',
      'down',
      'unknown',
      'yes',
      'x',
    ]);
  });

  test('takes the colour of the threshold that it has reached, as a number or as text', () => {
    const { cell } = show(single([10, 75, '95%'], { thresholds, textAlign: 'left' }), 6, 3);
    expect([1, 2].map((y) => cell(0, y).fg)).toEqual(['yellow', 'red']);
    expect(['yellow', 'red']).not.toContain(cell(0, 0).fg);
  });

  test('can be filled with its colour', () => {
    const table = single([10, 95], { thresholds, colorize: 'background', width: 4 });
    expect(show(table, 6, 2).inverted()).toBe('  95');
  });

  test.each([
    [{ unit: 'ratio' }, [0.5, 0.2], ['■■■■■····· 50%', '■■········ 20%']],
    [{}, ['50%', '20%'], ['■■■■■····· 50%', '■■········ 20%']],
    [{}, [40, 12], ['■■■■■■■■■■ 40', '■■■······· 12']],
    [{ min: 10, max: 20 }, [15], ['■■■■■····· 15']],
    [{ width: 4 }, [40, 12], ['  40', '  12']],
  ])('has a bar beside its figure where there is room: %j %j', (column, values, lines) => {
    const table = single(values, { colorize: 'bar', ...column });
    expect(show(table, 20, values.length, NO_COLOR).lines()).toEqual(lines);
  });

  test("shows a program's colours on request, and its codes never", () => {
    const up = ['\x1b[32mup\x1b[0m'];
    const [plain, colored] = [{}, { ansi: true }].map((column) => show(single(up, column), 9, 1));

    expect([plain.text(), colored.text()]).toEqual(['up', 'up']);
    expect(colored.cell(0, 0).fg).toBe('green');
    expect(plain.cell(0, 0).fg).not.toBe('green');
  });
});

describe('a number that does not fit', () => {
  test('goes whole, with its unit', () => {
    const table = single([123456, '12 GiB', 'port 8080', 'abcdefg'], { width: 5 });
    expect(show(table, 9, 4).lines()).toEqual(['    …', '    …', 'port…', 'abcd…']);
  });

  test('is never shown in part as if it were whole, at any width or scroll position', () => {
    const numbers = fc.array(fc.integer({ min: -1e7, max: 1e7 }), { minLength: 1, maxLength: 5 });
    const table = new Table({ hideHeader: true });
    const screen = show(table, 40, 3);

    fc.assert(
      fc.property(numbers, fc.integer({ min: 1, max: 30 }), fc.nat(30), (row, width, scrollX) => {
        table.columns = row.map((_, index) => ({ key: String(index) }));
        table.rows = [row];
        screen.resize(width, 3);
        table.scrollX = scrollX;
        for (const seen of screen.lines()[0].match(/(?<![…\d-])-?\d+(?![…\d])/g) ?? [])
          expect(row).toContain(Number(seen));
      }),
      { seed: 12, numRuns: 200 },
    );
  });

  test('is counted among the columns and rows that are out of sight', () => {
    const columns = ['a', 'b', 'c'].map((key) => ({ key }));
    const table = new Table({ columns, rows: Array(9).fill({ a: 1000, b: 2000, c: 3000 }) });
    show(table, 10, 5);
    expect([table.hiddenRows, table.hiddenColumns]).toEqual([6, 2]);
  });
});

test.each([
  ['sizes', ['0', '512', '20K', '900M', '1.5G', '2 TiB']],
  ['durations', ['900µs', '12 ms', '45s', '2m30s', '1h', '3d4h']],
  ['times that ps prints', ['0:59', '12:00', '1:00:00', '1-00:00:00']],
  ['signed and grouped numbers', ['-10', '-2.5', '0.25', '0.3', '999', '1,200']],
  ['percentages', ['0.5%', '9%', '10.25%', '10.5%']],
  ['thousandths', ['100m', '900m', '1', '1500m', '2']],
  ['coloured sizes', ['\x1b[33m9K\x1b[0m', '\x1b[31m1M\x1b[0m']],
  ['hashes, of which one looks like a number', ['0af3', '1e99', '2b7c', '3f0a']],
  ['addresses', ['10.0.0.2', '10.0.0.10', '10.1.0.1']],
])('text sorts by what it means: %s', (_, sorted) => {
  const table = single(sorted.toReversed(), { format: (v) => String(sorted.indexOf(v)) });
  table.sort = { key: 'v' };
  expect(cellsOf(table)).toEqual(sorted.map((_, index) => String(index)));
});

test('sizes are first sorted from the largest, and what stands for none goes last', () => {
  const table = single(['-', '20K', 'n/a', '1.5G', '900M']);
  const screen = show(table, 9, 5);

  screen.press('s');
  expect(cellsOf(table)).toEqual(['1.5G', '900M', '20K', '-', 'n/a']);
  screen.press('S');
  expect(cellsOf(table)).toEqual(['20K', '900M', '1.5G', '-', 'n/a']);
});

test('fresh copies of the rows and columns leave the screen as the user had it', () => {
  const data = () => ({
    columns: [{ key: 'name' }, { key: 'size', unit: 'bytes' }],
    rows: Array.from({ length: 500 }, (_, n) => ({ name: n ? `a${n}` : 'a long name', size: n })),
  });
  const table = new Table({ ...data(), filter: 'a' });
  const screen = show(table, 30, 6);
  screen.press('s', 's', 'down', 'pagedown');
  screen.wheel(0, 2, 2);
  const [before, selected] = [screen.lines(), table.selected];

  Object.assign(table, data());
  expect(screen.lines()).toEqual(before);
  expect(table.selected).toEqual(selected);
});
