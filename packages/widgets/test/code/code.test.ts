import { describe, expect, test } from 'vitest';
import { Code, Markdown } from '../../src/index.ts';
import { withClipboard } from '../clipboard.ts';
import { show } from '../show.ts';

const numbered = (count) => Array.from({ length: count }, (_, index) => `let a${index + 1};`);

/** The theme's role for the colour in which some text starts, or `undefined` if it has none. */
function roleOf({ app, lines, cell }, text) {
  const y = lines().findIndex((line) => line.includes(text));
  const { fg } = cell(lines()[y].indexOf(text), y);
  return ['series2', 'series3', 'series4', 'muted'].find((role) => app.theme[role] === fg);
}

describe('the text', () => {
  test.each(['a\n\tb\n', 'a\r\n\tb\r\n', '\ufeffa\n\tb'])('%j is two numbered lines', (content) => {
    expect(show(new Code({ content }), 10, 3).lines()).toEqual(['1  a', '2      b', '']);
  });

  test('has controls and reordering marks spelt out', () => {
    const code = new Code({ content: 'a\x1b[2Jb\u202ec', hideLineNumbers: true });
    expect(show(code, 30, 1).lines()).toEqual(['a^[[2Jb<U+202E>c']);
  });

  test('scrolls sideways under its numbers, and says how much of a huge line is left out', () => {
    const code = new Code({ content: 'x'.repeat(1_000_000), language: 'js' });
    const { lines } = show(code, 32, 2);

    lines();
    code.scrollX = 5000;
    expect(lines()[0]).toBe('1  xxxx … 995904 more characters');
  });

  test('is searched from the top row on, and around its end', () => {
    const code = new Code({ content: numbered(500).join('\n') });
    const { press, roles } = show(code, 20, 5);
    const found = () => roles('text').find(({ selected }) => selected)?.label;

    code.scrollY = 100;
    code.search = 'A50';
    expect(found()).toBe('line 500');
    press('n');
    expect(found()).toBe('line 50');
    code.search = 'absent';
    expect(code.findNext()).toBe(false);
  });
});

describe('the colours', () => {
  test.each(['ts', 'TypeScript', 'src/a.test.ts'])('come from the theme for %s', (language) => {
    const screen = show(new Code({ content: "const a = '<b>' + 42; // note", language }), 40, 1);

    expect(screen.lines()).toEqual(["1  const a = '<b>' + 42; // note"]);
    expect(['const', '<b>', '42', 'note'].map((text) => roleOf(screen, text))).toEqual([
      'series2',
      'series3',
      'series4',
      'muted',
    ]);
  });

  test.each(['', 'klingon', 'core', 'constructor', '../core'])('are none for %j', (language) => {
    expect(roleOf(show(new Code({ content: 'const a;', language })), 'const')).toBeUndefined();
  });

  test('go on through a string of many lines, and stop after it', () => {
    const content = ['text = """', ...Array(120).fill('pass'), '"""', 'return'].join('\n');
    const screen = show(new Code({ content, language: 'py' }), 20, 4);

    screen.press('end');
    expect([roleOf(screen, 'pass'), roleOf(screen, 'return')]).toEqual(['series3', 'series2']);
  });

  test('are there at the end of 100,000 lines', () => {
    const screen = show(new Code({ content: numbered(100_000).join('\n'), language: 'js' }), 30, 2);

    screen.press('end');
    expect(screen.lines()[1]).toContain('100000  let a100000;');
    expect(roleOf(screen, 'let')).toBe('series2');
  });

  test("are those of Markdown's code blocks, also in a list and as they are appended to", () => {
    const markdown = new Markdown({ content: '- a\n  ```js title="a"\n  let a = `x\n' });
    const screen = show(markdown, 20, 6);

    screen.lines();
    markdown.append('  if`;\n  ```\n\n```klingon\nconst\n```');
    expect(screen.lines()).toEqual(['• a', '    let a = `x', '    if`;', '', '  const', '']);
    expect([roleOf(screen, 'let'), roleOf(screen, 'if')]).toEqual(['series2', 'series3']);
    expect(roleOf(screen, 'const')).not.toBe('series2');
  });
});

describe('copying', () => {
  test('a drag takes tabs and wide characters as they are, and no line numbers', () => {
    const code = new Code({ content: 'if a:\r\n\t日本\tb\r\n\r\nend' });
    const { drag, clipboard, inverted } = withClipboard(code, 20, 4);

    drag([6, 0], [4, 3]);
    expect(clipboard()).toBe('a:\n\t日本\tb\n\nen');
    drag([10, 1], [15, 1]);
    expect(clipboard()).toBe('本\tb');
    expect(inverted()).toBe('本    b');
  });

  test('a drag takes what is under it when the text is scrolled sideways', () => {
    const code = new Code({ content: `\t0123456789${'x'.repeat(30)}\n\tabcdefghij` });
    const { drag, press, lines, clipboard, inverted } = withClipboard(code, 16, 3);

    press('right', 'right');
    expect(lines()[1]).toBe('2  efghij');
    drag([4, 1], [6, 1]);
    expect(clipboard()).toBe('fgh');
    drag([13, 0], [4, 1]);
    expect(clipboard()).toBe(`${'x'.repeat(26)}\n\tabcdef`);
    expect(inverted()).toBe('xxxef');
  });

  test('y takes the lines in sight, or the match, and Y all', () => {
    const code = new Code({ content: numbered(9).join('\n') });
    const { press, clipboard } = withClipboard(code, 20, 2);

    press('down', 'y');
    expect(clipboard()).toBe('let a2;\nlet a3;');
    code.search = 'a7';
    press('y');
    expect(clipboard()).toBe('let a7;');
    press('Y');
    expect(clipboard()).toBe(code.content);
  });
});
