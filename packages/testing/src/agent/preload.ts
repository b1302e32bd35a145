// `launch` has Node load this before every program that it starts. Until one makes an app for its
// terminal, it only copies stderr. It imports no code of core's, so any copy of Mullion will do.
import { channel } from 'node:diagnostics_channel';
import type { App } from '@mullion/core';
import { Agent } from './agent.ts';
import { SETTINGS_VARIABLE, type Settings } from './protocol.ts';
import { logStderr } from './stderr-log.ts';
import { TestClock } from './test-clock.ts';

const settings: Settings | null = JSON.parse(process.env[SETTINGS_VARIABLE] ?? 'null');
const log = settings?.stderrPath ? logStderr(settings.stderrPath) : undefined;

/** Apps that run in turn share it, so that time goes on from one to the next. */
let clock: TestClock | undefined;

channel('mullion:app').subscribe((message) => {
  const app = message as App;
  if (!settings || !app.device.interactive) return;

  clock ??= new TestClock(settings);
  new Agent(app, clock, settings);
  app.on('print', ({ text, stream }) => {
    if (stream === 'stderr') log?.(text);
  });
});
