// Layers: a popup beside a widget, a modal that returns a result, and a toast.
import { App, Box, Text } from 'mullion';

const card = { border: 'round', paddingInline: 1 } as const;
const server = new Text({ ...card, title: 'db-1', content: 'running', width: 24 });
const hint = new Text({ content: 'i  details    r  restart    q  quit', fg: 'muted' });
const root = new Box({ padding: 1, gap: 1, children: [server, hint] });
const app = new App({ root });

function showDetails(): void {
  const details = new Text({ ...card, content: 'PostgreSQL 17\nup 41 days' });
  app.open(details, { layer: 'popup', anchor: server, placement: 'right' });
}

async function restart(): Promise<void> {
  const question = new Text({
    ...card,
    title: 'Restart db-1?',
    content: 'y  yes    n  no',
    width: 30,
  });
  question.bind('y', () => app.close(question, true));
  question.bind('n', () => app.close(question, false));
  if (!(await app.open<boolean>(question))) return;

  const toast = new Text({ ...card, borderColor: 'success', content: 'db-1 restarted' });
  app.open(toast, { layer: 'toast' });
  app.after(3000, () => app.close(toast));
}

root.bind('i', showDetails);
root.bind('r', restart);
app.bind('q', () => app.exit());
await app.run();
