import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Box,
  fromAnsi,
  graphemes,
  plainText,
  renderToString,
  Screen,
  Text,
  textWidth,
  truncate,
  wrapText,
} from '../src/index.ts';
import { start } from './running-app.ts';
import { seeded } from './seeded.ts';

const FAMILY = '👨‍👩‍👧';
const pieces = [
  'a',
  'word',
  ' ',
  '-',
  '日',
  '本。',
  '한',
  'e\u0301',
  '\u0301',
  '⚠️',
  '🇳🇴',
  FAMILY,
  'ﾊﾟ',
  '\u200b',
  '\t',
  '\x1b',
  '\u0600',
  '\ud800',
];
const line = fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((parts) => parts.join(''));

describe('widths', () => {
  test.each([
    ['⚠\ufe0f', 2],
    ['⚠', 1],
    ['🇳🇴', 2],
    [FAMILY, 2],
    ['e\u0301', 1],
    ['ﾊﾟ', 2],
    ['1️⃣', 2],
    ['한', 2],
    ['\u1112\u1161\u11ab', 2],
    ['कि', 2],
    ['\u200b', 0],
    ['\u0301', 0],
    ['\x07', 0],
  ])('%j is one cluster of %i cells', (text, width) => {
    expect(graphemes(text)).toEqual([text]);
    expect(textWidth(text)).toBe(width);
  });

  test('a border stays in its column whatever is inside', () => {
    const content = ['⚠\ufe0f', '🇳🇴', FAMILY, 'e\u0301', 'ﾊﾟ', 'ab'].join('\n');
    const { cell } = start(
      new Box({ alignItems: 'flex-start', children: [new Text({ content, border: 'single' })] }),
      { height: 8 },
    );
    for (let y = 1; y <= 6; y++) expect(cell(3, y).text).toBe('│');
  });

  test('painting moves the cursor by the measured width', () => {
    fc.assert(
      fc.property(line, (text) => {
        const screen = new Screen({ width: 200, height: 1 });
        screen.view.write(text);
        screen.view.write('|');
        expect(screen.cell(textWidth(text), 0).text).toBe('|');
      }),
      seeded(300),
    );
  });

  test('a cluster split between spans stays whole', () => {
    const screen = new Screen({ width: 4, height: 1 });
    screen.view.write([{ text: '⚠', fg: 'red' }, '\ufe0fx']);
    expect(screen.cell(0, 0)).toMatchObject({ text: '⚠\ufe0f', width: 2, fg: 'red' });
    expect(screen.cell(2, 0).text).toBe('x');
  });

  test('a mark after the last cell of a row stays with its letter', () => {
    expect(renderToString(new Text({ content: 'abe\u0301x', wrap: 'none' }), { width: 3 })).toBe(
      'abe\u0301',
    );
  });
});

describe('truncation', () => {
  test('never leaves half a glyph', () => {
    expect(truncate('日本語', 4)).toBe('日…');
    expect(truncate('日本語', 6)).toBe('日本語');
    expect(truncate('日本語', 1)).toBe('…');
    expect(truncate('日本語', 0)).toBe('');
  });

  test('gives the ellipsis the style of what it stands for', () => {
    expect(truncate(['ab', { text: 'cde', fg: 'red' }], 3)).toEqual([
      { text: 'ab' },
      { text: '…', fg: 'red' },
    ]);
  });

  test('never exceeds its width', () => {
    fc.assert(
      fc.property(line, fc.nat(12), (text, width) => {
        expect(textWidth(truncate(text, width))).toBeLessThanOrEqual(width);
      }),
      seeded(300),
    );
  });
});

describe('wrapping', () => {
  test.each([
    ['one two three', 7, ['one two', 'three']],
    ['  indented text', 10, ['  indented', 'text']],
    ['abcdefgh', 3, ['abc', 'def', 'gh']],
    ['well-known', 7, ['well-', 'known']],
    ['run --force', 8, ['run', '--force']],
    ['日本語です。次', 10, ['日本語で', 'す。次']],
    ['서울 노드들', 8, ['서울', '노드들']],
    ['a\u00a0b c\u00a0d', 5, ['a\u00a0b', 'c\u00a0d']],
    ['a\r\n\nb', 5, ['a', '', 'b']],
    ['', 5, ['']],
  ])('%j in %i cells', (text, width, lines) => {
    expect(wrapText(text, width)).toEqual(lines);
  });

  test('by character keeps the spaces', () => {
    expect(wrapText('ab cd', 2, { wrap: 'character' })).toEqual(['ab', ' c', 'd']);
  });

  test('keeps styles across a break', () => {
    expect(wrapText(['a ', { text: 'b c', bold: true }], 3)).toEqual([
      [{ text: 'a ' }, { text: 'b', bold: true }],
      [{ text: 'c', bold: true }],
    ]);
  });

  test('loses nothing but spaces, and fits', () => {
    const ink = (text) => text.replace(/[ \t]/g, '');
    fc.assert(
      fc.property(line, fc.integer({ min: 8, max: 20 }), (text, width) => {
        const lines = wrapText(text, width);
        expect(ink(lines.join(''))).toBe(ink(text));
        for (const each of lines) expect(textWidth(each)).toBeLessThanOrEqual(width);
      }),
      seeded(500),
    );
  });
});

describe('Text', () => {
  test('aligns each line', () => {
    expect(renderToString(new Text({ content: 'a\n日本', textAlign: 'right' }), { width: 6 })).toBe(
      '     a\n  日本',
    );
    expect(renderToString(new Text({ content: 'ab', textAlign: 'center' }), { width: 6 })).toBe(
      '  ab',
    );
  });

  test('ends a cut line with an ellipsis on request', () => {
    expect(
      renderToString(new Text({ content: '日本語', wrap: 'none', textOverflow: 'ellipsis' }), {
        width: 4,
      }),
    ).toBe('日…');
  });

  test("counts tab stops from the widget's edge", () => {
    expect(renderToString(new Text({ content: 'a\tb', marginLeft: 3 }))).toBe('   a       b');
  });

  test('refuses text past the limit', () => {
    expect(() => new Text({ content: 'x'.repeat(2 ** 26 + 1) })).toThrow(
      'Text.content is over the limit of 67108864 characters.',
    );
  });
});

describe('controls', () => {
  const hostile = [
    '\0',
    '\x07',
    'x\ry',
    '\x1b[31m',
    '\x1b]0;title\x07',
    '\x1b]52;c;aGk=\x07',
    '\x9b31m',
    '\x85',
    '\u202e',
    '\u2066',
    '\x7f',
  ];

  test.each(hostile)(
    '%j reaches no cell and no terminal, from content, a title or a link',
    (text) => {
      const widget = new Text({ border: 'single' });
      const { lines, sentFor } = start(widget, { width: 40 });
      const sent = sentFor(() => {
        widget.title = `t${text}`;
        widget.content = [`c${text}`, { text: 'link', link: `https://example.com/${text}` }];
      });

      const ours = /\x1b\[\d*(;\d+)?[A-HKX]|\x1b\[(1;39|0;38;5;241)?m|\x1b\]8;;[!-~]*\x1b\\|\r\n/g;
      expect(sent.replace(ours, '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
      expect(lines().join('')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    },
  );

  test('CRLF is one line break, wrapped or not', () => {
    for (const wrap of ['word', 'none'])
      expect(renderToString(new Text({ content: 'a\r\nb', wrap }))).toBe('a\nb');
  });
});

describe('fromAnsi', () => {
  test.each([
    [
      '\x1b[1;31ma\x1b[22mb\x1b[mc',
      [{ text: 'a', bold: true, fg: 'red' }, { text: 'b', fg: 'red' }, { text: 'c' }],
    ],
    ['\x1b[38;5;200;48;2;1;2;3ma', [{ text: 'a', fg: 200, bg: '#010203' }]],
    [
      '\x1b[38:2::255:0:16;4:3ma\x1b[4:0;39mb',
      [{ text: 'a', fg: '#ff0010', underline: true }, { text: 'b' }],
    ],
    ['\x1b[92;104ma', [{ text: 'a', fg: 'brightGreen', bg: 'brightBlue' }]],
    ['\x1b[58;5;1;38;5;999ma', [{ text: 'a' }]],
  ])('reads %j', (text, spans) => {
    expect(fromAnsi(text)).toEqual(spans);
  });

  test('drops every other escape', () => {
    expect(plainText(fromAnsi('\x1b[2J\x1b]0;t\x07a\x1b(B\x1b[>4;1m\x1bPq\x1b\\b\r\n\x1b['))).toBe(
      'ab\n',
    );
  });

  test('gives valid spans with no control, from any input', () => {
    const token = fc.oneof(
      fc.constantFrom(
        '\x1b',
        '[',
        ']',
        'm',
        ';',
        ':',
        '38',
        '48',
        '2',
        '5',
        '300',
        '\x9b',
        '\x07',
        '\\',
      ),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 40, size: 'max' }), (tokens) => {
        const { content } = new Text({ content: fromAnsi(tokens.join('')) });
        expect(plainText(content)).not.toMatch(/[^\P{Cc}\n\t]/u);
      }),
      seeded(1000),
    );
  });
});
