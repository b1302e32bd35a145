import { Box } from '@mullion/core';
import { expect, test } from 'vitest';
import { alert, Button, Checkbox, confirm, Dialog, prompt } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

function page(height = 12) {
  const button = new Button({ label: 'beneath' });
  return { button, ...show(new Box({ children: [button] }), 32, height, NO_COLOR) };
}

test('an alert fits a narrow screen, and gives the focus back', async () => {
  const { app, button, lines, press } = page(7);
  const done = alert(app, 'The backup is done.', { title: 'Backup' });

  expect(lines()).toEqual([
    '╔═ Backup ═════════════════════╗',
    '║                              ║',
    '║  The backup is done.         ║',
    '║                              ║',
    '║                      [ OK ]  ║',
    '║                              ║',
    '╚══════════════════════════════╝',
  ]);
  press('enter');
  await done;
  expect(button.focused).toBe(true);
});

test.each([
  ['enter', {}, true],
  ['left enter', {}, false],
  ['y', {}, true],
  ['n', {}, false],
  ['escape', {}, false],
  ['enter', { danger: true }, false],
  ['tab space', { danger: true }, true],
])('confirm answers %s with %j as %s', async (keys, options, answer) => {
  const { app, press } = page();
  const asked = confirm(app, 'Sure?', options);
  press(...keys.split(' '));
  expect(await asked).toBe(answer);
});

test('a prompt starts with its value selected, and Enter gives the answer', async () => {
  const { app, type, inverted } = page();
  const asked = prompt(app, 'Name?', { value: 'old' });

  expect(inverted()).toBe('old');
  type('yn\r');
  expect(await asked).toBe('yn');
});

test('a prompt stays open while its answer is wrong, but can be cancelled', async () => {
  const { app, press, text, clickOn } = page();
  const asked = prompt(app, 'Name?', { validate: (name) => (name ? undefined : 'Give a name') });

  press('enter');
  expect(text()).toContain('✗ Give a name');
  clickOn('Cancel');
  expect(await asked).toBeUndefined();
});

test('an empty answer is not a cancelled one', async () => {
  const { app, press } = page();
  const asked = prompt(app, 'Name?');
  press('enter');
  expect(await asked).toBe('');
});

test('a question that is open when the app ends is answered no', async () => {
  const { app } = page();
  const asked = confirm(app, 'Sure?');
  app.exit();
  expect(await asked).toBe(false);
});

test('a long message scrolls, and the buttons stay in sight', () => {
  const { app, press, text } = page(9);
  alert(app, Array.from({ length: 20 }, (_, index) => `line ${index}`).join('\n'));

  expect(text()).toMatch(/line 0.*\[ OK \]/s);
  press('pagedown', 'down');
  expect(text()).toMatch(/line 4.*line 6.*\[ OK \]/s);
});

test('children go between the message and the buttons, and have the focus first', async () => {
  const { app, press, text } = page();
  const force = new Checkbox({ label: 'Force' });
  const buttons = [{ label: 'Later' }, { label: 'Now', value: 'now', kind: 'primary' }];
  const closed = new Dialog({ message: 'Restart?', buttons, children: [force] }).open(app);

  expect(text()).toMatch(/Restart\?.*Force.*Later/s);
  press('space', 'enter');
  expect([await closed, force.value]).toEqual(['now', true]);
});

test('wrong arguments are named', async () => {
  await expect(confirm('Sure?')).rejects.toThrow("confirm: app must be an app, not 'Sure?'.");
  await expect(prompt(page().app, 'Name?', { pasword: true })).rejects.toThrow("'password'");
});
