import { Box, Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { List, prompt, showPalette, TextInput } from '../../src/index.ts';
import { ASCII, NO_COLOR, show } from '../show.ts';

function start({ entries = [], root = new Text(), width = 40, height = 10, env } = {}) {
  const shown = show(root, width, height, env);
  const { app } = shown;
  const ran = [];
  app.bind('r', () => ran.push('refresh'), { description: 'refresh' });
  app.bind(['t', 'f2'], () => ran.push('theme'), { description: 'next theme' });
  app.bind('x', () => ran.push('secret'));
  app.bind('ctrl+p', () => showPalette(app, { entries }));

  const labels = () => shown.roles('option').map(({ label }) => label);
  return { ...shown, ran, labels };
}

const named = (...labels) => labels.map((label) => ({ label, run() {} }));

test('it lists the described bindings with their keys, and then the entries', () => {
  const { press, lines } = start({ entries: [{ label: 'CPU', detail: 'panel', run() {} }] });
  press('ctrl+p');

  expect(lines().filter(Boolean)).toEqual([
    '╭─ Commands ─────────────────────── 3 ─╮',
    '│ > Type to search                     │',
    '│ refresh                            r │',
    '│ next theme                     t, f2 │',
    '│ CPU                            panel │',
    '╰──────────────────────────────────────╯',
  ]);
});

test('typing runs no binding, and Enter runs the best match', () => {
  const { press, type, ran, roles } = start();
  press('ctrl+p');
  type('xtt');
  expect(ran).toEqual([]);

  press('enter');
  expect(ran).toEqual(['theme']);
  expect(roles('dialog')).toEqual([]);
});

test('a binding of the focused widget runs on that widget', () => {
  const list = new List({ items: ['a'] });
  const { app, type, ran } = start({ root: new Box({ children: [list] }) });
  list.bind('d', () => ran.push(app.focused), { description: 'delete' });

  type('\x10del\r');
  expect(ran).toEqual([list]);
});

test('a key that the focused field would take is not offered', () => {
  const { press, roles } = start({ root: new TextInput() });
  press('ctrl+p');
  expect(roles('option').map(({ label, value }) => [label, value])).toEqual([['next theme', 'f2']]);
});

test.each([
  [
    'mem',
    ['Swap memory', 'Item embargo', 'Memory used'],
    ['Memory used', 'Swap memory', 'Item embargo'],
  ],
  ['dio', ['Studio', 'Disk in out', 'Radiator'], ['Studio', 'Disk in out', 'Radiator']],
  ['used mem', ['Memory free', 'Memory used'], ['Memory used']],
  ['web-1', ['web-10', 'web-1', 'web-2'], ['web-1', 'web-10']],
  ['zurich', ['İİ Zürich', 'Bern'], ['İİ Zürich']],
  ['ПАМ', ['память', 'диск'], ['память']],
  ['(.*', ['a (.*)', 'anything'], ['a (.*)']],
  ['😀', ['😁 🈀', 'a 😀'], ['a 😀']],
])('%s among %j finds %j', (query, among, expected) => {
  const { press, paste, labels } = start({ entries: named(...among) });
  press('ctrl+p');
  paste(query);
  expect(labels()).toEqual(expected);
});

test('a word may match the detail, and what matched in the label is marked', () => {
  const entries = ['page', 'panel'].map((detail) => ({ label: 'Disk', detail, run() {} }));
  const { type, roles, lines, cell } = start({ entries });
  type('\x10panel dk');
  expect(roles('option').map(({ value }) => value)).toEqual(['panel']);

  const y = lines().findIndex((line) => line.includes('Disk'));
  const plain = cell(3, y).fg;
  expect([2, 3, 4, 5].map((x) => cell(x, y).fg !== plain)).toEqual([true, false, false, true]);
});

test('with no match it says so, and Enter does nothing', () => {
  const { type, text, ran } = start();
  type('\x10zzz\r');
  expect(text()).toContain('Nothing matches');
  expect(ran).toEqual([]);
});

test.each(['escape', 'ctrl+p'])('%s closes it', (key) => {
  const { press, text, ran } = start();
  press('ctrl+p', key);
  expect([text().trim(), ran]).toEqual(['', []]);
});

test('hundreds of entries fit 40x10, and the arrows go around the ends', () => {
  const entries = named(...Array.from({ length: 500 }, (_, index) => `Panel ${index}`));
  const { press, lines, inverted } = start({ entries, env: { ...ASCII, ...NO_COLOR } });
  press('ctrl+p', 'up');
  expect(lines()[1]).toContain('Type to search');
  expect(lines()[8]).toContain('Panel 499');
  expect(inverted().trim()).toBe('Panel 499');

  press('down', 'pagedown');
  expect(inverted().trim()).toBe('Panel 5');
});

test('a click runs an entry', () => {
  const { press, clickOn, ran } = start();
  press('ctrl+p');
  clickOn('next theme');
  expect(ran).toEqual(['theme']);
});

test('keys typed ahead reach what an entry opens', () => {
  const entries = [{ label: 'Name', run: () => prompt(app, 'Name?') }];
  const { app, type, roles, ran } = start({ entries });
  type('\x10name\rrt');
  expect([roles('textbox')[0].value, ran]).toEqual(['rt', []]);
});

test('it rejects with the failure of an entry, and names a bad one', async () => {
  const { app, type } = start();
  const entries = [{ label: 'Fail', run: () => Promise.reject(new Error('no disk')) }];
  const done = showPalette(app, { entries });
  type('fail\r');

  await expect(done).rejects.toThrow('no disk');
  await expect(showPalette(app, { entries: [{ label: 'a' }] })).rejects.toThrow(
    /entries\[0\]\.run/,
  );
});

test('a long label with breaks and escapes keeps to its row, beside its detail', () => {
  const entries = [{ label: `a\nb\x1b[2J${'語'.repeat(1e6)}`, detail: 'panel', run() {} }];
  const { type, text } = start({ entries });
  type('\x10語');
  expect(text()).toMatch(/│ a b\[2J語+… +panel │/);
});
