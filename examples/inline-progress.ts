// An inline app: it draws under the prompt, prints above itself, and leaves its last frame behind.
import { App, Box } from 'mullion';
import { ProgressBar, Spinner } from 'mullion/widgets';

const steps = { fetch: 12, unpack: 20, verify: 30 };
const bars = Object.entries(steps).map(
  ([name, max]) => new ProgressBar({ id: name, label: name.padEnd(6), value: 0, max }),
);
const status = new Spinner({ label: 'Installing' });
const app = new App({
  root: new Box({ maxWidth: 60, children: [status, ...bars] }),
  mode: 'inline',
});

app.every(80, () => {
  for (const bar of bars.filter(({ fraction }) => fraction !== 1)) {
    bar.value = (bar.value ?? 0) + 1;
    if (bar.fraction === 1) console.log(`${bar.id}: ${bar.max} packages`);
  }
  if (bars.some(({ fraction }) => fraction !== 1)) return;

  status.status = 'success';
  status.label = 'Installed';
  app.exit();
});
await app.run();
if (app.interrupted) process.exitCode = 130;
