import { renderToString } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { Markdown } from '../../src/index.ts';

const shown = (content, width = 30) => renderToString(new Markdown({ content }), { width });

describe('front matter', () => {
  test.each([
    ['---\ntitle: *a*\n# draft\n---\n\nText', '  title: *a*\n  # draft\n\nText'],
    ['\ufeff--- \r\n# note\r\ntags:\r\n- a\r\n...\r\nText', '  # note\n  tags:\n  - a\n\nText'],
    ['+++\ntitle = "a"\n+++', '  title = "a"'],
  ])('is shown as it was written: %j', (content, rows) => {
    expect(shown(content)).toBe(rows);

    const streamed = new Markdown();
    for (const character of content) {
      streamed.append(character);
      streamed.describe();
    }
    expect(renderToString(streamed, { width: 30 })).toBe(rows);
  });

  test.each([
    ['---\n*Some* words\n\n---', '────────────\n\nSome words\n\n────────────'],
    ['---\nNote: *open*', '────────────\n\nNote: open'],
    ['A\n\n---\nb: *c*\n\n---', 'A\n\n────────────\n\nb: c\n\n────────────'],
  ])('is not a rule and some text: %j', (content, rows) => {
    expect(shown(content, 12)).toBe(rows);
  });
});

describe('the limits that keep the cost linear', () => {
  const long = 'word '.repeat(200).trim();

  test('leave long emphasis alone, also after many names with underscores', () => {
    expect(shown(`${'a_b '.repeat(100)}**${long}**`)).not.toContain('*');
  });

  test('keep all the text and the short emphasis after many marks that never close', () => {
    const log = '_id '.repeat(100);
    expect(shown(`${log}_so_ **ends**`, 500)).toBe(`${log}so ends`);
  });

  test('start afresh in the next paragraph', () => {
    expect(shown(`${'_id '.repeat(100)}_so_\n\n**${long}**`)).not.toContain('*');
  });

  test('keep what follows a long text in a list item', () => {
    const content = `- ${'a\n  '.repeat(20)}a\n  - b\n  ~~~\n  c\n  ~~~`;
    expect(shown(content, 50)).toBe(`•${' a'.repeat(21)}\n  ○ b\n    c`);
  });

  test('keep all of a very long address', () => {
    const address = `http://a.test/${')'.repeat(5000)}`;
    expect(shown(`${address} *b*`).replace(/\s/g, '')).toBe(`${address}b`);
  });

  test('show a table that would be nearly all empty cells as text', () => {
    const content = `${'|a'.repeat(100)}\n${'|-'.repeat(100)}\n${'b\n'.repeat(500)}`;
    expect(shown(content)).toMatch(/^\|a\|a/);
  });
});
