import { Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { showPicker } from '../../src/index.ts';
import { show } from '../show.ts';

const HOSTS = [
  { value: 'db-1' },
  { value: 'db-2' },
  { value: 'web-1' },
  { value: '10.0.0.7', label: 'cache' },
];
const [UP, DOWN, ALL, ERASE] = ['\x1b[A', '\x1b[B', '\x01', '\x15'];

function start(options) {
  const shown = show(new Text(), 40, 10);
  return { ...shown, answer: showPicker(shown.app, { title: 'Host', choices: HOSTS, ...options }) };
}

test.each([
  ['the first', {}, '\r', ['db-1']],
  ['the value of a label', {}, 'cac\r', ['10.0.0.7']],
  ['what was selected', { selected: ['web-1'] }, '\r', ['web-1']],
  ['nothing when dismissed', {}, 'db\x1b', undefined],
  ['no text that is not a choice', {}, 'zz\r\x1b', undefined],

  ['the typed text', { allowsOther: true }, ' a b \r', ['a b']],
  ['the typed text, over a loose match', { allowsOther: true }, 'd1\r', ['d1']],
  ['a choice that holds the typed text', { allowsOther: true }, 'web\r', ['web-1']],
  ['the typed text, one row up', { allowsOther: true }, `web${UP}\r`, ['web']],
  ['an earlier typed text', { allowsOther: true, selected: ['old'] }, '\r', ['old']],
  ['the typed text, with no choices', { allowsOther: true, choices: [] }, 'a\r', ['a']],
])('it gives %s', async (_, options, input, expected) => {
  const { type, answer } = start(options);
  type(input);
  expect(await answer).toEqual(expected);
});

test.each([
  ['the ticked, in the order of the choices', {}, `web\t${ERASE} \r`, ['db-1', 'web-1']],
  ['the selected, if nothing is done', { selected: ['db-2', 'gone'] }, `${DOWN}\r`, ['db-2']],
  ['one that is typed, if none was ticked', { selected: ['db-2'] }, 'web\r', ['web-1']],
  ['none, if all were unticked', { selected: ['db-2'] }, '\t\r', []],
  ['all that match', {}, `db${ALL}\r`, ['db-1', 'db-2']],
  ['none of those that match', { selected: ['db-1', 'db-2', 'web-1'] }, `db${ALL}\r`, ['web-1']],
  ['a space to the text, until an arrow', {}, `b 1${DOWN} ${UP} \r`, ['db-1', 'web-1']],
  ['typed texts too', { allowsOther: true }, `\tx\t${ERASE}y\r`, ['y', 'x', 'db-1']],
])('with multiple, it gives %s', async (_, options, input, expected) => {
  const { type, answer } = start({ multiple: true, ...options });
  type(input);
  expect(await answer).toEqual(expected);
});

test('ticks are shown, described, and set by a click', () => {
  const { lines, clickOn, roles } = start({ multiple: true, selected: ['db-2'] });
  clickOn('cache');

  expect(lines().filter(Boolean).slice(2, 7)).toEqual([
    '│ [ ] db-1                             │',
    '│ [✓] db-2                             │',
    '│ [ ] web-1                            │',
    '│ [✓] cache                            │',
    '│ tab tick  enter done  ctrl+a all     │',
  ]);
  expect(roles('checkbox').map(({ value }) => value)).toEqual([false, true, false, true]);
});

test('among 10,000 choices, the selected one starts in sight and any can be found', async () => {
  const choices = Array.from({ length: 10_000 }, (_, index) => ({ value: `pod-${index}` }));
  const { text, type, answer } = start({ choices, selected: ['pod-7000'] });
  expect(text()).toContain('✓ pod-7000');

  type('912');
  expect(text()).toMatch(/> 912.*\n│ +pod-912 /);
  type('\r');
  expect(await answer).toEqual(['pod-912']);
});

test('a bad choice is named', async () => {
  await expect(start({ choices: [{ value: 1 }] }).answer).rejects.toThrow(/choices\[0\]\.value/);
});
