// Reading costs in proportion to the rows and to the length of a line, and too much is refused at once.
import { register } from 'tsx/esm/api';
import { compareSizes } from './frame-cost.mjs';
import { range } from './scenes.mjs';

// No widget is to share the time, so it calls the reader itself.
register();
const { readSample } = await import('../packages/data/src/read/sample.ts');
const { LineSplitter } = await import('../packages/data/src/read/line-splitter.ts');
const { readLog } = await import('../packages/data/src/logs/buffer.ts');
const { createLogDataset } = await import('../packages/data/src/logs/dataset.ts');
const { mergeLogs } = await import('../packages/data/src/logs/merge.ts');
const { count: countRows } = await import('../packages/data/src/transform/count.ts');

/**
 * Ten times the size may cost 12 times as much. The small size is read ten times for each time that the
 * large one is, so that a round of either is as likely to be interrupted.
 */
function compareTenfold(name, small, prepare) {
  const sizes = [small, 10 * small];
  compareSizes(
    `${name}, ten small against one large`,
    { sizes, repeats: 2, limit: 1.2 },
    (size) => {
      const action = prepare(size);
      return () => range(sizes[1] / size).forEach(action);
    },
  );
}

const lines = (title, count, line) => [title, ...range(count).map(line)].join('\n');
const wide = (value, width) => String(value).padStart(width);

/** For each: the shape that it is read as, and its text for a number of rows. */
const TABLES = {
  'CSV for a table': [
    'table',
    (count) => lines('id,name,load', count, (n) => `${n},"web, ${n}",${n % 97}.5`),
  ],
  'CSV for a chart': [
    'series',
    (count) =>
      lines(
        'time;host;load',
        count,
        (n) => `${new Date(17e11 + n * 1000).toISOString()};h${n % 5};${n % 97},5`,
      ),
  ],
  'columns under titles': [
    'table',
    (count) =>
      lines('   PID %CPU COMMAND', count, (n) => `${wide(n, 6)} ${wide(n % 97, 4)} node app.js`),
  ],
  'columns without titles': [
    'table',
    (count) =>
      lines('total 8', count, (n) => `-rw-r--r-- 1 ann ann ${wide(n, 6)} Jan  2 03:04 file ${n}`),
  ],
  "psql's table": [
    'table',
    (count) => lines('   id   | name\n--------+------', count, (n) => ` ${wide(n, 6)} | web`),
  ],
  'a page of metrics': [
    'series',
    (count) => lines('# TYPE hits counter', count, (n) => `hits{path="/${n}",code="200"} ${n}`),
  ],
  'keys and values': ['series', (count) => lines('# Memory', count, (n) => `key_${n}:${n}`)],
  "psql's records": [
    'table',
    (count) => lines('', count, (n) => `-[ RECORD ${n + 1} ]\nid   | ${n}\nname | web`),
  ],
  'counted lines': [
    'table',
    (count) => lines('      1 first', count, (n) => `${wide(n, 7)} GET /${n}`),
  ],
  'columns under a sentence': [
    'table',
    (count) => lines('Open sockets\nProto  Queue', count, (n) => `tcp   ${wide(n, 6)}`),
  ],
};

/** Each has one line of about so many characters. */
const LONG_LINES = {
  'spaces in a cell of TSV': (length) => `A\tB\nx${' '.repeat(length)}y\tz`,
  'quotes in a cell of CSV': (length) => `A,B\n"${'""a'.repeat(length / 3)}",1`,
  'words in a last column': (length) => `PID CMD\n  1 ${'ab '.repeat(length / 3)}`,
  'a rule': (length) => `A  B\n${'-'.repeat(length)}x\n1  2`,
  'a cell between bars': (length) => ` a | b\n---+---\n 1 | ${'x '.repeat(length / 2)}`,
  "a metric's label": (length) => `# TYPE a gauge\na{b="${'\\"x'.repeat(length / 3)}"} 1`,
  "a key's value": (length) => `a: 1\nb:${' '.repeat(length)}x`,
};

const NOW = 18e11;
const iso = (n) => new Date(17e11 + n * 1000).toISOString();

/** For each: a line of a log, by its number, with a message. */
const LOGS = {
  'JSON lines': (n, text) => JSON.stringify({ level: 30, msg: text, time: iso(n), ms: n % 97 }),
  logfmt: (n, text) => `level=info msg=${JSON.stringify(text)} ts=${iso(n)} ms=${n % 97}`,
  'an access log': (n, text) =>
    `::1 - - [14/Nov/2023:22:13:20 +0000] "GET /${n} HTTP/1.1" 200 9 "-" ${JSON.stringify(text)}`,
  'RFC 3164': (n, text) => `<14>Nov 14 22:13:20 web app[${n}]: ${text}`,
  'RFC 5424': (n, text) => `<14>1 ${iso(n)} web app - - [a@1 b=${JSON.stringify(text)}] done`,
  'plain lines with traces': (n, text) => `${iso(n)} ERROR ${text}\n\tat a.B.c(B.java:${n})`,
  'lines that fit nothing': (_, text) => `? ${text}`,
};

for (const [name, [shape, print]] of Object.entries(TABLES)) {
  compareTenfold(`${name}, by rows`, 1000, (count) => {
    const text = print(count);
    return () => readSample(text, {}, { shape });
  });
}

for (const [name, print] of Object.entries(LONG_LINES)) {
  compareTenfold(`${name}, by length`, 5000, (length) => {
    const text = print(length);
    return () => readSample(text, {}, { shape: 'table' });
  });
}

const entriesOf = (text, options) => readLog(text, NOW, options).slice();

for (const [name, print] of Object.entries(LOGS)) {
  compareTenfold(`${name}, by lines`, 500, (count) => {
    const text = lines('', count, (n) => print(n, 'the request is done'));
    return () => createLogDataset(entriesOf(text));
  });
  compareTenfold(`${name}, by length`, 4000, (length) => {
    const text = lines('', 10, (n) => print(n, 'a "b" [c '.repeat(length / 9)));
    return () => createLogDataset(entriesOf(text));
  });
}

compareTenfold("a log with a user's pattern, by lines", 1000, (count) => {
  const text = lines('', count, (n) => `${iso(n)} /a/${n % 5} took ${n % 97} ms`);
  const fields = /(?<route>\/\S*) took (?<ms>\d+) ms/;
  return () => createLogDataset(entriesOf(text, { fields }));
});

compareTenfold('merging two logs and counting them, by lines', 1000, (count) => {
  const logs = [0, 1].map((odd) =>
    entriesOf(lines('', count, (n) => LOGS.logfmt(2 * n + odd, ''))),
  );
  const step = countRows({ every: 60_000, by: ['level'] });
  return () => step([createLogDataset(mergeLogs(logs))]);
});

compareTenfold('a line that comes 100 bytes at a time, by length', 5000, (length) => {
  const chunk = Buffer.from('x'.repeat(100));
  return () => {
    const splitter = new LineSplitter();
    for (let sent = 0; sent < length; sent += chunk.length) splitter.push(chunk);
    splitter.end();
  };
});

// Refusing 2 million rows must take less time than reading 100,000.
compareSizes(
  'reading rows, and refusing too many',
  { sizes: [100_000, 2_000_000], repeats: 1, limit: 1 },
  (count) => {
    const text = `k,v\n${'a,1\n'.repeat(count)}`;
    return () => {
      try {
        readSample(text, {}, { shape: 'table' });
      } catch (error) {
        if (count === 100_000 || !error.message.includes('over 200,000 rows')) throw error;
      }
    };
  },
);
