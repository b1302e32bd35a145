import blessed from 'blessed';
import fc from 'fast-check';
import { App, MemoryDevice, plainText, Screen } from 'mullion';
import { BlessedHost, fromTags } from 'mullion/blessed';
import { expect, test } from 'vitest';

test.each([
  ['{bold}{red-fg}down{/}', [{ text: 'down', bold: true, fg: 'red' }]],
  ['', []],
  [
    '{red-fg}a{blue-fg}b{/blue-fg}c{/red-fg}d',
    [{ text: 'a', fg: 'red' }, { text: 'b', fg: 'blue' }, { text: 'c', fg: 'red' }, { text: 'd' }],
  ],
  [
    '{bold}{ul}a{/bold}b',
    [
      { text: 'a', bold: true, underline: true },
      { text: 'b', underline: true },
    ],
  ],
  ['{#f80-fg}{#102030-bg}a', [{ text: 'a', fg: '#ff8800', bg: '#102030' }]],
  ['{208-fg}{light-blue-bg}a', [{ text: 'a', fg: 208, bg: 'brightBlue' }]],
  [
    '{inverse,gray-fg}a{!inverse}{default-fg}b',
    [{ text: 'a', inverse: true, fg: 'brightBlack' }, { text: 'b' }],
  ],
  ['\x1b[32mup\x1b]0;title\x07\0', [{ text: 'up', fg: 'green' }]],
])('reads the styles of %j', (tagged, spans) => {
  expect(fromTags(tagged)).toEqual(spans);
});

test.each([
  ['{open}bold{close}', '{bold}'],
  ['{escape}{bold}{/escape}{bold}!', '{bold}!'],
  ['{escape}{bold}', '{bold}'],
  [
    '{nope} {} {"a":1} {256-fg} {constructor} {/nope}',
    '{nope} {} {"a":1} {256-fg} {constructor} {/nope}',
  ],
  ['{center}left{|}right{/center}', 'left right'],
  ['{invisible}日本{/invisible}!', '    !'],
  ['{/bold}{/red-fg}a\nb', 'a\nb'],
])('reads the text of %j as %j', (tagged, text) => {
  expect(plainText(fromTags(tagged))).toBe(text);
});

test('refuses what is not a string', () => {
  expect(() => fromTags(42 as never)).toThrow(/fromTags: text must be a string/);
});

test('gives the cells that blessed gives, for every named colour and style', () => {
  const hues = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white', 'grey'];
  const colors = hues.flatMap((hue) => [hue, `light-${hue}`, `bright-${hue}`]).concat('99');
  const tags = ['bold', 'underline', 'inverse', ...colors.map((color) => `${color}-fg`)];
  const content = [...tags, 'red-bg', 'light-cyan-bg', '17-bg']
    .map((tag) => `{${tag}}x{/${tag}}y`)
    .join('');

  const size = { width: 80, height: 1 };
  const root = new BlessedHost({ create: () => blessed.box({ content, tags: true }) });
  const app = new App({ root, device: new MemoryDevice(size) });
  app.run();
  app.exit();

  const ours = new Screen(size);
  ours.view.write(fromTags(content));
  for (let x = 0; x < size.width; x++) expect(ours.cell(x, 0)).toEqual(app.screen.cell(x, 0));
});

test('takes any mix of tags and controls, and lets no control into a cell', () => {
  const tag = fc.constantFrom(
    ...'bold ul invisible red-fg 300-bg #abc-fg #12-bg escape open | !bold a,b ;'.split(' '),
    '',
  );
  const piece = fc.oneof(
    tag.map((name) => `{${name}}`),
    tag.map((name) => `{/${name}}`),
    fc.constantFrom('{', '}', '\x1b', '\x1b[', '\x1b]52;', '\x9b', '\x07', '\r', '\t', '\u202e'),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );

  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const spans = fromTags(pieces.join(''));
      expect(plainText(spans)).not.toMatch(/[^\P{Cc}\n\t]/u);

      const screen = new Screen({ width: 200, height: 4 });
      screen.view.write(spans);
      expect(screen.lines().join('')).not.toMatch(/[\p{Cc}\u202a-\u202e]/u);
    }),
    { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});

// Work that grew with the square of the length would not end before the test's deadline.
test.each(['{', '{aaaaaaaa', '{bold}', '{/}', '{escape}', '{a,', '{escape}{/escape}'])(
  'gets to the end of %j, 200,000 times over',
  (piece) => {
    expect(plainText(fromTags(`${piece.repeat(200_000)} end`))).toMatch(/ end$/);
  },
);
