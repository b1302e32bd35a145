import { Box, type ManualClock, renderToString, Text, type Widget } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { Button, ProgressBar, Spinner, toast } from '../../src/index.ts';
import { ASCII, show } from '../show.ts';

function run(root: Widget, width = 44, height = 20, env?: Record<string, string>) {
  const driver = show(root, width, height, env);
  const clock = driver.app.clock as ManualClock;

  return {
    ...driver,
    wait(ms: number) {
      clock.advance(ms);
      driver.app.flush();
    },
    hasTimer() {
      driver.app.flush();
      return clock.untilNext() !== undefined;
    },
  };
}

describe('Spinner', () => {
  test('turns with the clock, and ends with a mark', () => {
    const spinner = new Spinner({ label: 'Build' });
    const { lines, wait } = run(spinner, 10, 1);

    expect(lines()).toEqual(['⠋ Build']);
    wait(80);
    expect(lines()).toEqual(['⠙ Build']);
    spinner.status = 'success';
    expect(lines()).toEqual(['✓ Build']);
  });

  test('turns in ASCII too', () => {
    const { lines, wait } = run(new Spinner(), 1, 1, ASCII);
    wait(160);
    expect(lines()).toEqual(['/']);
  });
});

describe.each(Object.entries({ Spinner, ProgressBar }))('a busy %s leaves no timer', (_, Busy) => {
  test('once it is removed or hidden', () => {
    const busy = new Busy();
    const root = new Box({ children: [busy] });
    const { hasTimer } = run(root);

    expect(hasTimer()).toBe(true);
    busy.visible = false;
    expect(hasTimer()).toBe(false);
    busy.visible = true;
    expect(hasTimer()).toBe(true);
    busy.remove();
    expect(hasTimer()).toBe(false);
  });

  test('once it is done', () => {
    const busy = new Busy();
    const { hasTimer } = run(busy);
    Object.assign(busy, busy instanceof Spinner ? { status: 'success' } : { value: 1 });
    expect(hasTimer()).toBe(false);
  });

  test.each([
    ['is hidden', { visible: false }, { visible: true }],
    ['scrolls it away', { scrollY: 5 }, { scrollY: 0 }],
  ])('a frame after its parent %s, and starts again when it is back', (_, away, back) => {
    const children = [new Busy(), new Text({ height: 20 })];
    const parent = new Box({ overflow: 'scroll', height: 3, children });
    const { hasTimer, wait } = run(new Box({ children: [parent] }));

    Object.assign(parent, away);
    wait(80);
    expect(hasTimer()).toBe(false);
    Object.assign(parent, back);
    expect(hasTimer()).toBe(true);
  });
});

describe('ProgressBar', () => {
  test.each([
    [{ value: 0 }, '──────────   0%'],
    [{ value: 45 }, '━━━━╸─────  45%'],
    [{ value: 99.9 }, '━━━━━━━━━╸  99%'],
    [{ value: 3, max: 3 }, '━━━━━━━━━━ 100%'],
    [{ value: 0, max: 0 }, '━━━━━━━━━━ 100%'],
    [{ value: -5 }, '──────────   0%'],
    [{ value: Infinity }, '━━━━━━━━━━ 100%'],
    [{ value: 50, label: 'tar' }, 'tar ━━━───  50%'],
  ])('%j is %s', (options, row) => {
    expect(renderToString(new ProgressBar(options), { width: 15, height: 1 })).toBe(row);
  });

  test('sweeps while its value is not known', () => {
    const { lines, wait } = run(new ProgressBar(), 8, 1);
    expect(lines()).toEqual(['━━──────']);
    wait(800);
    expect(lines()).toEqual(['──────━━']);
  });

  test('done and left differ in ASCII', () => {
    expect(run(new ProgressBar({ value: 50 }), 15, 1, ASCII).lines()).toEqual(['#####-----  50%']);
  });
});

describe('a toast', () => {
  test('goes after its time, and never takes the focus', () => {
    const button = new Button();
    const { app, text, wait, hasTimer } = run(button);
    toast(app, 'Saved', { status: 'success' });

    wait(3999);
    expect(text()).toContain('✓ Saved');
    expect(button.focused).toBe(true);
    wait(1);
    expect(text()).not.toContain('Saved');
    expect(hasTimer()).toBe(false);
  });

  test('waits under the mouse, and goes at a click', () => {
    const { app, text, wait, hover, clickOn, hasTimer } = run(new Box());
    toast(app, 'Saved');

    hover(40, 17);
    wait(10_000);
    clickOn('Saved');
    expect(text()).not.toContain('Saved');
    hover(0, 0);
    expect(hasTimer()).toBe(false);
  });

  test('a flood keeps the newest five', () => {
    const { app, roles } = run(new Box());
    for (let count = 1; count <= 100; count++) toast(app, `${count}`, { status: 'danger' });
    expect(roles('alert').map(({ value }) => value)).toEqual(['96', '97', '98', '99', '100']);
  });

  test('one without end is dismissed by what toast returned', () => {
    const { app, roles, hasTimer } = run(new Box());
    const dismiss = toast(app, 'Offline', { duration: Infinity });

    expect([roles('status').length, hasTimer()]).toEqual([1, false]);
    dismiss();
    dismiss();
    expect(roles('status')).toEqual([]);
  });
});
