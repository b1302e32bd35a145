// Reading costs in proportion to the rows and to the length of a line, and too much is refused at once.
import { register } from 'tsx/esm/api';
import { compareSizes } from './frame-cost.mjs';
import { range } from './scenes.mjs';

// No widget is to share the time, so it calls the reader itself.
register();
const { readSample } = await import('../packages/data/src/read/sample.ts');
const { LineSplitter } = await import('../packages/data/src/read/line-splitter.ts');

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
};

/** Each has one line of about so many characters. */
const LONG_LINES = {
  'spaces in a cell of TSV': (length) => `A\tB\nx${' '.repeat(length)}y\tz`,
  'quotes in a cell of CSV': (length) => `A,B\n"${'""a'.repeat(length / 3)}",1`,
  'words in a last column': (length) => `PID CMD\n  1 ${'ab '.repeat(length / 3)}`,
  'a rule': (length) => `A  B\n${'-'.repeat(length)}x\n1  2`,
  'a cell between bars': (length) => ` a | b\n---+---\n 1 | ${'x '.repeat(length / 2)}`,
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
