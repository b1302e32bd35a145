import { expect, test } from 'vitest';
import { Box, load, Text } from '../src/index.ts';
import { start, turn } from './running-app.ts';

function page() {
  const text = new Text({ content: 'old' });
  const root = new Box({ children: [text] });
  const requests = [];
  const task = (signal) =>
    new Promise((resolve, reject) => requests.push({ signal, resolve, reject }));
  return { ...start(root, { height: 1 }), root, text, requests, task };
}

test('the latest load wins, and the older one is aborted', async () => {
  const { text, task, requests, lines } = page();
  const loads = [load(text, task), load(text, task)];
  expect([lines(), text.describe().busy]).toEqual([['old         loading…'], true]);

  requests[1].resolve({ content: 'second' });
  requests[0].resolve({ content: 'first' });
  expect(await Promise.all(loads)).toEqual([false, true]);
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect(lines()).toEqual(['second']);
});

test('a failure shows in place of the content, until the next load', async () => {
  const { text, lines } = page();
  expect(await load(text, () => Promise.reject(new Error('no route')))).toBe(false);
  expect([lines(), text.describe().error]).toEqual([['✗ no route'], 'no route']);

  await load(text, () => ({ content: 'new' }));
  expect(lines()).toEqual(['new']);
});

test.each([
  [{ contnet: 'x' }, 'one that a Text has'],
  [{ content: 5 }, 'Text.content must be'],
  ['text', 'must be an object'],
])('a result of %o is a failure that says why', async (result, message) => {
  const { text } = page();
  await load(text, () => result);
  expect([text.content, text.describe().error]).toEqual(['old', expect.stringContaining(message)]);
});

test('unmounting aborts a load, and mounting starts it again', async () => {
  const { root, text, task, requests, lines } = page();
  load(text, task);
  text.remove();
  expect(requests[0].signal.aborted).toBe(true);

  root.add(text);
  requests[1].resolve({ content: 'new' });
  await turn();
  expect(lines()).toEqual(['new']);
});

test('a failure hides the children too', async () => {
  const { root, lines } = page();
  root.children[0].content = 'old figures, now wrong';
  await load(root, () => Promise.reject(new Error('down')));
  expect(lines()).toEqual(['✗ down']);
});
