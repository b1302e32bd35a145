import { setTimeout as sleep } from 'node:timers/promises';
import { App, Box } from 'mullion';
import { askMany, askText, ProgressBar, Spinner } from 'mullion/widgets';

// Each question leaves its answer on one line.
const name = await askText('Name of the release?', { value: 'nightly' });
const steps = await askMany('Steps?', ['lint', 'test', 'build', 'upload'], {
  value: ['lint', 'test', 'build'],
  validate: (chosen) => (chosen.length > 0 ? undefined : 'Tick at least one'),
});

const status = new Spinner();
const bar = new ProgressBar({ value: 0, max: steps.length, maxWidth: 40 });
const app = new App({ root: new Box({ children: [status, bar] }), mode: 'inline' });

/** Put the real work here. */
async function perform(_step: string): Promise<void> {
  await sleep(400);
}

app.on('start', async () => {
  for (const [index, step] of steps.entries()) {
    status.label = `Running ${step}`;
    await perform(step);

    // What is printed goes above the app, into the scrollback, and is never drawn again.
    app.print([{ text: '✓ ', fg: 'success' }, step]);
    bar.value = index + 1;
  }
  status.status = 'success';
  status.label = `Released ${name}`;
  app.exit();
});

await app.run();

// Ctrl+C is no success, and the work must not go on without the app.
if (app.interrupted) process.exit(130);
