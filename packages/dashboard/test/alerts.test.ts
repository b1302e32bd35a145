import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Text } from '@mullion/core';
import { BarChart, Stat } from '@mullion/widgets';
import { expect, test } from 'vitest';
import { type Alert, Dashboard, Panel } from '../src/index.ts';
import { eventually, isAlive, run, scratchFolder, scripted, typedLines } from './running.ts';

function watch(source, alert: Alert, widget = new Stat()) {
  const panel = new Panel({ title: 'Load', border: 'round', widget, source, alerts: [alert] });
  const fired: string[] = [];
  panel.on('alert', ({ message }) => fired.push(message));
  return { ...run(new Dashboard({ content: panel }), { width: 80, height: 12 }), panel, fired };
}

test('a threshold that holds for its duration marks the panel, raises a toast and rings', async () => {
  const { advance, text, written, panel, fired } = watch(scripted(9), {
    above: 8,
    for: 3000,
    bell: true,
  });
  await advance(2000);
  expect(text()).not.toContain('alert');
  expect(written()).not.toContain('\x07');

  await advance(3000);
  expect(fired).toEqual(['9 is above 8']);
  expect(panel.borderColor).toBe('danger');
  expect(text()).toContain('9 is above 8');
  expect(text()).toContain('▲ 1 alert');
  expect(written().split('\x07')).toHaveLength(2);
});

test('the mark outlasts the toast, and goes when the value is back', async () => {
  const { source, type } = typedLines(60_000);
  const { advance, text, panel } = watch(source, { below: 1, message: 'Idle' });
  const calm = panel.borderColor;
  type('0');
  expect(text()).toContain('Idle: 0');

  await advance(9000);
  expect(text()).not.toContain('Idle');
  expect(text()).toContain('▲ alert');

  type('1');
  expect(text()).not.toContain('alert');
  expect(panel.borderColor).toBe(calm);
});

test.each([
  ['a dip', 1],
  ['a failure', new Error('down')],
])('%s starts the duration again', async (_, interruption) => {
  const { advance, fired } = watch(scripted(9, 9, interruption, 9), { above: 8, for: 2000 });
  await advance(4000);
  expect(fired).toEqual([]);

  await advance(1000);
  expect(fired).toHaveLength(1);
});

test('each series is judged by itself, and one that has gone stops firing', async () => {
  const source = scripted({ a: 9, b: 1 }, { a: 9, b: 9 }, { b: 9 });
  const { advance, fired, panel } = watch(source, { above: 8 }, new BarChart());
  await advance(2000);

  expect(fired).toEqual(['a 9 is above 8', 'b 9 is above 8']);
  expect(panel.report().alerts).toEqual(['b 9 is above 8']);
});

test('with repeat it fires for each sample, and with quiet it has no toast', async () => {
  const { advance, fired, text } = watch(scripted(9), { above: 8, repeat: true, quiet: true });
  await advance(2000);

  expect(fired).toHaveLength(3);
  expect(text()).not.toContain('is above');
});

test('it fires while the view is paused, and Escape dismisses its toast', async () => {
  const { advance, press, text } = watch(scripted(1, 9), { above: 8 });
  await advance(0);
  press('p');
  await advance(1000);
  expect(text()).toContain('9 is above 8');

  press('escape');
  expect(text()).not.toContain('9 is above 8');
});

test('its commands get sampled text through the environment, and never run it', async () => {
  const cwd = scratchFolder();
  const sample = `$(touch a) \`touch b\`; touch c '; touch d' "; touch e"`;
  const { source, type } = typedLines();
  const when = 'test -n "$ALERT_VALUE" && echo 1';
  const command = 'printf %s "$ALERT_PANEL|$ALERT_LABEL|$ALERT_VALUE|$ALERT_PREVIOUS" > told';
  watch(source.select({ label: '$(touch f)' }), { when, command, cwd }, new Text());
  type(sample);

  await eventually(() =>
    expect(readFileSync(join(cwd, 'told'), 'utf8')).toBe(`Load|$(touch f)|${sample}|`),
  );
  expect(readdirSync(cwd)).toEqual(['told']);
});

test('a condition that fails does not hold, and a toast says why', async () => {
  const { source, type } = typedLines();
  const { panel, text } = watch(source, { when: 'test "$ALERT_VALUE" = 9 && echo 1', quiet: true });
  type('9');
  await eventually(() => expect(panel.report().alerts).toEqual(['9']));

  type('1');
  await eventually(() => expect(panel.report().alerts).toEqual([]));
  expect(text()).toContain("An alert's command failed.");
});

test.each(['after 30 s', 'with the app'])('a command that hangs is ended %s', async (when) => {
  const cwd = scratchFolder();
  const command = 'sleep 600 & echo $! > pid; wait';
  const { app, clock } = watch(scripted(9), { above: 8, command, cwd });
  const pid = await eventually(() => +/^\d+\n/.exec(readFileSync(join(cwd, 'pid'), 'utf8'))![0]);

  if (when === 'with the app') app.exit();
  else clock.advance(30_000);
  await eventually(() => expect(isAlive(pid)).toBe(false));
});
