import { execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asNumbers } from '@mullion/data/read/quantities.ts';
import { readSample } from '@mullion/data/read/sample.ts';
import { describe, expect, test } from 'vitest';
import { cellsOf, recordsOf, seriesOf } from '../../data/test/readings.ts';
import { scratchFolder } from './running.ts';

describe.runIf(process.platform === 'linux')('the real output of', () => {
  const output = (command, cwd?) =>
    execSync(command, { encoding: 'utf8', cwd, env: { ...process.env, LC_ALL: 'C' } });

  test.each(['ps aux', 'ps -ef', 'ps -eo pid,lstart,comm,rss'])(
    '%s has a row for each process',
    (command) => {
      const text = output(command);
      const rows = recordsOf(text);

      expect(Object.keys(rows[0])).toEqual(text.split('\n')[0].trim().split(/ +/));
      expect(rows).toHaveLength(text.trimEnd().split('\n').length - 1);
      expect(rows.map(({ PID }) => PID)).toContain(process.pid);
    },
  );

  test('df has its last title whole', () => {
    expect(recordsOf(output('df -P /'))).toMatchObject([
      { Used: expect.any(Number), 'Mounted on': '/' },
    ]);
  });

  test('free has its figures under their titles', () => {
    const text = output('free');
    const [total, used] = text.match(/\d+/g).map(Number);
    expect(recordsOf(text)).toMatchObject([
      { name: 'Mem:', total, used },
      { name: 'Swap:', available: null },
    ]);
  });

  test('ls -l and du has no titles, and names with spaces', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, '2024 report.txt'), 'x'.repeat(1234));
    mkdirSync(join(folder, 'my  photos'));

    const [, file, photos] = cellsOf(output('ls -l', folder));
    expect([file[4], file[6], photos[6]]).toEqual(['1234', '2024 report.txt', 'my  photos']);
    expect(Object.keys(seriesOf(output('du -sh *', folder), {}, 'bytes'))).toEqual([
      '2024 report.txt',
      'my  photos',
    ]);
  });
});

test.each([
  ['a repeated title', 'A  B  B\nx  1  2', 'A|B|B 2; x|1|2'],
  [
    'titles that are numbers',
    'PATH  200  404\n/a    17   3\n/b    5    0',
    'PATH|200|404; /a|17|3; /b|5|0',
  ],
  ['titles that come again', 'A  B\nx  1\nA  B\ny  2', 'A|B; x|1; y|2'],
  ['titles and no rows', 'NAME   READY   AGE', 'NAME|READY|AGE'],
  ['a list', 'bin\netc', 'column 1; bin; etc'],
  ['counts', '     12 GET /a\n      3 POST /b c', 'column 1|column 2; 12|GET /a; 3|POST /b c'],
  [
    'names with colons',
    'Model name:  Big\nCPUs:        4',
    'column 1|column 2; Model name:|Big; CPUs:|4',
  ],
  [
    'a cell that pushes the others on',
    'USER  PID CMD\nroot    1 init\nwww-data 22 php -f',
    'USER|PID|CMD; root|1|init; www-data|22|php -f',
  ],
  [
    'a summary over it',
    'up 3 days, 1 user\nTasks: 9 total\n\n PID USER\n   1 root',
    'PID|USER; 1|root',
  ],
  [
    'wide gaps',
    'NAME   STATUS       PORT\ndb     Up 2 hours   5432',
    'NAME|STATUS|PORT; db|Up 2 hours|5432',
  ],
  [
    'a last cell that takes the rest',
    '  PID %CPU COMMAND\n    1  0.5 node app.js',
    'PID|%CPU|COMMAND; 1|0.5|node app.js',
  ],
  ['single spaces', 'Size Mounted on\n5G /', 'Size|Mounted on; 5G|/'],
  [
    'a long name on a line of its own',
    'Filesystem  Size  Used\n/dev/mapper/long-name\n             100    50',
    'Filesystem|Size|Used; /dev/mapper/long-name|100|50',
  ],
  ['colours', '\x1b[1mA   B\x1b[0m\n\x1b[32mup\x1b[0m  1', 'A|B; up|1'],
  ['a bar within a cell', ' a   | b\n-----+---\n x|y | 1\n(1 row)', 'a|b; x|y|1'],
  ['a box', '┌───┬───┐\n│ a │ b │\n├───┼───┤\n│ x │   │\n└───┴───┘', 'a|b; x|'],
  ['Markdown', '| a | b |\n|---|--:|\n| x | 1 |', 'a|b; x|1'],
  ['JSON on each line', '{"a": 1}\n{"a": 2}', 'a; 1; 2'],
])('a table is read with %s', (_, text, expected) => {
  expect(
    cellsOf(text)
      .map((row) => row.join('|'))
      .join('; '),
  ).toBe(expected);
});

test('a cell is a number unless that would lose something of it', () => {
  expect(recordsOf('A    B     C  D\n007  1.10  -  12345678901234567890\n12   2     3  1')).toEqual(
    [
      { A: '007', B: 1.1, C: null, D: '12345678901234567890' },
      { A: 12, B: 2, C: 3, D: 1 },
    ],
  );
});

test('JSON is a table of its items or its members', () => {
  expect(recordsOf('[{"a": 1}, 2]')).toEqual([{ a: 1 }, { value: 2 }]);
  expect(recordsOf({ db: 1, web: { up: 0 } })).toEqual([
    { name: 'db', value: 1 },
    { name: 'web', up: 0 },
  ]);
});

test('keys settle what the text cannot', () => {
  expect(cellsOf('a b\nc d', { header: false })).toHaveLength(3);
  expect(recordsOf('4K\t/my files', { header: ['size', 'path'] })).toEqual([
    { size: '4K', path: '/my files' },
  ]);
  expect(recordsOf('x y\nA:B\n1:2', { skip: 1, delimiter: ':' })).toEqual([{ A: 1, B: 2 }]);
});

test('sizes and durations are numbers in a unit', () => {
  const numbers = (unit, ...values) =>
    asNumbers({ type: 'text', name: '', labels: {}, values }, { unit }).values;

  expect(numbers('bytes', '4.0K', '1.5GiB', '2 kB', '0', '-')).toEqual([
    4096,
    1.5 * 2 ** 30,
    2000,
    0,
    null,
  ]);
  expect(numbers('milliseconds', '12 ms', '1.5s', '2m3s', '00:01:00')).toEqual([
    12, 1500, 123_000, 60_000,
  ]);
  expect(numbers(undefined, '1,5G', '1,250M')).toEqual([1.5 * 2 ** 30, 1.25 * 2 ** 20]);
});

describe('CSV', () => {
  const rows = [
    { city: 'Köln', sales: 1234.5 },
    { city: 'Bonn, Süd', sales: 7 },
  ];

  test.each([
    'city,sales\nKöln,1234.5\n"Bonn, Süd",7\n',
    '\ufeff"city","sales"\r\n"Köln","1,234.5"\r\n"Bonn, Süd","7"',
    'city;sales\nKöln;1.234,5\nBonn, Süd;7',
    'sep=;\ncity;sales\nKöln;1234,5\nBonn, Süd;7',
    'Sales by city,\n,\ncity,sales\nKöln,1234.5\n,\n"Bonn, Süd",7\n,\n,\n',
    'Report\n\n,city,sales,\n,Köln,1234.5,\n,"Bonn, Süd",7,',
    '```csv\ncity,sales\n,[EUR]\nKöln,1234.5\n"Bonn, Süd",7\n```',
    'city\tsales\nKöln\t1234.5\nBonn, Süd\t7',
  ])('%j is read as the clean file is', (text) => {
    expect(recordsOf(text)).toEqual(rows);
    expect(seriesOf(text)).toEqual({ Köln: 1234.5, 'Bonn, Süd': 7 });
  });

  test.each([
    'time,value\n1700000040,12\n1700000100,45',
    'time,value\n1700000100000,45\n1700000040000,12',
    'when;value\n2023-11-14T22:14:00Z;12,0\n2023-11-15 03:45:00+05:30;45,0',
    'date,time,value\n14/11/2023,22:14 UTC,12\n14/11/2023,10:15 PM UTC,45\nTotal,,57',
    '[{"at": "14 Nov 2023 22:14 GMT", "value": 12}, {"at": "Nov 14, 2023 22:15 GMT", "value": 45}]',
  ])('%j has a time axis', (text) => {
    expect(seriesOf(text)).toEqual({
      value: [
        [1700000040000, 12],
        [1700000100000, 45],
      ],
    });
  });

  test("has a spreadsheet's day numbers as its axis, but not durations of their size", () => {
    expect(seriesOf('time,v\n45365.4166666667,1\n45365.5,2')).toEqual({
      v: [
        [new Date(2024, 2, 14, 10).getTime(), 1],
        [new Date(2024, 2, 14, 12).getTime(), 2],
      ],
    });
    expect(seriesOf('time,v\n45365.25,1\n41200.5,2')).toEqual({ time: 41200.5, v: 2 });
  });

  test('with hours alone has them run through midnight, up to the present', () => {
    const { v } = seriesOf('time,v\n23:59,1\n00:01,2');
    const [[before], [after]] = v;

    expect(after - before).toBe(120_000);
    expect(Date.now() - after).toBeLessThan(86_400_000);
  });

  test('without titles has one too', () => {
    expect(Object.values(seriesOf('1700000000,12\n1700000060,45'))).toEqual([
      [
        [17e11, 12],
        [1700000060000, 45],
      ],
    ]);
  });

  test('has a series for each label and each column of numbers, or for the one that is picked', () => {
    const text = 'day,host,cpu,mem\n2024-01-02,a,1,2\n2024-01-02,b,3,';
    const day = new Date(2024, 0, 2).getTime();

    expect(seriesOf(text)).toEqual({
      'a cpu': [[day, 1]],
      'a mem': [[day, 2]],
      'b cpu': [[day, 3]],
      'b mem': [[day, null]],
    });
    expect(seriesOf(text, { field: 'cpu', time: false })).toEqual({
      '2024-01-02 a': 1,
      '2024-01-02 b': 3,
    });
    expect(seriesOf('code,count\n200,5\n404,1')).toEqual({ 200: 5, 404: 1 });
  });

  test('says which cell it left out', () => {
    const { note } = readSample('k,v\na,1\nb,2\nc,oops', {}, { shape: 'series' });
    expect(note).toBe("In 'v', 'oops' is not a number.");
  });

  test.each([
    ['k,v\na,"1,234"', "'1,234' may be 1234 or 1.234. Set 'decimal'", { decimal: 'point' }],
    ['k;v\na;1.234', "In '1.234' the point may group digits. Set 'decimal'", { decimal: 'comma' }],
    [
      'day,v\n01/02/2024,1',
      "'01/02/2024' may have the day or the month first. Set 'dateOrder'",
      { dateOrder: 'dmy' },
    ],
    [
      '1700000060,45',
      "may be one number or two. Set 'decimal' to comma, or 'format' to csv",
      { format: 'csv' },
    ],
  ])('%j is refused until a key settles it', (text, message, key) => {
    expect(() => seriesOf(text)).toThrow(message);
    expect(Object.keys(seriesOf(text, key))).toHaveLength(1);
  });

  test.each(
    [
      ['k,v\na,1,5\nb,2', {}, 'has 3 cells under 2 titles'],
      ['k,v\n"a,1\nb,2', {}, 'A quote in row 2 is never closed.'],
      ['k,v\na,1', { field: 'w' }, "There is no column 'w' for 'field', but there are 'k', 'v'."],
      ['k,v\na,4K', {}, "Set 'unit' to say what it is, such as bytes."],
      [`k,v\n${'a,1\n'.repeat(250_000)}`, {}, 'The table has over 200,000 rows.'],
    ].map(([text, ...rest]) => [rest[1], text, rest[0]]),
  )('is refused with: %s', (message, text, selection) => {
    expect(() => seriesOf(text, selection)).toThrow(message);
  });
});

test.each([
  ['3,14', 3.14],
  ['1,5\n2,5', 2.5],
  ['Starting, please wait\n1,5', 1.5],
  ['Total so far\n1,234,567', 1_234_567],
  ['NAME  SIZE\nx  1\n42', 42],
  [' count \n-------\n    17\n(1 row)', 17],
])('%j is the one number %d', (text, value) => {
  expect(seriesOf(text)).toEqual({ '': value });
});

test.each([
  'Error: connection refused\nretry in 5',
  'Cannot reach server\nexit code 7',
  '1 s\n900 ms',
])('%j is not taken for a table of figures', (text) =>
  expect(() => seriesOf(text)).toThrow('a number'),
);
