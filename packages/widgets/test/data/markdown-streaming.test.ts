import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../core/test/seeded.ts';
import { Markdown } from '../../src/index.ts';
import { show } from '../show.ts';

const LINES = [
  ...[
    '',
    '',
    '',
    'plain words 語',
    'more *and',
    'more* text  ',
    '# Title',
    '===',
    '---',
    '    indented',
  ],
  ...[
    '- item',
    '  - inner',
    '  goes on',
    '- [x] done',
    '1. one',
    '2',
    '2. two',
    '> quote',
    '> [!NOTE]',
  ],
  ...['```', '~~~js', '| a | b |', '|---|--:|', '| longer cell | 1 |', '<div>', '<!--', '-->'],
  ...['see [docs] and [^1]', '[docs]: https://example.com/', '[^1]: A note.', '&amp; <b>bold'],
];

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const LONG_BLOCKS = {
  paragraph: repeat(150, (n) => `line ${n} has *some* words_in_it`),
  'line of text': 'some more words '.repeat(600),
  'code block': `\`\`\`\n${repeat(150, (n) => (n % 7 ? `  call(${n}, "an argument that is long")` : ''))}`,
  list: repeat(150, (n) => `- item ${n}${n % 9 ? '' : '\n  - inner'}`),
  'numbered list that turns loose': repeat(150, (n) => `1. item ${n}${n === 120 ? '\n' : ''}`),
  table: `| n | text |\n|--:|---|\n${repeat(150, (n) => `| ${n} | ${'word '.repeat(n / 20)}|`)}`,
};

/** Streams a document, and checks at each `every` chunks that it reads as if given all at once. */
function stream(source, size, every) {
  const markdown = new Markdown();
  for (let at = 0, chunk = 1; at < source.length; at += size, chunk++) {
    if (chunk % 5 === 0) markdown.content += source.slice(at, at + size);
    else markdown.append(source.slice(at, at + size));

    markdown.measure({ width: 80, height: Infinity });
    if (chunk % every === 0 || at + size >= source.length)
      expect(markdown.describe()).toEqual(new Markdown({ content: markdown.content }).describe());
  }
}

test('a document that is streamed is at each step what it would be if given whole', () => {
  const lines = fc.array(fc.constantFrom(...LINES), { maxLength: 20, size: 'max' });
  fc.assert(
    fc.property(
      lines,
      fc.constantFrom('\n', '\r\n'),
      fc.integer({ min: 1, max: 9 }),
      (given, end, size) => stream(given.join(end), size, 3),
    ),
    seeded(60),
  );
});

test.each(Object.entries(LONG_BLOCKS))('and so is one with a long %s', (_, block) => {
  stream(`Before\n\n${block}\n\nAfter\n\nThe end`, 61, 9);
});

test('a link that is defined later becomes live in the text before it', () => {
  const markdown = new Markdown();
  const screen = show(markdown, 20, 8);
  for (const piece of ['[Docs]\n\n', 'a\n\n', 'b\n\n', '[docs]: https://exam', 'ple.com/']) {
    markdown.append(piece);
    screen.lines();
  }
  expect(screen.cell(0, 0)).toMatchObject({ text: 'D', link: 'https://example.com/' });
});

test('content that is set between appends wins, and an append past the limit changes nothing', () => {
  const markdown = new Markdown({ content: 'one' });
  markdown.describe();
  markdown.content = 'two';
  markdown.append('!');
  expect(() => markdown.append('x'.repeat(1_000_000))).toThrow('up to 1000000 characters');
  expect(markdown.describe().value).toBe('two!');
});
