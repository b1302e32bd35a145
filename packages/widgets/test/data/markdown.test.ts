import { renderToString } from '@mullion/core';
import { expect, test } from 'vitest';
import { Markdown } from '../../src/index.ts';
import { show } from '../show.ts';

const render = (content: string, width = 20) =>
  renderToString(new Markdown({ content }), { width }).split('\n');

test('headings, paragraphs, quotes, code and rules are set to the width', () => {
  const source =
    '# Title\nOne two\nthree four.\n> a quote that wraps\n\n```js\nif (a < b) &amp;\n```\n---';
  expect(render(source, 14)).toEqual([
    ...['Title', '─'.repeat(14), '', 'One two three', 'four.', ''],
    ...['│ a quote that', '│ wraps', '', '  if (a < b) &', '  amp;', '', '─'.repeat(14)],
  ]);
});

test('lists nest, count and hang their lines', () => {
  const source = '- one that is long\n  - inner\n- [x] done\n- [ ] open\n\n9. nine\n10. ten';
  expect(render(source, 14)).toEqual([
    ...['• one that is', '  long', '  ○ inner', '[✓] done', '[ ] open'],
    ...['', ' 9. nine', '10. ten'],
  ]);
});

test('a table is aligned, and its widest column wraps', () => {
  expect(render('| n | what |\n|--:|---|\n| 100 | 日本 and more |\n| 2 |', 14)).toEqual([
    '  n  what',
    '───  ─────────',
    '100  日本 and',
    '     more',
    '  2',
  ]);
});

test('emphasis and links become styles, and only web and mail links are live', () => {
  const content = '**a**_b_ ~~c~~ [d](https://example.com/) [e](file:///etc/hosts)';
  const screen = show(new Markdown({ content }), 20, 1);

  expect(screen.lines()).toEqual(['ab c d e']);
  expect([0, 1, 3, 5].map((x) => screen.cell(x, 0))).toMatchObject([
    { bold: true },
    { italic: true },
    { strikethrough: true },
    { link: 'https://example.com/' },
  ]);
  expect(screen.cell(7, 0)?.link).toBeFalsy();
});

test('entities and escapes are read once, comments are hidden, and other HTML is text', () => {
  const source = '&lt;&#65;&amp;lt; \\* <T><!-- no --> &#27;[2J &constructor; ![logo](a.png)';
  expect(render(source, 60)).toEqual(['<A&lt; * <T> [2J &constructor; [logo]']);
});

test('it scrolls, and shows new content', () => {
  const markdown = new Markdown({ content: 'a\n\nb\n\nc' });
  const screen = show(markdown, 3, 2);
  screen.press('end');
  expect(screen.lines()).toEqual(['  │', 'c ┃']);

  markdown.content = '*new*';
  expect([screen.lines(), markdown.describe().value]).toEqual([['new', ''], 'new']);
});

test('nesting too deep to parse is shown as its source, and a huge document is refused', () => {
  const screen = show(new Markdown({ content: '>'.repeat(20_000) }), 5, 1);
  expect(screen.lines()[0]).toMatch(/^>>>>/);
  expect(() => new Markdown({ content: 'x'.repeat(1_000_001) })).toThrow(
    'up to 1000000 characters',
  );
});
