import { expect, test } from 'vitest';
import { Text } from '../src/index.ts';
import { start, turn } from './running-app.ts';

function boom() {
  throw new Error('boom');
}

const FAILURES = {
  'a binding': ({ app, send }) => [app.bind('x', boom), send('x')],
  'an async binding': ({ app, send }) => [app.bind('x', async () => boom()), send('x')],
  'an async listener': ({ app, send }) => [app.on('key', async () => boom()), send('x')],
  'a timer': ({ app, clock }) => [app.after(1, boom), clock.advance(1)],
  'an async timer': ({ app, clock }) => [app.after(1, async () => boom()), clock.advance(1)],
  'a listener in a frame': ({ app, lines }) => {
    app.root.on('resize', boom);
    app.root.padding = 1;
    lines();
  },
  reportError: ({ app }) => app.reportError(new Error('boom')),
};

test.each(Object.keys(FAILURES))(
  'a listener can take an error from %s, and the app goes on',
  async (name) => {
    const running = start(new Text({ content: 'before' }));
    const { app, lines } = running;
    const seen = [];
    app.on('error', (event) => {
      seen.push([event.error.message, event.fatal]);
      event.preventDefault();
    });

    FAILURES[name](running);
    await turn();
    app.root.content = 'after';
    expect(lines().join('')).toContain('after');
    expect(seen).toEqual([['boom', true]]);

    app.exit();
    await running.done;
  },
);

test.each(Object.keys(FAILURES))(
  'an error from %s that is only listened to ends the app',
  async (name) => {
    const running = start(new Text());
    running.app.on('error', () => {});
    FAILURES[name](running);
    await expect(running.done).rejects.toThrow('boom');
  },
);

test('the keys after one that failed still arrive, and a timer that failed goes on', () => {
  const { app, send, clock } = start(new Text());
  const seen = [];
  app.on('error', (event) => event.preventDefault());
  app.on('key', ({ key }) => [seen.push(key), boom()]);
  app.every(10, () => [seen.push('tick'), boom()]);

  send('ab');
  clock.advance(20);
  expect(seen).toEqual(['a', 'b', 'tick', 'tick']);
});

test('a listener that throws has not taken the error, and the first is the one reported', async () => {
  const { app, done } = start(new Text());
  app.on('error', () => JSON.parse(''));
  app.reportError('plain words');
  await expect(done).rejects.toBe('plain words');
});
