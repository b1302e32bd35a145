import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Log } from '../../src/index.ts';
import { show } from '../show.ts';

const { Terminal } = createRequire(import.meta.url)('@xterm/headless');

function written(...chunks: string[]) {
  const log = new Log({ ansi: true });
  for (const chunk of chunks) log.write(chunk);
  return log;
}

test.each([
  ['get 10%\rget 55%\r\x1b[Kget 100%\ndone\n', ['get 100%', 'done']],
  ['abcdef\rXY\n', ['XYcdef']],
  ['one\r\ntwo\r\r\n', ['one', 'two']],
  ['waiting\r', ['waiting']],
  ['spin |\b/\b-\n', ['spin -']],
  ['long line\x1b[2K\x1b[1Gshort\n', ['short']],
  ['日本\rx\n', ['x 本']],
  ['\r👨‍👩‍👧 e\u0301\n', ['👨‍👩‍👧 e\u0301']],
  ['\r\x1b]8;;http://a\x1b\\link\x1b]8;;\x1b\\\n', ['link']],
])('%j is shown as a terminal leaves it, however it arrives', (output, lines) => {
  expect(written(output).lines()).toEqual(lines);
  expect(written(...output.split('')).lines()).toEqual(lines);

  const log = new Log();
  log.append(output);
  expect(log.lines()).toEqual(lines);
});

test('any mix of text, moves and erasures agrees with xterm', async () => {
  const moves = ['K', '1K', '2K', 'G', '4G', '2D', '3C', '31m', 'm'].map((each) => `\x1b[${each}`);
  const piece = fc.constantFrom('a', 'bc', 'def', '日', '\r', '\b', '\r\n', ...moves);

  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 25, size: 'max' }), async (pieces) => {
      const output = `${pieces.join('')}\r\n`;
      const terminal = new Terminal({ cols: 100, rows: 30, allowProposedApi: true });
      await new Promise((done) => terminal.write(output, done));
      const { active } = terminal.buffer;
      const lines = Array.from({ length: active.cursorY }, (_, y) =>
        active.getLine(y).translateToString().trimEnd(),
      );
      terminal.dispose();

      const shown = written(...output).lines();
      expect(shown.map((line) => line.trimEnd())).toEqual(lines);
    }),
    { seed: 12, numRuns: 150 },
  );
});

test('what is written over keeps the colour of each part', () => {
  const { cell } = show(written('\x1b[31mabcd\r\x1b[32mXY\nz'), 6, 2);
  expect([cell(0, 0).fg, cell(2, 0).fg, cell(0, 1).fg]).toEqual(['green', 'red', 'green']);
});

test('a style lasts over any number of lines and other codes, until it is reset', () => {
  const colors = Array.from({ length: 60 }, (_, n) => `\x1b[38;5;${n + 100}mx\n`);
  const { cell } = show(written('\x1b[1m', ...colors, 'y\x1b[0m\nz'), 6, 2);
  expect(cell(0, 0)).toMatchObject({ text: 'y', bold: true, fg: 159 });
  expect(cell(0, 1).bold).toBeFalsy();
});

test('only what is seen counts towards the length of a line', () => {
  const colored = (count) => '\x1b[38;5;208mabcd\x1b[0m,'.repeat(count);
  expect(written(colored(1200), '\n').lines()).toEqual(['abcd,'.repeat(1200)]);
  expect(written(colored(2500)).lines()).toEqual(['abcd,'.repeat(2000), 'abcd,'.repeat(500)]);
  expect(written(...Array(3000).fill('\rstill going')).lines()).toEqual(['still going']);
});

test('a number that the edge cuts is not shown in part', () => {
  const log = new Log({ wrap: 'none' });
  log.append('took 12345 ms');
  const screen = show(log, 8, 1);

  expect(screen.lines()).toEqual(['took   …']);
  screen.press('right', 'right');
  expect(screen.lines()).toEqual(['12345 ms']);
});

describe('replace', () => {
  const range = (from, to) =>
    Array.from({ length: to - from }, (_, n) => `line ${from + n}\n`).join('');

  function scrolled() {
    const log = written(range(0, 50));
    const screen = show(log, 24, 3);
    screen.press('pageup', 'pageup');
    return { log, screen, top: () => screen.lines()[0].slice(0, 8).trim() };
  }

  test('changes nothing with the same lines', () => {
    const { log, screen } = scrolled();
    const before = screen.lines();
    log.replace(range(0, 50));
    expect(screen.lines()).toEqual(before);
  });

  test('stays on the same text when it has moved, and counts what is new', () => {
    const { log, screen, top } = scrolled();
    log.replace(range(20, 70));
    expect(top()).toBe('line 41');
    expect(screen.text()).toContain('20 new');
  });

  test('stays at the same height when the text has gone', () => {
    const { log, top } = scrolled();
    log.replace(range(100, 150));
    expect(top()).toBe('line 141');
  });

  test('goes on following the end, and can empty the log', () => {
    const log = written(range(0, 50));
    const screen = show(log, 24, 3);
    log.replace(range(-30, 60));
    expect(screen.lines()[2]).toContain('line 59');

    log.replace('');
    expect(log.lines()).toEqual([]);
  });
});
