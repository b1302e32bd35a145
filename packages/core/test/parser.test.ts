import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalizeKey } from '../src/index.ts';
import { InputParser } from '../src/input/parser.ts';
import { MAX_PASTE_BYTES } from '../src/input/paste.ts';
import { seeded } from './seeded.ts';

function parse(...chunks) {
  const events = [];
  const parser = new InputParser((event) => events.push(event));
  for (const chunk of chunks) parser.feed(Buffer.from(chunk));
  parser.timeOut();
  return events;
}

const keys = (...chunks) => parse(...chunks).map((event) => event.key ?? event.type);

describe('keys', () => {
  test.each(
    Object.entries({
      a: 'a',
      A: 'A',
      ' ': 'space',
      '\r': 'enter',
      '\t': 'tab',
      '\x7f': 'backspace',
      '\x03': 'ctrl+c',
      '\0': 'ctrl+space',
      '\x1f': 'ctrl+_',
      '\x1b': 'escape',
      '\x1bx': 'alt+x',
      '\x1bX': 'alt+shift+x',
      '\x1b\x7f': 'alt+backspace',
      '\x1bé': 'alt+é',
      '\x1b[': 'alt+[',
      '\x1bO': 'alt+shift+o',
      '\x1b]': 'alt+]',
      '\x1b[A': 'up',
      '\x1bOA': 'up',
      '\x1b[1;3A': 'alt+up',
      '\x1b[3~': 'delete',
      '\x1b[1;5P': 'ctrl+f1',
      '\x1bOP': 'f1',
      '\x1b[1;5R': 'ctrl+f3',
      '\x1b[15;2~': 'shift+f5',
      '\x1b[24~': 'f12',
      '\x1b[Z': 'shift+tab',
      '\x1b[27;5;13~': 'ctrl+enter',
      '\x1bOM': 'enter',
      '\x1bOq': '1',
      '\x1bOX': '=',
      '\x1b[[A': 'f1',
      '\x1b[[E': 'f5',
      '\x1b[1~': 'home',
      '\x1b[2$': 'shift+insert',
      '\x1b[7^': 'ctrl+home',
      '\x1b[8@': 'ctrl+shift+end',
      '\x1b[a': 'shift+up',
      '\x1bOd': 'ctrl+left',
      '\x1b\x1b[A': 'alt+up',
      '\x1b[[5~': 'pageup',
      '\x1b[2A': 'shift+up',
      '\x1b[5H': 'ctrl+home',
      '\x1b[e': 'shift+clear',
      '\x1bOe': 'ctrl+clear',
      '\x1b\t': 'alt+tab',
      '\x1b[27u': 'escape',
      '\x1b[13;2u': 'shift+enter',
      '\x1b[1089::99;5u': 'ctrl+c',
      '\x1b[99;69u': 'ctrl+c',
      '\x1b[97;6u': 'ctrl+shift+a',
      '\x1b[97:65;6u': 'ctrl+shift+a',
      '\x1b[47:63;4u': 'alt+?',
      '\x1b[97;9u': 'meta+a',
      '\x1b[57414u': 'enter',
      '\x1b[57376u': 'f13',
      '\x1b[97;1:2u': 'a',
    }),
  )('%j is %s', (bytes, key) => {
    expect(keys(bytes)).toEqual([key]);
    expect(normalizeKey(key)).toBe(key);
  });

  test.each([
    ['\x1b[97;2u', 'A'],
    ['\x1b[49:33;2u', '!'],
    ['\x1b[97;65u', 'A'],
    ['\x1b[0;;229u', 'å'],
    [' ', ' '],
    ['\x01', ''],
    ['\x1ba', ''],
  ])('%j types %j', (bytes, text) => {
    expect(parse(bytes)).toMatchObject([{ text }]);
  });

  test.each(['linux', 'screen.linux'])(
    'under TERM=%s, ESC TAB is Shift+Tab, and Pause is not F1',
    (term) => {
      const seen = [];
      new InputParser(({ key }) => seen.push(key), term).feed(Buffer.from('\x1b\t\x1b[P\x1b[[A'));
      expect(seen).toEqual(['shift+tab', 'f1']);
    },
  );

  test('a release, or a modifier by itself, is no key', () => {
    expect(keys('\x1b[97;1:3u\x1b[1;1:3A\x1b[57441;2u')).toEqual([]);
  });

  test('one chunk may hold several events, and several chunks one', () => {
    expect(keys('x\x1b[By')).toEqual(['x', 'down', 'y']);
    expect(keys(...[...Buffer.from('한')].map((byte) => [byte]))).toEqual(['한']);
    expect(keys('\x1b\x1b\x1b')).toEqual(['escape', 'escape', 'escape']);
    expect(keys('\x1b\x1b[<35;1;1M')).toEqual(['escape', 'mouse']);
  });

  test.each([
    ['an unknown sequence', '\x1b[?999;1z'],
    ['an unknown string', '\x1b]777;x\x07'],
    ['a device string', '\x1bP>|x\x1b\\'],
    ['a sequence past the limit', `\x1b[${'1'.repeat(100_000)}A`],
    ['a bad byte', [0xff]],
    ['a cut character', [0xe2, 0x82]],
    ['an overlong character', [0xe0, 0x80, 0x9b]],
    ['a surrogate', [0xed, 0xa0, 0x80]],
    ['a C1 control', '\x9b'],
  ])('%s types nothing, and the next key arrives', (_, bytes) => {
    expect(keys(bytes, 'a')).toEqual(['a']);
  });

  test('bind takes other spellings, and refuses a key that does not exist', () => {
    expect(['Shift+Ctrl+Up', 'shift+a', 'Ctrl+C', 'esc', '+', 'alt++'].map(normalizeKey)).toEqual([
      'ctrl+shift+up',
      'A',
      'ctrl+c',
      'escape',
      '+',
      'alt++',
    ]);
    expect(() => normalizeKey('entr')).toThrow("Did you mean 'enter'?");
    expect(() => normalizeKey('ctl+c')).toThrow("Did you mean 'ctrl'?");
  });
});

describe('the mouse', () => {
  test.each([
    [['\x1b[<0;9', ';4M'], { action: 'down', button: 'left', x: 8, y: 3 }],
    [['\x1b[<2;300;1m'], { action: 'up', button: 'right', x: 299 }],
    [['\x1b[<48;1;1M'], { action: 'drag', button: 'left', ctrl: true }],
    [['\x1b[<35;1;1M'], { action: 'move', button: 'none' }],
    [['\x1b[<64;1;1M'], { action: 'wheel', deltaY: -1, deltaX: 0 }],
    [['\x1b[<67;1;1M'], { action: 'wheel', deltaY: 0, deltaX: 1 }],
    [['\x1b[M', [32, 232, 33]], { action: 'down', button: 'left', x: 199, y: 0 }],
    [['\x1b[M#!!'], { action: 'up' }],
    [['\x1b[32;300;2M'], { action: 'down', x: 299, y: 1 }],
  ])('%j', (chunks, event) => {
    expect(parse(...chunks)).toMatchObject([event]);
  });
});

describe('paste', () => {
  test('is one event, with plain line breaks and no control', () => {
    expect(parse('\x1b[200~q\rq\r\n\x1b[A\x03\t\x1b\x1b[201~x')).toMatchObject([
      { type: 'paste', text: 'q\nq\n[A\t' },
      { key: 'x' },
    ]);
  });

  test('past the limit arrives in pieces, with nothing lost and nothing typed', () => {
    const text = `${'x'.repeat(MAX_PASTE_BYTES - 1)}日q`;
    const events = parse(`\x1b[200~${text}\x1b[201~`);
    expect(events.map((event) => event.type)).toEqual(['paste', 'paste']);
    expect(events.map((event) => event.text).join('') === text).toBe(true);
  });
});

test("the terminal's replies are no keys", () => {
  expect(
    parse('\x1b[?2026;2$y\x1b[?69;0$y\x1b[?0u\x1b]11;rgb:ffff/8080/0000\x1b\\\x1b[7;1R\x1b[0n'),
  ).toEqual([
    { type: 'mode', mode: 2026, settable: true },
    { type: 'mode', mode: 69, settable: false },
    { type: 'kitty' },
    { type: 'background', rgb: 0xff8000 },
    { type: 'cursor', y: 6 },
  ]);
});

describe('any bytes', () => {
  const tokens = [
    '\x1b',
    '\x1b[',
    '\x1bO',
    '\x1b]',
    '\x1b\\',
    '\x1b[M',
    '\x1b[<',
    '\x1b[200~',
    '\x1b[201~',
    '\r\n',
    '한',
    '😀',
    ...'[;:?$~uMmA',
    '1',
    '27',
    '97',
    '155',
    '99999999999',
  ];
  const bytes = fc
    .array(
      fc.oneof(
        fc.constantFrom(...tokens).map((token) => [...Buffer.from(token)]),
        fc.array(fc.nat(255), { maxLength: 2 }),
      ),
      { maxLength: 40, size: 'max' },
    )
    .map((parts) => parts.flat());

  test('give the same events however they are split', () => {
    fc.assert(
      fc.property(bytes, fc.array(fc.nat(80)), (whole, cuts) => {
        const edges = [0, ...cuts.toSorted((a, b) => a - b), Infinity];
        const chunks = edges.slice(1).map((end, index) => whole.slice(edges[index], end));
        expect(parse(...chunks)).toEqual(parse(whole));
      }),
      seeded(1000),
    );
  });

  test('type no control, and leave the parser ready after a silence', () => {
    fc.assert(
      fc.property(bytes, (whole) => {
        const events = [];
        const parser = new InputParser((event) => events.push(event));
        parser.feed(Buffer.from(whole));
        parser.timeOut();
        parser.feed(Buffer.from('a'));

        expect(events.at(-1)).toEqual({ type: 'key', key: 'a', text: 'a' });
        for (const { key = '', text = '' } of events)
          expect(key + text).not.toMatch(/[^\P{Cc}\n\t]/u);
      }),
      seeded(1000),
    );
  });
});
