import { expect, test } from 'vitest';
import { Box, Text } from '../src/index.ts';
import { start } from './running-app.ts';

function bound(...keys) {
  const root = new Box({
    children: [new Text({ focusable: true }), new Text({ focusable: true })],
  });
  const driver = start(root);
  const ran = [];
  for (const key of keys) driver.app.bind(key, () => ran.push(key), { description: key });
  return { ...driver, root, ran };
}

test('a sequence runs on its last key, and a key that starts none runs at once', () => {
  const { send, ran } = bound('g g', 'ctrl+x space s', 'j');
  send('j');
  expect(ran).toEqual(['j']);
  send('gg\x18 sg');
  expect(ran).toEqual(['j', 'g g', 'ctrl+x space s']);
});

test('a key that does not go on is pressed anew, and Escape only cancels', () => {
  const { send, ran } = bound('g g', 'j', 'escape');
  send('gj');
  send('g\x1b');
  send('g');
  expect(ran).toEqual(['j']);
});

test('a key that is bound alone too acts once it is clear that no sequence follows', () => {
  const { send, ran, clock } = bound('g g', 'g', 'j');
  send('gj');
  expect(ran).toEqual(['g', 'j']);

  send('g');
  clock.advance(999);
  expect(ran).toHaveLength(2);
  clock.advance(1);
  expect(ran).toEqual(['g', 'j', 'g']);
});

test('a begun sequence is forgotten after a while, or when the focus moves', () => {
  const { send, ran, clock, root } = bound('g g');
  send('g');
  clock.advance(3000);
  send('g');
  root.children[1].focus();
  send('g');
  expect(ran).toEqual([]);
});

test('a nearer binding for the first key takes it at once, and hides the sequence', () => {
  const { app, send, ran, root } = bound('g g');
  root.children[0].bind('g', () => ran.push('typed'));
  send('gg');
  expect([ran, app.bindings()]).toEqual([['typed', 'typed'], []]);
});

test('in the middle of a sequence, the bindings are the ways to go on', () => {
  const { app, send } = bound('g g', 'g t', 'j');
  send('g');
  expect(app.bindings().map(({ keys, after }) => [after, ...keys])).toEqual([
    ['g', 'g'],
    ['g', 't'],
    ['g', 'escape'],
  ]);
});

test('Ctrl+C in the middle of a sequence still ends the app', () => {
  const { app, device } = bound('g g');
  device.send('g\x03');
  expect(app.running).toBe(false);
});

test('a sequence with a key that does not exist is refused', () => {
  expect(() => new Box().bind('g hom', () => {})).toThrow("Did you mean 'home'?");
});
