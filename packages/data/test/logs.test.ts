import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LogBuffer, MAX_ENTRY_LINES, readLog } from '../src/logs/buffer.ts';
import { classifyInput } from '../src/logs/classify.ts';
import { createLogDataset } from '../src/logs/dataset.ts';
import { readLineTime } from '../src/logs/line.ts';
import { mergeLogs } from '../src/logs/merge.ts';
import { seekTime } from '../src/logs/seek.ts';

const fuzz = { seed: 23, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };
const NOW = Date.UTC(2026, 2, 10);
const ISO = '2026-03-01T12:00:05.250Z';
const TIME = Date.parse(ISO);
const WHOLE = TIME - 250;
const LOCAL = new Date(2026, 2, 1, 12, 0, 5).getTime();

const iso = (time) => new Date(time).toISOString();
const entriesOf = (text, options = {}) => readLog(text, NOW, options).slice();
const textsOf = (lines) => entriesOf(lines.join('\n')).map(({ text }) => text);

function rowsOf(text, options = {}) {
  const { columns } = createLogDataset(entriesOf(text, options));
  return columns[0].values.map((_, row) =>
    Object.fromEntries(columns.map(({ name, values }) => [name, values[row]])),
  );
}

// biome-ignore format: a table
test.each([
  ['pino', `{"level":50,"time":${TIME},"pid":7,"msg":"down"}`, { time: TIME, level: 'error', pid: 7, msg: 'down' }],
  ['bunyan', `{"req":{"time":"2020-01-01T00:00:00Z"},"level":40,"time":"${ISO}","v":0}`, { time: TIME, level: 'warn' }],
  ['winston', `{"level":"info","message":"a \\"time\\": b","timestamp":"${ISO}"}`, { time: TIME, message: 'a "time": b' }],
  ['zap', `{"level":"dpanic","ts":${TIME / 1000},"msg":"x"}`, { time: TIME, level: 'fatal' }],
  ['logrus', '{"level":"warning","time":"2026-03-01T13:00:05+01:00"}', { time: WHOLE, level: 'warn' }],
  ['slog', '{"time":"2026-03-01T07:00:05.250999999-05:00","level":"ERROR+2"}', { time: TIME, level: 'error' }],
  ['ECS', `{"@timestamp":"${ISO}","log":{"level":"WARN"},"http":{"status":503}}`, { time: TIME, level: 'warn', 'http.status': 503 }],
  ['Docker', `{"log":"level=error ms=4\\n","stream":"stderr","time":"${ISO}"}`, { time: TIME, level: 'error', ms: 4, stream: 'stderr' }],
  ['the journal', `{"__CURSOR":"s=1","__REALTIME_TIMESTAMP":"${TIME}123","PRIORITY":"3","MESSAGE":[104,105]}`, { time: TIME, level: 'error', MESSAGE: 'hi' }],
  ['fields named as our columns', `{"time":12,"line":7,"ts":"${ISO}"}`, { time: TIME, 'fields.time': 12, 'fields.line': 7 }],
  ['ids', '{"id":1234567890123456789,"version":"1.10","sha":"1234e56","s":"0.50"}', { id: '1234567890123456789', version: '1.10', sha: '1234e56', s: 0.5 }],
  ["Python's JSON", `{"asctime":"${ISO}","levelname":"WARNING","a":NaN,"b":"NaN"}`, { time: TIME, level: 'warn', b: 'NaN' }],
  ['a web page', `${ISO} web app: hi  `.replaceAll(' ', '\u00a0'), { time: TIME, host: 'web', message: 'hi' }],
  ['logfmt', `ts=${ISO} lvl=eror msg="a \\"b\\" time=1" url=/?a=b`, { time: TIME, level: 'error', msg: 'a "b" time=1', url: '/?a=b' }],
  ['the common format', '::1 - ann b [01/Mar/2026:13:00:05 +0100] "GET /a HTTP/1.1" 304 -', { time: WHOLE, client: '::1', user: 'ann b', method: 'GET', path: '/a', status: 304 }],
  ['the combined format', 'a.example:80 192.0.2.1 - - [01/Mar/2026:12:00:05 +0000] "\\x16\\x03" 400 9 "-" "b \\"c\\"" rt=0.120', { host: 'a.example:80', request: '\\x16\\x03', status: 400, bytes: 9, rt: 0.12 }],
  ['RFC 3164', '<34>Mar  1 12:00:05 web su[7]: no', { time: LOCAL, level: 'fatal', facility: 'auth', host: 'web', program: 'su', pid: 7, message: 'no' }],
  ['RFC 5424', `<165>1 ${ISO} web app - ID7 [a@1 k="x\\]"][b@1 n="2"] \ufeffhi`, { time: TIME, level: 'info', facility: 'local4', k: 'x]', n: 2, message: 'hi' }],
  ['rsyslog', '2026-03-01T12:00:05.250000+00:00 web kernel: oops', { time: TIME, host: 'web', program: 'kernel', message: 'oops' }],
  ['a time and a level', `${ISO} ERROR db: timeout`, { time: TIME, level: 'error', message: 'db: timeout' }],
  ['colours', `\x1b[2m${ISO}\x1b[0m \x1b[33mWRN\x1b[0m slow ms=9`, { time: TIME, level: 'warn', ms: 9 }],
  ['a level first', '[WARN] 2026-03-01 12:00:05 low', { time: LOCAL, level: 'warn', message: 'low' }],
  ['Python', '2026-03-01 12:00:05,250 - app.db - CRITICAL - gone', { time: LOCAL + 250, level: 'fatal' }],
  ['nginx', '2026/03/01 12:00:05 [emerg] 7#7: no', { time: LOCAL, level: 'fatal' }],
  ['Apache', '[Sun Mar 01 12:00:05.250 2026] [core:error] [pid 7] no', { time: LOCAL + 250, level: 'error' }],
  ['PostgreSQL', '2026-03-01 12:00:05.250 UTC [7] ERROR:  no', { time: TIME, level: 'error' }],
  ['Redis', '7:M 01 Mar 2026 12:00:05.250 # bye', { time: LOCAL + 250, level: 'warn', message: 'bye' }],
  ['klog', 'E0301 12:00:05.250000       7 main.go:9] no', { time: LOCAL + 250, level: 'error', message: 'no' }],
  ['a container runtime', `${ISO} stdout F {"level":"debug","n":1}`, { time: TIME, level: 'debug', n: 1 }],
  ['a sentence', `${ISO} found no error here`, { time: TIME, level: null }],
])('a line of %s gives its time and fields', (_, line, expected) => {
  expect(rowsOf(line)).toMatchObject([{ line, ...expected }]);
});

test('a time with no year is the latest that has come', () => {
  const january = new Date(2027, 0, 2).getTime();
  const yearOf = (line) => new Date(readLineTime(line, january)).getFullYear();

  expect(yearOf('Dec 31 23:59:59 web cron: a')).toBe(2026);
  expect(yearOf('Jan  1 00:00:01 web cron: b')).toBe(2027);
  expect(yearOf('Feb 29 10:00:00 2020 files')).toBe(2024);
});

describe('whatever is written is read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab "\\=]{}:,é日'), maxLength: 12 });
  const event = fc.record({
    time: fc.integer({ min: 1.3e9, max: 1.77e9 }).map((seconds) => seconds * 1000),
    status: fc.integer({ min: 100, max: 599 }),
    note: text.map((words) => `x${words}x`),
  });
  const quoted = JSON.stringify;
  const accessTime = (time) =>
    new Date(time).toUTCString().replace(/^.{5}(..) (...) (....) (.{8}).*/, '$1/$2/$3:$4 +0000');

  test.each(
    Object.entries({
      JSON: ({ time, status, note }) => quoted({ note, status, time }),
      logfmt: ({ time, status, note }) => `note=${quoted(note)} t=${iso(time)} status=${status}`,
      access: ({ time, status, note }) =>
        `::1 - - [${accessTime(time)}] "GET / HTTP/2" ${status} 1 "-" ${quoted(note)} note=${quoted(note)}`,
      syslog: ({ time, status, note }) =>
        `<14>1 ${iso(time)} h a - - [x@1 note=${quoted(note)} status="${status}"] hi`,
      plain: ({ time, status, note }) =>
        `${iso(time)} INFO done status=${status} note=${quoted(note)}`,
    }),
  )('as %s, among lines that fit nothing', (_, write) => {
    fc.assert(
      fc.property(fc.array(fc.tuple(event, text), { minLength: 1 }), (events) => {
        const lines = events.flatMap(([each, noise]) => [write(each), `?${noise}`]);
        const rows = rowsOf(lines.join('\r\n'));

        expect(rows.map(({ line }) => line)).toEqual(lines);
        expect(rows).toMatchObject(events.flatMap(([each]) => [each, { status: null }]));
      }),
      fuzz,
    );
  });

  test('and no text throws or is lost', () => {
    const parts = [ISO, ' ', '\n', '\t', '{"', '":', '}', '<3>1 ', 'a=', '"', '[', 'Error:', 'at '];
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...parts), maxLength: 30 }), (log) => {
        const read = rowsOf(log).map(({ line }) => line);
        expect(read.join('').replace(/\s/g, '')).toBe(log.replace(/\s/g, ''));
      }),
      fuzz,
    );
  });
});

// biome-ignore format: a table
test.each([
  ['Java', ['java.io.IOException: closed', '\tat a.B.c(B.java:1)', 'Caused by: a.Oops', '\t... 3 more']],
  ['Node', ['TypeError: bad', '    at f (a.js:1:1) {', "  code: 'X'", '}']],
  ['Python', ['Traceback (most recent call last):', '  File "a.py", line 1', '    f()', 'KeyError: 1', '',
    'During handling of the above exception, another exception occurred:', '',
    'Traceback (most recent call last):', '  File "a.py", line 3', 'app.Timeout: late']],
  ['Go', ['goroutine 1 [running]:', 'main.(*Server).run(0x1)', '\t/src/main.go:9 +0x1d']],
])('a stack trace of %s stays with its entry', (_, trace) => {
  const entry = [`${ISO} ERROR failed`, ...trace].join('\n');
  const others = ['(node:1) Warning: plain', `${ISO} INFO next`];
  expect(textsOf([entry, ...others])).toEqual([entry, ...others]);

  const wrappers = [
    (line) => JSON.stringify({ log: `${line}\n`, stream: 'stderr', time: ISO }),
    (line) => `${ISO} stderr F ${line}`,
  ];
  for (const wrap of wrappers) {
    const entries = [entry, ...others].map((each) => each.split('\n').map(wrap).join('\n'));
    expect(textsOf(entries)).toEqual(entries);
  }
});

test('lines that fit no format stay apart, indented or not', () => {
  const lines = ['Error: one', 'Error: two', '  3 apples', '  4 pears'];
  expect(textsOf(lines)).toEqual(lines);
});

test('a line with no time has that of the entry before it, or the time when it came', () => {
  const buffer = readLog(`banner\n${ISO} INFO a\nstray`, NOW);
  buffer.push('live', NOW, true);
  expect(createLogDataset(buffer.slice()).columns[0].values).toEqual([TIME, TIME, TIME, NOW]);
});

describe('a pattern', () => {
  test('adds fields to those of the format, and may give the time and the level', () => {
    expect(
      rowsOf(`${ISO} INFO /a took 12 ms`, { fields: /(?<route>\/\S*) took (?<ms>\d+)/ }),
    ).toMatchObject([{ time: TIME, level: 'info', route: '/a', ms: 12 }]);
    expect(rowsOf(`ERR|${ISO}\nother`, { fields: /(?<level>\w+)\|(?<time>.*)/ })).toMatchObject([
      { time: TIME, level: 'error' },
      { level: null },
    ]);
  });

  test('must name a group', () => {
    expect(() => new LogBuffer({ fields: /(\d+)/ })).toThrow('needs a named group');
  });

  test('is stopped if it runs away', () => {
    expect(() => rowsOf(`${'a'.repeat(60)}!`, { fields: /^(?<word>(a+)+)$/ })).toThrow(
      'takes too long to match',
    );
  });
});

test('a line is parsed only when its fields are read, and only once', () => {
  const parse = vi.spyOn(JSON, 'parse');
  const entries = entriesOf(`{"time":${TIME},"a":1}\n{"time":${TIME},"a":2}`);

  mergeLogs([entries, entries]);
  const whenUnread = parse.mock.calls.length;
  createLogDataset(entries);
  createLogDataset(entries);
  const whenRead = parse.mock.calls.length;
  parse.mockRestore();

  expect([whenUnread, whenRead]).toEqual([0, 2]);
});

describe('past a limit', () => {
  test('the oldest entries go, and a long line is cut', () => {
    const buffer = readLog(`a\nb\nc\nd\ne\n${'f'.repeat(70_000)}`, NOW, { maxEntries: 2 });
    expect(buffer.slice().map(({ text }) => text.length)).toEqual([1, 65_536]);
    expect(buffer.slice(-2, -1)[0].text).toBe('e');
    expect([buffer.total, buffer.cutNotice]).toEqual([6, '1 line was cut at 64 KiB.']);
  });

  test('fields are left out, but not the level', () => {
    const line = `${Array.from({ length: 300 }, (_, n) => `k${n}=1`).join(' ')} level=ERR`;
    const { columns, notices } = createLogDataset(entriesOf(line));
    expect([columns.length, columns[2].values]).toEqual([202, ['error']]);
    expect(notices).toEqual(['Only the first 200 fields are columns.']);
  });

  test('a stack trace goes on in another entry', () => {
    const texts = textsOf([`${ISO} ERROR a`, ...Array(MAX_ENTRY_LINES + 1).fill('\tat b')]);
    expect(texts.map((each) => each.split('\n').length)).toEqual([MAX_ENTRY_LINES, 2]);
  });
});

test('a range that hides every line keeps the columns', () => {
  const entries = entriesOf(`t=${ISO} status=1\nt=${iso(TIME + 60_000)} status=2`);
  const within = (from, to) => createLogDataset(entries, { range: { from, to } });

  expect(within(TIME + 1, NOW).columns.at(-1).values).toEqual([2]);
  expect(within(NOW, NOW).columns.at(-1)).toMatchObject({ name: 'status', values: [] });
});

test('logs are merged by time, and each keeps its order', () => {
  const log = (...lines) =>
    entriesOf(lines.map((each) => (each.at ? each : `${iso(TIME + each)} ${each}`)).join('\n'));
  const merged = mergeLogs([log(1, 5, 'stray', 4), log(2, 5, 6)]);
  expect(merged.map(({ text }) => text.split(' ').at(-1)).join()).toBe('1,2,5,stray,4,5,6');
});

test('a search by time reads little, and misses no entry', async () => {
  const line = (n) => `${iso(TIME + (n >> 3) * 1000)} INFO é ${'x'.repeat(200)}\n\tat a\n`;
  const bytes = Buffer.from(Array.from({ length: 20_000 }, (_, n) => line(n)).join(''));

  await fc.assert(
    fc.asyncProperty(fc.nat(2499), async (second) => {
      const read = vi.fn(async (offset, length) => bytes.subarray(offset, offset + length));
      const log = { size: bytes.length, read, readTime: (text) => readLineTime(text, NOW) };
      const offset = await seekTime(log, TIME + second * 1000);
      const early = bytes.indexOf(line(second * 8)) - offset;

      expect(bytes.toString('utf8', offset, offset + 4)).toBe('2026');
      expect(early).toBeGreaterThanOrEqual(0);
      expect(early).toBeLessThan(300_000);
      expect(read.mock.calls.length).toBeLessThan(7);
    }),
    { ...fuzz, numRuns: 20 },
  );
});

test.each([
  ['figure', '42\n'],
  ['figure', '1.5G'],
  ['series', '1\n2\n3'],
  ['series', '{"cpu":1,"mem":2}\n{"cpu":3,"mem":4}'],
  ['series', 'date,sales\n2026-03-01,4\n2026-03-02,5'],
  ['series', `time,host name,load\n${ISO},web one,4\n${iso(NOW)},web one,5`],
  ['table', 'region,sales\nnorth,4\nsouth,5'],
  ['table', 'name,born,size\nann,2026-03-01,4\nbob,2026-03-02,5'],
  ['table', 'NAME   READY   STATUS\nweb    1/1     Running\ndb     0/1     Error'],
  ['table', '[\n  {"name": "a"},\n  {"name": "b"}'],
  ['table', '{"name":"a","size":1}\n{"name":"b","size":2}'],
  ['log', `starting\n{"level":30,"time":${TIME},"msg":"up"}`],
  ['log', '::1 - - [01/Mar/2026:12:00:05 +0000] "GET / HTTP/1.1" 200 1'],
  ['log', `${ISO} server is up\n${ISO} took a request`],
  ['log', 'Compiling the project\nDone, with no errors at all.'],
  ['table', '# TYPE up gauge\nup 1'],
  ['table', '-rw-r--r-- 1 ann ann  12 Jan  2 03:04 a\n-rw-r--r-- 1 ann ann 345 Jan  2 03:04 b'],
  ['log', ''],
])('input is a %s: %j', (kind, head) => {
  expect(classifyInput(head, NOW)).toBe(kind);
});
