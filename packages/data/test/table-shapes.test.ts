// Any table, printed as each of some programs would print it, reads back as it was.
import { textWidth } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf } from './readings.ts';

const fuzz = { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const word = fc.oneof(
  { weight: 6, arbitrary: fc.stringMatching(/^[a-z][a-z0-9_/-]{0,10}[a-z]$/) },
  {
    weight: 1,
    arbitrary: fc.constantFrom('café', '日本語', '<none>', '0.0.0.0:80->80/tcp', 'v1.2'),
  },
);
const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));
const number = fc.oneof(
  fc.nat(99).map(String),
  fc.nat().map(String),
  fc.nat(9999).map((n) => (n / 10).toFixed(1)),
);
const size = fc
  .tuple(fc.nat(999), fc.constantFrom('K', 'M', 'G', '%'))
  .map((parts) => parts.join(''));
const anything = fc
  .string({ unit: fc.constantFrom(...'ab1 ,;"\'é日'), maxLength: 8 })
  .map((text) => text.trim());
const sometimes = (cell) =>
  fc.oneof({ weight: 3, arbitrary: cell }, { weight: 1, arbitrary: fc.constant('') });

const TITLE = fc.stringMatching(/^[A-Z]{2,9}$/);
const TITLES = fc.oneof(
  TITLE,
  fc.tuple(TITLE, TITLE).map((words) => words.join(' ')),
);

/** Titles and rows. The first column has no empty cell, and `figures` says which are set flush right. */
function tables({
  title = TITLE,
  first = word,
  text = word,
  figure = fc.oneof(fc.constant(number), fc.constant(size)),
  last = text,
  gaps = false,
}) {
  const kind = fc.oneof(
    figure.map((cell) => ({ cell, isFigure: true })),
    fc.constant({ cell: text, isFigure: false }),
  );
  return fc.array(kind, { minLength: 1, maxLength: 5 }).chain((middle) => {
    const kinds = [{ cell: first }, ...middle, { cell: last }];
    const cells = kinds.map(({ cell }, index) => (gaps && index > 0 ? sometimes(cell) : cell));
    return fc.record({
      titles: fc.uniqueArray(title, { minLength: kinds.length, maxLength: kinds.length }),
      rows: fc.array(fc.tuple(...cells), { minLength: 1, maxLength: 8 }),
      figures: fc.constant(kinds.map(({ isFigure }) => isFigure)),
    });
  });
}

function padded({ titles, rows, figures }, { right = true, titleRight = right } = {}) {
  const all = [titles, ...rows];
  const widths = titles.map((_, index) => Math.max(...all.map((row) => textWidth(row[index]))));
  const lines = all.map((row, line) =>
    row.map((cell, index) => {
      const room = ' '.repeat(widths[index] - textWidth(cell));
      return figures[index] && (line === 0 ? titleRight : right) ? room + cell : cell + room;
    }),
  );
  return { lines, widths };
}

const spaced = (gap, options) => (table) =>
  padded(table, options)
    .lines.map((row) => row.join(gap).trimEnd())
    .join('\n');

function psql(table) {
  const { lines, widths } = padded(table);
  const [titles, ...rows] = lines.map((row) => ` ${row.join(' | ')}`);
  const rule = widths.map((width) => '-'.repeat(width + 2)).join('+');
  return [titles, rule, ...rows, `(${rows.length} rows)`, ''].join('\n');
}

function mysql(table) {
  const { lines, widths } = padded(table, { titleRight: false });
  const [titles, ...rows] = lines.map((row) => `| ${row.join(' | ')} |`);
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+`;
  return [rule, titles, rule, ...rows, rule, `${rows.length} rows in set (0.00 sec)`].join('\n');
}

const delimited =
  (delimiter) =>
  ({ titles, rows }) => {
    const quoted = (cell) =>
      cell.includes(delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
    return [titles, ...rows].map((row) => row.map(quoted).join(delimiter)).join('\r\n');
  };

const loose = { title: TITLES, text: anything, gaps: true };

test.each([
  ['ps', tables({ last: phrase }), spaced(' ')],
  [
    'df',
    tables({ last: phrase }).map((table) => ({
      ...table,
      titles: [...table.titles.slice(0, -1), 'Mounted on'],
    })),
    spaced(' '),
  ],
  [
    'docker ps',
    tables({ title: TITLES, text: phrase, gaps: true }),
    spaced('   ', { right: false }),
  ],
  ['kubectl get', tables({ title: TITLES, text: phrase }), spaced('   ', { right: false })],
  ['column -t', tables({ text: phrase, gaps: true }), spaced('  ')],
  ['psql', tables(loose), psql],
  ['mysql', tables(loose), mysql],
  ['CSV', tables(loose), delimited(',')],
  ['CSV with semicolons', tables(loose), delimited(';')],
  ['TSV', tables(loose), delimited('\t')],
])('in the shape of %s', { timeout: 30_000 + fuzz.numRuns * 20 }, (_, arbitrary, print) => {
  fc.assert(
    fc.property(arbitrary, (table) => {
      expect(cellsOf(print(table)), `\n${print(table)}\n`).toEqual([table.titles, ...table.rows]);
    }),
    fuzz,
  );
});

test('in the shape of free, with no first title and short rows', () => {
  const table = tables({ text: number, figure: fc.constant(number) });
  fc.assert(
    fc.property(table, fc.nat(5), ({ titles: [, ...titles], rows }, short) => {
      const cut = rows.map((row, line) =>
        row.map((cell, index) => (line > 0 && index > short + 1 ? '' : cell)),
      );
      const text = spaced('   ')({
        titles: ['', ...titles],
        rows: cut,
        figures: [false, ...titles],
      });
      expect(cellsOf(text), `\n${text}\n`).toEqual([['name', ...titles], ...cut]);
    }),
    fuzz,
  );
});

test('in the shapes of du and ls -l, with no titles', () => {
  const mode = fc.constantFrom('drwxr-xr-x', '-rw-r--r--');
  const date = fc.constantFrom('Jan  2 03:04', 'Nov 21  2023');
  const bytes = fc.oneof(number, fc.constantFrom('4.0K', '12M'));
  const some = (...cells) => fc.array(fc.tuple(...cells), { minLength: 1, maxLength: 8 });

  fc.assert(
    fc.property(
      some(bytes, phrase),
      some(mode, fc.nat(200).map(String), word, word, bytes, date, phrase),
      (usage, files) => {
        expect(cellsOf(usage.map((row) => row.join('\t')).join('\n')).slice(1)).toEqual(usage);

        const [titles, ...rows] = files;
        const text = `total 12\n${spaced(' ')({ titles, rows, figures: [0, 1, 0, 0, 1] })}`;
        expect(cellsOf(text).slice(1), `\n${text}\n`).toEqual(files);
      },
    ),
    fuzz,
  );
});
