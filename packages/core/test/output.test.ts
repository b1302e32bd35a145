import { describe, expect, test } from 'vitest';
import { Box, Text } from '../src/index.ts';
import { start } from './running-app.ts';

function sent(content, { before = '', replies = '', ...options } = {}) {
  const text = new Text({ content: before, wrap: 'none' });
  const { send, sentFor } = start(text, { width: 40, ...options });
  send(replies);
  return sentFor(() => (text.content = content));
}

describe('colours', () => {
  test.each([
    [{ COLORTERM: 'truecolor' }, '\x1b[1;38;2;240;113;125mx'],
    [{ TERM: 'xterm-256color' }, '\x1b[1;38;5;204mx'],
    [{ TERM: 'xterm' }, '\x1b[1;91mx'],
    [{ TERM: 'linux', COLORTERM: 'truecolor' }, '\x1b[1;91mx'],
    [{ TERM: 'xterm-256color', NO_COLOR: '1' }, '\x1b[1mx'],
    [{ TERM: 'xterm-256color', NO_COLOR: '' }, '\x1b[1;38;5;204mx'],
    [{ TERM: 'xterm-256color', FORCE_COLOR: '0' }, '\x1b[1mx'],
    [{ NO_COLOR: '1', FORCE_COLOR: '3' }, '\x1b[1;38;2;240;113;125mx'],
  ])('with %j', (env, bytes) => {
    expect(sent({ text: 'x', fg: '#f0717d', bold: true }, { env })).toBe(bytes);
  });

  test("translucency blends with the terminal's background once that is known", () => {
    const { send, cell } = start(new Box({ bg: '#80808080' }));
    expect(cell(0, 0).bg).toBe('#404040');
    send('\x1b]11;rgb:ffff/ffff/ffff\x07');
    expect(cell(0, 0).bg).toBe('#bfbfbf');
  });
});

describe('characters', () => {
  test.each([
    [{ LANG: 'C' }, '+-|#*e??'],
    [{ LANG: 'en_US.UTF-8', LC_ALL: 'POSIX' }, '+-|#*e??'],
    [{}, '╭─│█⣿é日'],
    [{ LANG: 'de_DE.utf8' }, '╭─│█⣿é日'],
  ])('with %j', (env, bytes) => {
    expect(sent('╭─│█⣿é日', { env })).toBe(bytes);
  });

  test('the cursor is placed anew after a cluster of disputed width', () => {
    expect(sent('❤️ab')).toBe('\x1b[2X❤️\x1b[3Gab');
  });

  test('a link is opened and closed around its text', () => {
    expect(sent({ text: 'a', link: 'https://example.com/é' })).toBe(
      '\x1b]8;;https://example.com/%C3%A9\x1b\\a\x1b]8;;\x1b\\',
    );
  });
});

describe('bytes', () => {
  test('a short gap is written over, and a long one jumped', () => {
    expect(sent('\nXbXdefghijX\n.', { before: '\nabcdefghijk\n.' })).toBe('\x1b[2HXbX\x1b[7CX');
  });

  test('blanks are erased', () => {
    expect(sent('a', { before: 'a'.repeat(30) })).toBe('\x1b[2G\x1b[K');
  });

  test('a frame is marked only where the terminal has synchronized output', () => {
    expect(sent('a', { replies: '\x1b[?2026;2$y' })).toBe('\x1b[?2026ha\x1b[?2026l');
    expect(sent('a', { replies: '\x1b[?2026;0$y' })).toBe('a');
    expect(sent('', { replies: '\x1b[?2026;2$y' })).toBe('');
  });

  test('kitty keys are switched on only if offered, and off before the main screen returns', () => {
    const { app, send, sentFor } = start(new Box());
    expect(sentFor(() => send('\x1b[?0u'))).toBe('\x1b[>5u');
    expect(sentFor(() => app.exit())).toMatch(/\x1b\[<u.*\x1b\[\?1049l$/);
  });

  test('a terminal that would print the queries is not asked', () => {
    expect(start(new Box(), { env: { TERM: 'linux' } }).writes[0]).not.toContain('$p');
  });
});

describe('rows that move', () => {
  const letter = (index) => String.fromCharCode(97 + index);
  const rows = (first, width) =>
    Array.from({ length: 8 }, (_, row) => letter(first + row).repeat(width)).join('\n');

  test('are scrolled, either way', () => {
    expect(sent(rows(1, 30), { before: rows(0, 30), height: 8 })).toBe(
      `\x1b[1;8r\x1b[H\x1b[M\x1b[r\x1b[8H${'i'.repeat(30)}`,
    );
    expect(sent(rows(0, 30), { before: rows(1, 30), height: 8 })).toBe(
      `\x1b[1;8r\x1b[H\x1b[L\x1b[r\x1b[H${'a'.repeat(30)}`,
    );
  });

  test.each([
    [
      'with side margins where there are any',
      '\x1b[?69;2$y',
      40,
      /^\x1b\[1;8r\x1b\[\?69h\x1b\[41;60s/,
    ],
    ['with their neighbours where those are cheap to put back', '', 2, /^\x1b\[1;8r\x1b\[H/],
    ['not at all where that costs more', '', 40, /^\x1b\[1;41Hb/],
  ])('beside a panel are scrolled %s', (_, replies, busy, bytes) => {
    const log = new Text({ content: rows(0, 20), width: 20 });
    const root = new Box({
      flexDirection: 'row',
      children: [new Text({ content: rows(10, busy), width: 40 }), log],
    });
    const { send, sentFor } = start(root, { width: 60, height: 8 });
    send(replies);
    expect(sentFor(() => (log.content = rows(1, 20)))).toMatch(bytes);
  });
});
