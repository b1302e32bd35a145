import { App, Box, Text } from '@mullion/core';
import { Spinner } from '@mullion/widgets';
import { printable } from '../report.ts';

/**
 * Shows what a task says it is doing: on a spinner in a terminal, and line by line elsewhere.
 * Ctrl+C calls `cancel`, and the task is still waited for.
 */
export async function showProgress(
  title: string,
  task: (say: (step: string) => void) => Promise<void>,
  cancel: () => void,
): Promise<void> {
  const spinner = new Spinner({ label: title });
  const step = new Text({ fg: 'muted', paddingLeft: 2, wrap: 'none', textOverflow: 'ellipsis' });
  const app = new App({ root: new Box({ children: [spinner, step] }), mode: 'inline' });

  if (!app.device.interactive) {
    console.log(`${title}...`);
    return task((text) => console.log(`  ${printable(text)}`));
  }

  const started = app.clock.now();
  app.every(1000, () => {
    const seconds = Math.round((app.clock.now() - started) / 1000);
    spinner.label = [title, { text: ` ${seconds}s`, fg: 'muted' }];
  });
  app.bind('ctrl+c', cancel);

  const ended = app.run();
  try {
    await task((text) => (step.content = text));
    spinner.status = 'success';
  } catch (error) {
    spinner.status = 'danger';
    throw error;
  } finally {
    step.remove();
    app.exit();
    await ended;
  }
}
