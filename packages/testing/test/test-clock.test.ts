import { expect, test } from 'vitest';
import { TestClock } from '../src/agent/test-clock.ts';

const frozen = () => new TestClock({ frozen: true, now: 0, reportErrors: true });

test('timers run at their own times, in the order they were set, unless cancelled', async () => {
  const clock = frozen();
  const calls = [];
  const set = (ms, name) => clock.after(ms, () => calls.push(`${name}@${clock.now()}`));
  set(20, 'b');
  set(20, 'c');
  set(10, 'a');
  set(15, 'cancelled')();

  await clock.advance(25);
  expect(calls).toEqual(['a@10', 'b@20', 'c@20']);
  expect(clock.now()).toBe(25);
});

test('a timer with no delay runs on a frozen clock', async () => {
  const clock = frozen();
  expect(await new Promise((resolve) => clock.after(0, () => resolve(clock.now())))).toBe(0);
});

test.each([
  ['at once', (again) => again()],
  ['after a promise', (again) => Promise.resolve().then(again)],
])('a timer that sets itself again %s with no delay lets time pass', async (_, then) => {
  const clock = frozen();
  let calls = 0;
  let cancel = () => {};
  const again = () => {
    cancel = clock.after(0, () => {
      calls++;
      then(again);
    });
  };
  again();

  await clock.advance(5);
  cancel();
  expect(calls).toBe(6);
});
