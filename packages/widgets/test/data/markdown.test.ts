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

test.each([
  ['a byte-order mark', '\ufeff## Title', ['Title']],
  [
    'any entity',
    '&le; 5 &micro;s &NotEqualTilde; &#x20AC; &#0; &copy',
    ['≤ 5 µs ≂̸ € \ufffd &copy'],
  ],
  ['an autolink', '<https://a.example/?a&amp;b>', ['https://a.example/?a&amp;b']],
  [
    'a footnote',
    'Go[^a] [^b]\n[^a]: Slowly.\n\n    Or not.',
    ['Go[a] [^b]', '', '[a] Slowly.', '', '    Or not.'],
  ],
  ['an alert', '> [!WARNING]\n> It is *hot*.', ['│ Warning', '│ It is hot.']],
  ["an image's description", '![a *red* &amp; b](a.png)', ['[a red & b]']],
  ['a lone break', 'a\n\n<br>\n\nb<BR/>c', ['a', '', 'b', 'c']],
  [
    'inline HTML',
    '<kbd>Ctrl</kbd>, 10<sup>3</sup>, Map<K> or Set<A>',
    ['Ctrl, 10^3, Map<K> or Set<A>'],
  ],
  [
    'a folded section',
    '<details>\n<summary>More</summary>\n\nText\n\n</details>',
    ['More', '', 'Text'],
  ],
  ['an HTML list', '<ul>\n <li>a\n b</li><li><img alt="c>d" src=x></ul>', ['• a b', '• [c>d]']],
  ['an HTML table', '<table><tr><th>a<th>b<tr><td>1</td> <td>2</table>', ['a  b', '1  2']],
  ['preformatted HTML', '<pre>\na\n  &lt;b\n</pre>', ['a', '  <b']],
])('%s loses no text and shows no markup', (_, source, rows) => {
  expect(render(source, 40)).toEqual(rows);
});

test.each([
  ['[![build](https://a.example/badge.svg)](https://a.example/ci)', 'https://a.example/ci'],
  ['[graph](https://a.example/?a=1&amp;b=2)', 'https://a.example/?a=1&b=2'],
  [
    '<a href="https://a.example/ci"><img src="https://a.example/b.svg"></a>',
    'https://a.example/ci',
  ],
  ['![chart](https://a.example/c.png)', 'https://a.example/c.png'],
])('%s opens %s', (content, link) => {
  expect(show(new Markdown({ content })).cell(1, 0).link).toBe(link);
});

test('a table with no room for its columns gives each cell a line', () => {
  expect(render('a|b|c\n-|-|-\n1|2|3\n4|5|6', 8)).toEqual([
    'a: 1',
    'b: 2',
    'c: 3',
    '',
    'a: 4',
    'b: 5',
    'c: 6',
  ]);
});

test('a drag copies text without the breaks of wrapping or the bar of a quote', () => {
  const screen = show(new Markdown({ content: '> one two three\n\n- four five six' }), 10, 6);
  const copied = [];
  screen.app.copy = (text) => copied.push(text) > 0;
  screen.drag([2, 0], [9, 4]);
  expect(copied).toEqual(['one two three\n\n• four five six']);
});
