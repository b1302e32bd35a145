import { setImmediate as turn } from 'node:timers/promises';
import { Box, Text } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { TextArea } from '../../src/index.ts';
import { show } from '../show.ts';

function edit(options) {
  const area = new TextArea(options);
  const sent = [];
  area.on('submit', ({ value }) => {
    sent.push(value);
    area.value = '';
  });
  const root = new Box({ children: [area, new Text({ content: 'under' })] });
  return { area, sent, ...show(root, 24, 10) };
}

test('with maxRows it grows with its text, and shrinks again', () => {
  const { area, type, lines } = edit({ maxRows: 3 });
  const height = () => lines().indexOf('under');
  expect(height()).toBe(1);
  type('some words that take two rows');
  expect(height()).toBe(2);
  type('\r\r\r');
  expect(height()).toBe(3);
  area.value = '';
  expect(height()).toBe(1);
});

test('a language colours the text, and an edit colours what follows anew', () => {
  const { type, cell, press } = edit({ language: 'sql', value: 'select a\nfrom b' });
  const [keyword, plain] = [cell(0, 1).fg, cell(5, 1).fg];
  expect(keyword).not.toEqual(plain);

  press('ctrl+home');
  type('/* ');
  expect(cell(0, 1)).toMatchObject({ text: 'f', italic: true });
});

describe('submitting', () => {
  test.each([
    ['Shift+Enter', '\x1b[13;2u'],
    ['Alt+Enter', '\x1b\r'],
    ['Ctrl+J', '\n'],
    ['Ctrl+J under kitty’s protocol', '\x1b[106;5u'],
  ])('%s makes a new line where Enter submits', (_, bytes) => {
    const { type, sent, area } = edit({ submitOn: 'enter' });
    type(`a${bytes}b\r`);
    expect([sent, area.value]).toEqual([['a\nb'], '']);
  });

  test('can be another key, and a paste never does it', () => {
    const { type, paste, sent, area } = edit({ submitOn: 'enter' });
    paste('a\rb');
    area.submitOn = 'ctrl+s';
    type('\rc\x13');
    expect(sent).toEqual(['a\nb\nc']);
    expect(() => new TextArea({ submitOn: 'entr' })).toThrow(/submitOn must be a key/);
  });
});

test('Up on the first row recalls what was submitted, and Down comes back to the draft', () => {
  const { area, type, press } = edit({ submitOn: 'enter', history: ['one\ntwo'] });
  type('three\rthree\r \rdraft');
  expect(area.history).toEqual(['one\ntwo', 'three']);

  const after = (...keys) => {
    press(...keys);
    return area.value;
  };
  expect([after('up'), after('!', 'up'), after('up', 'up')]).toEqual([
    'three',
    'one\ntwo',
    'one\ntwo',
  ]);
  expect([after('down'), after('down'), after('down'), after('down')]).toEqual([
    'one\ntwo',
    'three!',
    'draft',
    'draft',
  ]);
});

describe('completion', () => {
  const names = ['orders', 'owners', 'users'];
  const complete = (before) => names.filter((name) => name.startsWith(/\w*$/.exec(before)[0]));

  test('lists under the word, follows the typing, and Enter takes a choice without submitting', () => {
    const { area, sent, type, press, lines, roles } = edit({
      submitOn: 'enter',
      maxRows: 2,
      complete,
    });
    type('from o\t');
    expect(lines().slice(2, 4)).toEqual(['   │ orders │', '   │ owners │']);
    type('w');
    expect(roles('option')).toHaveLength(1);

    press('enter');
    expect([area.value, sent, roles('option')]).toEqual(['from owners', [], []]);
    area.undo();
    expect(area.value).toBe('from ow');
  });

  test.each([
    ['count(ord', 'orders', 'count(orders'],
    ['/he', '/help', '/help'],
    ['see t.na', 't.name', 'see t.name'],
    ['t.na', 'name', 't.name'],
    ['SEL', 'select', 'select'],
    ['für grö', 'größe', 'für größe'],
    ['from ', 'orders', 'from orders'],
  ])('after %j, the choice %j gives %j', (value, choice, expected) => {
    const { area, press } = edit({ value, complete: () => [choice] });
    press('tab', 'tab');
    expect(area.value).toBe(expected);
  });

  test.each(['escape', 'left', 'space'])('%s ends it', (key) => {
    const { press, roles } = edit({ value: 'o', complete });
    press('tab', key);
    expect(roles('option')).toEqual([]);
  });

  test('an answer that comes after the text has gone on is not shown', async () => {
    const answers = [];
    const { type, roles } = edit({
      complete: () => new Promise((resolve) => answers.push(resolve)),
    });
    type('o\tw');
    answers[1](['owners']);
    answers[0](['orders']);
    await turn();
    expect(roles('option').map(({ label }) => label)).toEqual(['owners']);
  });
});
