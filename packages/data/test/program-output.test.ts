import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../src/read/json.ts';
import { asNumbers } from '../src/read/quantities.ts';
import { readSample } from '../src/read/sample.ts';
import { declareMultiple } from '../src/read/suffixes.ts';
import { readsWhole } from '../src/read/whole.ts';
import { cellsOf, recordsOf, seriesOf } from './readings.ts';

const fuzz = { seed: 23, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };
const text = (...lines) => `${lines.join('\n')}\n`;
const tableOf = (sample, selection = {}) => readSample(sample, selection, { shape: 'table' });
const noticesOf = (sample, selection = {}) => tableOf(sample, selection).datasets[0].notices;
const word = fc.stringMatching(/^k[a-z_]{1,10}$/);

describe('a page of metrics', () => {
  const PAGE = text(
    '# HELP hits Requests, by "code".',
    '# TYPE hits counter',
    'hits{code="200",name="a b"} 1.5e+03 1700000000000',
    'hits{code="500",name="a b",} 7 # {trace_id="x"} 1 1700000000.5',
    'limit +Inf',
    '{"my.load", "a.b"="c"} .5',
    '# EOF',
  );

  test('has a series for each sample', () => {
    expect(seriesOf(PAGE)).toEqual({
      'hits{code="200",name="a b"}': 1500,
      'hits{code="500",name="a b"}': 7,
      limit: Infinity,
      'my.load{a.b="c"}': 0.5,
    });
    expect(readsWhole('a.prom', PAGE, {}, { shape: 'series' })).toBe(true);
  });

  test('gives the metric that a field names, or those of its series that have some labels', () => {
    expect(seriesOf(PAGE, { field: 'hits' })).toEqual({ '200 a b': 1500, '500 a b': 7 });
    expect(recordsOf(PAGE, { field: 'hits{code="500"}', multiply: 2 })).toEqual([
      { name: 'hits', value: 14, code: '500', exported_name: 'a b' },
    ]);
    expect(tableOf(PAGE, { field: 'limits' }).message).toContain("Did you mean 'limit'?");
  });

  test('tells of a line that is cut short', () => {
    expect(noticesOf(`${PAGE}hits{code="4`)).toEqual([
      `1 of 5 lines could not be read, such as 'hits{code="4'.`,
    ]);
  });

  test('gives back any labels and any value', () => {
    const value = fc.string({ unit: fc.constantFrom(...'an "\\\n{},=#é') });
    fc.assert(
      fc.property(fc.dictionary(word, value), fc.double({ noNaN: true }), (labels, number) => {
        const pairs = Object.entries(labels).map(([key, each]) => `${key}=${JSON.stringify(each)}`);
        const page = text('# TYPE a gauge', `a{${pairs}} ${number}`);
        expect(recordsOf(page)).toEqual([{ name: 'a', value: Number(`${number}`), ...labels }]);
      }),
      fuzz,
    );
  });
});

describe('keys and values', () => {
  const INFO =
    '# Server\r\nversion:7.10\r\ngit_sha1:00000000\r\n\r\n# Clients\r\nclients:3\r\ndb0:keys=4,expires=0\r\n';
  const MEMORY = text('MemTotal:       2048 kB', 'Active(anon):      4 kB', 'Pages:             0');

  test('are a series for each number, and a row for each key', () => {
    expect(seriesOf(INFO)).toEqual({ clients: 3 });
    expect(recordsOf(INFO).map(Object.values)).toEqual([
      ['version', '7.10'],
      ['git_sha1', '00000000'],
      ['clients', 3],
      ['db0', 'keys=4,expires=0'],
    ]);
  });

  test('are picked by a field, also from a part of a value or from one line', () => {
    expect(seriesOf(INFO, { field: 'db0.keys' })).toEqual({ '': 4 });
    expect(seriesOf('clients:3', { field: 'clients' })).toEqual({ '': 3 });
    expect(seriesOf('pages 1\nfaults 2', { field: 'pages' })).toEqual({ '': 1 });
    expect(readSample(INFO, { field: 'version' }, { shape: 'text' }).value).toBe('7.10');
    expect(tableOf(INFO, { field: 'client' }).message).toContain("Did you mean 'clients'?");
  });

  test("count Linux's kB as 1,024 bytes, and only once", () => {
    expect(seriesOf(MEMORY, {}, 'bytes')['Active(anon)']).toBe(4096);
    expect(seriesOf(MEMORY, { field: 'MemTotal' }, 'bytes')).toEqual({ '': 2 ** 21 });
    expect(seriesOf(MEMORY, { field: 'MemTotal', multiply: 1024 }, 'bytes')).toEqual({
      '': 2 ** 21,
    });
    expect(seriesOf(MEMORY, { field: 'MemTotal' })).toEqual({ '': 2048 });
  });

  test.each(
    Object.entries({
      psql: (pairs, n) => [
        `-[ RECORD ${n} ]---`,
        ...pairs.map(([k, v]) => `${k.padEnd(11)} | ${v}`),
      ],
      'psql with a frame': (pairs, n) => [
        `+-[ RECORD ${n} ]-+--+`,
        ...pairs.map(([k, v]) => `| ${k.padEnd(11)} | ${v.padEnd(20)} |`),
      ],
      mysql: (pairs, n) => [
        `*** ${n}. row ***`,
        ...pairs.map(([k, v]) => `${k.padStart(11)}: ${v}`),
      ],
      cpuinfo: (pairs) => [...pairs.map(([k, v]) => `${k}\t: ${v}`), ''],
    }),
  )('in blocks are the rows of a table, as from %s', (_, print) => {
    const cell = fc.constantFrom(
      '',
      '12',
      '1.50',
      'a b',
      'a | b',
      'x: y',
      '12:30:01',
      'c++',
      '日本',
    );
    const tables = fc
      .uniqueArray(word, { minLength: 2, maxLength: 5 })
      .chain((keys) =>
        fc.tuple(fc.constant(keys), fc.array(fc.tuple(...keys.map(() => cell)), { minLength: 2 })),
      );

    fc.assert(
      fc.property(tables, ([keys, rows]) => {
        const blocks = rows.map((row) => keys.map((key, at) => [key, row[at]]));
        const lines = blocks.flatMap((pairs, at) => print(pairs, at + 1));
        expect(cellsOf(text(...lines))).toEqual([keys, ...rows]);
      }),
      fuzz,
    );
  });

  test('may have no padding and no rules, as from psql -x -A', () => {
    expect(recordsOf(text('id|1', 'name|a|b', '', 'id|2', 'name|'))).toEqual([
      { id: 1, name: 'a|b' },
      { id: 2, name: null },
    ]);
  });

  test('may have a value of several lines', () => {
    expect(recordsOf(text('-[ RECORD 1 ]', 'a | x +', '  | y', 'a | 2'))).toEqual([
      { a: 'x y', 'a 2': 2 },
    ]);
  });
});

describe('a table', () => {
  const SOCKETS = [
    'Active Internet connections (only servers)',
    'Proto Recv-Q Local Address           State',
    'tcp        7 0.0.0.0:22              LISTEN',
    'udp        0 0.0.0.0:68',
  ];

  test('may have a tab after its first cell, and spaces after the others', () => {
    const lines = ['Total: 15', 'TCP:   39 (estab 0, closed 38)', '', 'Transport Total     IP'];
    expect(cellsOf(text(...lines, 'RAW\t  0         0', 'TCP\t  12        1'))).toEqual([
      ['Transport', 'Total', 'IP'],
      ['RAW', '0', '0'],
      ['TCP', '12', '1'],
    ]);
  });

  test('may have a sentence above its titles, and another table under it', () => {
    const both = text(...SOCKETS, 'Active UNIX domain sockets', 'Proto RefCnt', 'unix  2');
    const titles = ['Proto', 'Recv-Q', 'Local Address', 'State'];
    const rows = [titles, ['tcp', '7', '0.0.0.0:22', 'LISTEN'], ['udp', '0', '0.0.0.0:68', '']];

    expect([cellsOf(text(...SOCKETS)), noticesOf(text(...SOCKETS))]).toEqual([rows, undefined]);
    expect(cellsOf(text(...SOCKETS.slice(0, 2)))).toEqual([titles]);
    expect(cellsOf(both)).toEqual(rows);
    expect(cellsOf(both.replaceAll(' ', '\u00a0'))).toEqual(rows);
    expect(noticesOf(both)).toEqual(["The table under 'Active UNIX domain sockets' is left out."]);
  });

  test.each([
    [
      ['Q  Peer Address:PortProcess', '0       0.0.0.0:*   sshd'],
      ['Q', 'Peer Address:Port', 'Process'],
    ],
    [
      ['Q  Peer Address:Port Process', '0     192.0.2.1:44955'],
      ['Q', 'Peer Address:Port', 'Process'],
    ],
    [
      ['Id  StatusOwner', '1   up    ann', '2   down  bob'],
      ['Id', 'Status', 'Owner'],
    ],
    [
      ['Id  CreatedBy', '1   ann smith', '2   bob jones'],
      ['Id', 'CreatedBy'],
    ],
  ])('may have titles that touch: %j', (lines, titles) => {
    expect([cellsOf(text(...lines))[0], noticesOf(text(...lines))]).toEqual([titles, undefined]);
  });

  test('with no titles may end in a sentence with commas', () => {
    expect(
      cellsOf(text('506abb1,Ann B,Read it, and say so', '0598c3c,Bob,Draw it')).slice(1),
    ).toEqual([
      ['506abb1', 'Ann B', 'Read it, and say so'],
      ['0598c3c', 'Bob', 'Draw it'],
    ]);
  });

  test('says where it is in doubt, until that is settled', () => {
    const words = text('alice admin', 'bob staff');
    expect(noticesOf(words)[0]).toContain('taken for titles');
    expect(noticesOf(words, { header: true })).toBeUndefined();
    expect(noticesOf(words, { header: false })).toBeUndefined();
    expect(noticesOf(text('NAME NOTE SIZE', 'a b c 1', 'd 2'))[0]).toContain('are a guess');
  });

  test('of JSON lines keeps a line that is not JSON', () => {
    const lines = text('a warning', '{"n":1}', '{"n":', '{"n":2}');
    expect(recordsOf(lines)).toEqual([
      { line: 'a warning' },
      { n: 1 },
      { line: '{"n":' },
      { n: 2 },
    ]);
    expect(noticesOf(lines)).toEqual(['2 of 4 lines are not JSON.']);
  });

  test('is ranked by counts that have a remark after them', () => {
    const [column] = tableOf(text('RESTARTS,A', '0,a', '12 (3m ago),b')).datasets[0].columns;
    expect(asNumbers(column, {}).values).toEqual([0, 12]);
  });
});

test('the output of uniq -c is a count for each line, whatever the line is like', () => {
  const line = fc.constantFrom('200', '404', 'GET /a', 'took 5 ms', 'a,b', 'k: v', '2026-03-01');
  const counts = fc.uniqueArray(fc.tuple(line, fc.integer({ min: 1, max: 99_999 })), {
    minLength: 1,
    selector: ([each]) => each,
  });

  fc.assert(
    fc.property(counts, (pairs) => {
      const output = text(...pairs.map(([each, count]) => `${`${count}`.padStart(7)} ${each}`));
      expect(seriesOf(output)).toEqual(Object.fromEntries(pairs));
      expect(cellsOf(output).slice(1)).toEqual(pairs.map(([each, count]) => [`${count}`, each]));
    }),
    fuzz,
  );
  expect(seriesOf('     42 ms', {}, 'seconds')).toEqual({ '': 0.042 });
});

test('ids, hashes and versions stay as they were printed', () => {
  const table = text('version,build,id,size', '1.10,1234e56,007,1.50', '2.0,5678901,12,1e3');
  expect(recordsOf(table)).toEqual([
    { version: '1.10', build: '1234e56', id: '007', size: 1.5 },
    { version: '2.0', build: '5678901', id: '12', size: 1000 },
  ]);
});

test('JSON keeps the digits of any integer, and leaves strings alone', () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 64n), 2n ** 64n), (id) => {
      const note = `": ${id},`;
      const exact = Number.isSafeInteger(Number(id)) ? Number(id) : `${id}`;
      const json = `{"note":${JSON.stringify(note)},"ids":[${id}],"x":0.12345678901234568}`;
      expect(parseJson(json)).toEqual({ note, ids: [exact], x: 0.12345678901234568 });
    }),
    fuzz,
  );
});

test('a size is read in a unit that is a multiple of bytes', () => {
  const mebibytes = declareMultiple({ write: String }, 'bytes', 2 ** 20);
  expect(seriesOf('2GiB', {}, mebibytes)).toEqual({ '': 2048 });
});
